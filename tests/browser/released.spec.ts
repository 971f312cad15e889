// What the page of release 0.1.0 stored, shared and exported opens whole in today's page.
import { readFileSync } from "node:fs";

import type { Page } from "@playwright/test";

import { pack } from "./links";
import { expect, fixture, Rondo, test } from "./rondo";

type Json = Record<string, unknown>;

const frozen = (name: string): string => readFileSync(fixture(`release-0.1.0/${name}`), "utf8");
const STORAGE = JSON.parse(frozen("local-storage.json")) as Record<string, string>;
const STORED_SHOPS: Json[] = Object.entries(STORAGE)
  .filter(([key]) => key.startsWith("rondo.shop."))
  .map(([, text]) => JSON.parse(text) as Json);

function storedShop(name: string): Json {
  const shop = STORED_SHOPS.find((stored) => stored.name === name);
  if (!shop) throw new Error(`the release stored no shop called ${name}`);
  return shop;
}

/** Opens today's page in a browser that the release was last used in. */
async function comeBack(page: Page, site: string): Promise<Rondo> {
  // Any file of the site shares its storage, and this one runs nothing that could write to it.
  await page.goto(`${site}rondo.schema.json`);
  await page.evaluate((entries) => {
    for (const [key, text] of entries) localStorage.setItem(key, text);
  }, Object.entries(STORAGE));
  await page.goto(site);
  return new Rondo(page);
}

/** Comes back, changes to English, and opens a shop from the list. */
async function reopen(page: Page, site: string, name: string): Promise<Rondo> {
  const rondo = await comeBack(page, site);
  await rondo.button("English").click();
  await (await rondo.showShops()).locator(".shop strong").filter({ hasText: name }).click();
  await expect(rondo.title).toHaveText(name);
  return rondo;
}

/** The saved file may have further keys. The schedule's status may differ, as the page believes only its own proofs. */
async function expectWhole(rondo: Rondo, released: Json, button = "Save file"): Promise<void> {
  const schedule = released.schedule ? { schedule: { ...released.schedule, status: expect.any(String) } } : {};
  expect(JSON.parse(await rondo.download(button))).toMatchObject({ ...released, ...schedule });
  await expect(rondo.page.locator(".notice.error")).toHaveCount(0);
}

test("the page comes back in its language, with the shop that was open, and lists the others", async ({ page, site }) => {
  const rondo = await comeBack(page, site);
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
  await rondo.expectOptimal({ period: "22.5", objective: "1.955555556" });
  await expectWhole(rondo, storedShop("Tabouret de bar"), "Enregistrer");
  expect(await rondo.shopNames()).toEqual(["Tabouret de bar", "Bracket", "Three presses", 'Cabinet "Été"']);
});

test("a stored shop keeps its names, positions, settings and schedule", async ({ page, site }) => {
  const rondo = await reopen(page, site, 'Cabinet "Été"');
  await rondo.expectOptimal({ period: "13.5" });
  await expectWhole(rondo, storedShop('Cabinet "Été"'));
});

test("stored work by hand comes back with its fault", async ({ page, site }) => {
  const rondo = await reopen(page, site, "Three presses");
  await expectWhole(rondo, storedShop("Three presses"));
  await rondo.button("By hand").click();
  await expect(page.locator(".violations")).toContainText('"sill" and "hinge" overlap');
});

test("a stored exercise comes back as the student left it, with its solution hidden", async ({ page, site }) => {
  const rondo = await reopen(page, site, "Bracket");
  await expect(rondo.result).toHaveAttribute("data-flow-time", "16");
  await expect(page.locator(".standing")).toContainText("Optimum hidden");
  await expectWhole(rondo, storedShop("Bracket"));
  expect((await rondo.saved()).schedule).toBeUndefined();
});

test("the release's link to an exercise opens as one, and finds the work that the release stored", async ({ page, site }) => {
  const link = pack(site, { ...storedShop("Bracket"), attempt: undefined });
  const rondo = new Rondo(page);
  await page.goto(link);
  await expect(page.locator(".task")).toContainText("Exercise Bracket");
  await expect(rondo.result).toHaveAttribute("data-flow-time", "15");
  await expectWhole(rondo, { ...storedShop("Bracket"), rondo: 2, attempt: expect.anything(), hide_solution: true });

  await page.goto(`${site}rondo.schema.json`);
  await page.evaluate(() => {
    localStorage.clear();
  });
  await comeBack(page, site);
  await page.goto(link);
  await expect(page.locator(".task")).toContainText("Exercice Bracket");
  await expect(rondo.result).toHaveAttribute("data-flow-time", "16");
});

for (const shop of ["cabinet", "tabouret"]) {
  const file = JSON.parse(frozen(`written/${shop}.json`)) as Json;

  test(`the link and the tables of ${shop} open`, async ({ rondo, page, site }) => {
    await page.goto(site + new URL(frozen(`written/${shop}.link`)).hash);
    await expect(rondo.title).toHaveText(String(file.name));
    await expectWhole(rondo, file);

    // A table holds no positions, so the page chooses its own.
    const { name, machines, settings } = file;
    const operations = (file.operations as Json[]).map((operation) => ({ ...operation, position: expect.any(Array) }));
    for (const table of [`${shop}.csv`, `${shop}.xlsx`]) {
      await page.locator("input[type=file]").setInputFiles(fixture(`release-0.1.0/written/${table}`));
      await expect(page.locator(".preview")).toContainText(table);
      await expectWhole(rondo, { name, machines, operations, settings });
    }
  });
}
