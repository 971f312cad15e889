// The site as a whole: offline, replaced by a new release, and its size.
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { DIST, expect, Rondo, serve, test } from "./rondo";

test.use({ serviceWorkers: "allow" });

const TABLE = "task,machine,time\ncut,saw,3\ntrim,saw,4\n";
const gzipped = (files: string[]): number => files.reduce((sum, file) => sum + gzipSync(readFileSync(path.join(DIST, file))).length, 0);

/** The pages that are kept, one for each release that is whole. */
const keptPages = (page: Page): Promise<string[]> =>
  page.evaluate(async () => {
    const pages = await Promise.all((await caches.keys()).map(async (cacheName) => (await caches.match("./", { cacheName }))?.text()));
    return pages.filter((text) => text !== undefined);
  });

test("after one visit it reloads, solves, reads a table and teaches with the server stopped", async ({ page }) => {
  const [{ address, stop }, rondo] = [await serve(DIST), new Rondo(page)];
  await page.goto(address);
  await expect(page.getByText("Ready for use offline")).toBeVisible();
  const devtools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  await devtools.send("Network.clearBrowserCache");
  stop();

  await page.reload();
  await expect(page.getByText("Ready for use offline")).toBeVisible();
  await rondo.openExample("Bar stool");
  await (await rondo.setting("Buffers")).selectOption("none");
  await rondo.expectOptimal({ objective: "2.1" });
  await rondo.button("Help").click();
  await rondo.button("Manual").click();
  await expect(page.getByRole("heading", { name: "Using the page" })).toBeVisible();
  await rondo.press("Escape");
  await rondo.pick("shop.csv", TABLE);
  await rondo.expectOptimal({ period: "7" });
  await page.goto(`${address}?lang=fr#lesson/copies`);
  await rondo.expectOptimal({ period: "18" });
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
});

test("while a file is missing, the page does not say that it is ready for use offline", async ({ page }) => {
  const folder = test.info().outputPath("site");
  cpSync(DIST, folder, { recursive: true });
  rmSync(path.join(folder, "files_bg.wasm"));
  const { address, stop } = await serve(folder);
  await page.addInitScript(() => {
    navigator.serviceWorker.addEventListener("message", () => document.body.toggleAttribute("data-answered", true));
  });
  await page.goto(address);
  await expect(page.locator("body[data-answered]")).toBeAttached();
  await expect(await new Rondo(page).showShops()).toContainText("Not ready for use offline");

  cpSync(DIST, folder, { recursive: true });
  await page.reload();
  await expect(await new Rondo(page).showShops()).toContainText("✓ Ready for use offline");
  stop();
});

test("a new release replaces the old one whole, and an open page keeps its own worker", async ({ page, context }) => {
  const folder = test.info().outputPath("site");
  cpSync(DIST, folder, { recursive: true });
  const { address, stop } = await serve(folder);
  await page.goto(address);
  await expect.poll(() => keptPages(page)).toHaveLength(1);

  // The same site under another build id, which page and workers compare.
  const build = /build=(\w{16})/.exec(page.workers()[0]?.url() ?? "")?.[1] ?? "none";
  for (const file of readdirSync(folder).map((name) => path.join(folder, name))) {
    const content = readFileSync(file, "latin1").replaceAll(build, "0123456789abcdef").replaceAll("rondo-web-", "rondo-new-");
    writeFileSync(file, content.replace(/ integrity="[^"]*"/g, ""), "latin1");
    renameSync(file, file.replace("rondo-web-", "rondo-new-"));
  }
  const [old, fresh] = [new Rondo(page), new Rondo(await context.newPage())];
  await fresh.page.goto(address);
  await fresh.expectOptimal({});
  expect(fresh.page.workers()[0]?.url()).toContain("build=0123456789abcdef");
  await expect.poll(() => keptPages(page)).toHaveLength(2);
  await old.pick("shop.csv", TABLE);
  await old.expectOptimal({ period: "7" });

  await page.close();
  await fresh.page.reload();
  await expect.poll(() => keptPages(fresh.page)).toEqual([expect.stringContaining("rondo-new-")]);
  stop();
  await fresh.page.reload();
  await fresh.pick("shop.csv", TABLE.replace("4", "5"));
  await fresh.expectOptimal({ period: "8" });
});

/** Notes each file of the site that the page or its workers ask for from now on. */
function noteRequests(page: Page, site: string): Set<string> {
  const files = new Set<string>();
  page.context().on("request", (request) => files.add(request.url().slice(site.length).split("?")[0] || "index.html"));
  return files;
}

// The service worker is blocked: it stores the whole site in the background, and nothing waits for that.
test("the first chart, the first proof and the whole site keep within their sizes", async ({ browser, site }) => {
  const withoutSolver = await browser.newPage({ serviceWorkers: "block" });
  const forChart = noteRequests(withoutSolver, site);
  await withoutSolver.context().route(/worker-loader/, (route) => route.abort());
  await withoutSolver.goto(site);
  await expect(new Rondo(withoutSolver).bar("bake")).toBeVisible();
  await withoutSolver.close();

  const withSolver = await browser.newPage({ serviceWorkers: "block" });
  const forProof = noteRequests(withSolver, site);
  await withSolver.goto(site);
  await new Rondo(withSolver).expectOptimal({});
  await withSolver.close();

  const chartBytes = gzipped([...forChart]);
  const proofBytes = gzipped([...forProof]);
  const siteBytes = gzipped(readdirSync(DIST));
  console.log(`gzipped: ${chartBytes} bytes for the first chart, ${proofBytes} up to the first proof, ${siteBytes} in all`);
  expect([...forChart].join()).toContain("_bg.wasm");
  expect([...forProof]).toContain("solver_bg.wasm");
  expect([...forProof]).not.toContain("files_bg.wasm");
  expect(chartBytes).toBeLessThanOrEqual(700_000);
  expect(proofBytes).toBeLessThanOrEqual(1_200_000);
  expect(siteBytes).toBeLessThanOrEqual(3_000_000);
});
