// Each view alone, in a frame of a course page on another site.
import { mkdirSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";

import { type BrowserContext, chromium, type Frame, type Page } from "@playwright/test";

import { expect, expectAccessible, Rondo, serve, test } from "./rondo";
import { englishOn, speaker } from "./words";

const VIEWS = { gantt: "gantt", wheel: "wheel", graph: "graph", lesson: "gantt", exercise: "gantt" } as const;

/** A browser whose user has forbidden every site to store anything. */
async function browserWithoutStorage(colorScheme: "light" | "dark"): Promise<BrowserContext> {
  const profile = test.info().outputPath("profile");
  mkdirSync(path.join(profile, "Default"), { recursive: true });
  writeFileSync(path.join(profile, "Default", "Preferences"), JSON.stringify({ profile: { default_content_setting_values: { cookies: 2 } } }));
  // Playwright's headless shell has no such setting, and its full Chromium has.
  const program = process.env.RONDO_BROWSER ? { executablePath: process.env.RONDO_BROWSER } : { channel: "chromium" };
  return chromium.launchPersistentContext(profile, { ...program, colorScheme, serviceWorkers: "allow" });
}

/** Opens a course page that has this HTML, and gives its frame. Rondo is served by 127.0.0.1, on another port. */
async function inCourse(page: Page, html: string, host = "localhost"): Promise<Frame> {
  const folder = test.info().outputPath("course");
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "index.html"), `<!doctype html><meta charset="utf-8"><h1>Course</h1>${html}<p style="height:2000px">`);
  const { address, stop } = await serve(folder);
  await page.goto(address.replace("127.0.0.1", host));
  stop();
  const frame = await (await page.locator("iframe").elementHandle()).contentFrame();
  if (!frame) throw new Error("the course page has no frame");
  return frame;
}

/** What Share offers for a view of the open shop. */
async function sharedHtml(rondo: Rondo, view: string, language: "en" | "fr" = "en"): Promise<string> {
  const say = speaker(language);
  await rondo.button(say("Share")).click();
  await rondo.button(say("Embed")).click();
  await rondo.field(say("View")).selectOption(view);
  await expect(rondo.field("HTML")).toHaveValue(new RegExp(`embed=${view}`));
  const html = await rondo.field("HTML").inputValue();
  await expectAccessible(rondo.page);
  await rondo.button(say("Done")).click();
  return html;
}

for (const [width, height, language, colorScheme] of [[800, 500, "en", "light"], [400, 300, "fr", "dark"]] as const) {
  test(`each view fills a frame of ${width}×${height} with storage blocked, in ${language}`, async ({ rondo }) => {
    test.slow();
    const say = speaker(language);
    if (language === "fr") await rondo.useFrench();
    await rondo.expectOptimal({});
    const browser = await browserWithoutStorage(colorScheme);
    const page = await browser.newPage();
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    for (const [view, chart] of Object.entries(VIEWS)) {
      const html = (await sharedHtml(rondo, view, language)).replace('width="800" height="500"', `width="${width}" height="${height}"`);
      const frame = await inCourse(page, html);
      const drawing = frame.locator(`svg[data-view=${chart}]`);
      await expect(drawing.locator("[data-operation]").first(), view).toBeAttached();
      await expect(drawing, view).toBeInViewport({ ratio: 0.99 });
      await expect(frame.locator("svg[data-view]").filter({ visible: true }), view).toHaveCount(1);
      await expect(frame.locator("header, [role=alert]"), view).toHaveCount(0);
      await expect(frame.evaluate(() => localStorage.length), view).rejects.toThrow(/SecurityError|denied/);
      const sizes = await frame.evaluate(() => [innerWidth, innerHeight, document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
      expect(sizes, view).toEqual([width, height, width, height]);
      const wayOut = frame.getByRole("link", { name: say("Open in Rondo") });
      await expect(wayOut, view).toBeInViewport({ ratio: 1 });
      await expectAccessible(frame);
      if (language === "fr") expect(await englishOn(frame), view).toEqual([]);
      expect(await page.evaluate(() => document.activeElement?.tagName), view).toBe("BODY");
      await page.screenshot({ path: test.info().outputPath(`${view}.png`) });

      const click = (name: string): Promise<void> => frame.getByRole("button", { name: say(name), exact: true }).click();
      if (view === "lesson") {
        await click("Next");
        await frame.getByRole("link", { name: /^7\./ }).click();
        await expect(frame.locator(".reading")).toContainText("18 min");
        await expect(frame.locator("header")).toHaveCount(0);
      } else if (view === "exercise") {
        await expect(frame.locator("[data-status]")).toHaveAttribute("data-flow-time", "68");
        await click("One period earlier");
        await expect(frame.locator("[data-status]")).toHaveAttribute("data-flow-time", "88");
        await click("Hand in");
        await frame.getByLabel(say("Your name")).fill("Framed");
        await expect(frame.getByLabel(say("Link"), { exact: true })).toHaveValue(/rondo\/#v1\./);
        await click("Close");
      }

      const [opened] = await Promise.all([browser.waitForEvent("page"), wayOut.click()]);
      const whole = new Rondo(opened);
      await expect(whole.button(say("Share")), view).toBeVisible();
      await expect(whole.result, view).toHaveAttribute("data-flow-time", { lesson: "18", exercise: "88" }[view] ?? "35");
      await opened.close();
    }
    expect(errors).toEqual([]);
    await browser.close();
  });
}

test("a frame saves nothing, also where it could", async ({ rondo, browser }) => {
  const page = await browser.newPage({ serviceWorkers: "allow" });
  // A private window gives a frame storage only if its host is that of the page.
  const frame = await inCourse(page, await sharedHtml(rondo, "exercise"), "127.0.0.1");
  await frame.getByRole("button", { name: "One period earlier" }).click();
  await expect(frame.locator(".score")).toContainText("short of the target");
  const stored = await frame.evaluate(async () => [localStorage.length, sessionStorage.length, await caches.keys(), await navigator.serviceWorker.getRegistrations()]);
  expect(stored).toEqual([0, 0, [], []]);
  await page.close();
});

test("the HTML keeps a title as text", async ({ rondo, browser }) => {
  const name = '"><img src=x> & more';
  await rondo.pick("shop.json", { rondo: 1, name, machines: [{ id: "saw" }], operations: [{ id: "cut", machine: "saw", duration: 3 }] });
  await rondo.expectOptimal({ period: "3" });
  const page = await browser.newPage();
  const frame = await inCourse(page, await sharedHtml(rondo, "gantt"));
  await expect(page.locator("iframe")).toHaveAttribute("title", `${name} · Rondo`);
  await expect(frame.getByRole("heading")).toHaveText(name);
  await expect(page.locator("img")).toHaveCount(0);
  await page.close();
});

test("any link can be embedded, and a bad one says what is wrong", async ({ rondo, page, site }) => {
  const released = new URL(await readFile(new URL("../fixtures/release-0.1.0/written/tabouret.link", import.meta.url), "utf8")).hash;
  await page.goto(`${site}?lang=en&embed=exercise${released}`);
  await expect(page.locator(".task h2")).toContainText("Tabouret de bar");
  await expect(page.locator(".score")).toContainText("short of the target");
  await page.goto(`${site}?embed=wheel#lesson/hoist`);
  await expect(page.locator("svg[data-view=wheel]")).toBeVisible();
  await expect(page.locator(".lesson")).toHaveCount(0);

  for (const view of ["gantt", "exercise"]) {
    await page.goto(`${site}?embed=${view}${released.slice(0, -40)}`);
    await expect(rondo.alert).toContainText("the link is cut short");
    await expect(rondo.gantt).toHaveCount(0);
  }
  await page.goto(`${site}?embed=gant${released}`);
  await expect(rondo.alert).toContainText("gantt, wheel, graph, lesson, exercise");
  await expect(rondo.title).toHaveText("Tabouret de bar");
});
