// The Content-Security-Policy. Every test of the `rondo` fixture also fails if the page itself breaks it.
import { readFileSync } from "node:fs";
import path from "node:path";

import { DIST, expect, Rondo, serve, test } from "./rondo";

test("the page can send nothing to another origin, and runs no script but its own", async ({ page, site }) => {
  const other = await serve(DIST);
  await page.goto(site);
  await new Rondo(page).expectOptimal({});
  const blocked = new Set<string>();
  await page.exposeFunction("noteBlocked", (directive: string) => blocked.add(directive));
  await page.evaluate("document.addEventListener('securitypolicyviolation', (event) => noteBlocked(event.effectiveDirective))");
  await page.evaluate((address) => {
    fetch(address).catch(() => undefined);
    navigator.sendBeacon(address, "shop");
    document.body.append(Object.assign(document.createElement("script"), { src: address }));
    document.body.insertAdjacentHTML(
      "beforeend",
      `<img src="${address}" onerror="document.title = 'ran'"><link rel="stylesheet" href="${address}">
       <iframe src="${address}"></iframe><form id="leak" action="${address}"></form>`,
    );
    document.querySelector<HTMLFormElement>("#leak")?.submit();
  }, other.address);
  await expect.poll(() => [...blocked].sort()).toEqual(["connect-src", "form-action", "frame-src", "img-src", "script-src-attr", "script-src-elem", "style-src-elem"]);
  expect(await page.evaluate(() => document.title)).not.toBe("ran");
  expect(other.requests).toEqual([]);
  other.stop();
});

test("a worker that the service worker hands out can send nothing to another origin", async ({ browser, site }) => {
  const [other, page] = [await serve(DIST), await browser.newPage({ serviceWorkers: "allow" })];
  await page.goto(site);
  await expect(page.getByText("Ready for use offline")).toBeVisible();
  await page.reload();
  await new Rondo(page).expectOptimal({});
  const reaches = (address: string): Promise<boolean> | undefined =>
    page.workers()[0]?.evaluate((target) => fetch(target, { mode: "no-cors" }).then(Boolean, () => false), address);
  expect([await reaches(site), await reaches(other.address)]).toEqual([true, false]);
  expect(other.requests).toEqual([]);
  await page.close();
  other.stop();
});

// On a first visit no policy holds in the workers, but WebAssembly can call only what it imports.
test("the workers' programs import no way to the network", () => {
  for (const program of ["solver", "files"]) {
    const imports = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(path.join(DIST, `${program}_bg.wasm`))));
    const script = readFileSync(path.join(DIST, `${program}.js`), "utf8");
    expect(imports.map(({ name }) => name).join()).toContain("postMessage");
    expect(imports.filter(({ name }) => /_(fetch|send|open|importScripts|eval|new_no_args)/.test(name))).toEqual([]);
    expect(script).not.toMatch(/XMLHttpRequest|WebSocket|WebTransport|EventSource|new Function/);
  }
});
