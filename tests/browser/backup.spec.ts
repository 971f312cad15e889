// How safe the saved shops are, and the backup that takes them elsewhere.
import { readFileSync } from "node:fs";

import type { Page } from "@playwright/test";

import { expect, expectAccessible, fixture, Rondo, test } from "./rondo";

const savedShops = (page: Page): Promise<Record<string, unknown>> =>
  page.evaluate(() => Object.fromEntries(Object.entries(localStorage).filter(([key]) => key.startsWith("rondo.shop."))));

for (const [agrees, line, explanation] of [
  [true, /saved in this browser$/, "has agreed to keep your shops"],
  [false, /saved in this browser, which may clear it$/, "has not agreed to keep your shops"],
] as const) {
  test(`the first saved shop asks for persistent storage, and the page says that it ${agrees ? "got" : "did not get"} it`, async ({ rondo, page }) => {
    let questions = 0;
    await page.exposeFunction("answerQuestion", () => ++questions > 0 && agrees);
    await page.addInitScript("navigator.storage.persist = () => answerQuestion()");
    await page.reload();
    await rondo.expectOptimal({});
    expect(questions).toBe(0);
    await rondo.enter("Shop name", "Mine");
    await expect.poll(() => questions).toBe(1);
    await expect(page.locator(".masthead p")).toHaveText(line);
    await expect(await rondo.showShops()).toContainText(explanation);
    await expectAccessible(page);
  });
}

test("all that the first release stored goes through a backup into another browser", async ({ rondo, page, browser, site }) => {
  const stored = JSON.parse(readFileSync(fixture("release-0.1.0/local-storage.json"), "utf8")) as Record<string, string>;
  await page.evaluate((entries) => Object.assign(localStorage, entries).length, stored);
  await rondo.showShops();
  const buffer = Buffer.from(await rondo.download("Back up all shops"));
  const shops = await savedShops(page);

  const other = new Rondo(await browser.newPage());
  await other.page.goto(site);
  await other.useFrench();
  const dialog = await other.showShops();
  const restore = (content: Buffer): Promise<void> =>
    other.field("Restaurer une sauvegarde").setInputFiles({ name: "copie.json", mimeType: "application/json", buffer: content });
  await restore(buffer.subarray(0, 500));
  await expect(other.alert).toContainText(/copie\.json.*tronquée ou altérée, à la ligne 1, colonne \d+/);
  await restore(buffer);
  await expect(dialog).toContainText(`${Object.keys(shops).length} ateliers ont été ajoutés`);
  await expect(dialog.locator(".shop")).toHaveCount(Object.keys(shops).length);
  expect(await savedShops(other.page)).toEqual(shops);
  await restore(buffer);
  await expect(dialog).toContainText("aucun nouvel atelier");
  await other.page.close();
});

test("text that is being typed is saved when the page goes with no `beforeunload`, as on iOS", async ({ rondo, page }) => {
  await (await rondo.setting("Shop name")).fill("Half a thought");
  await page.evaluate(() => dispatchEvent(new PageTransitionEvent("pagehide")));
  expect(Object.values(await savedShops(page)).join()).toContain("Half a thought");
});
