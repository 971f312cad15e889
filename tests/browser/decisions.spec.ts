// Work lists, and plans side by side.
import { readFile } from "node:fs/promises";

import type { Locator } from "@playwright/test";

import { box, expect, type ProblemFile, type Rondo, test } from "./rondo";

interface Line {
  who: string;
  from: number;
  until: number;
  set: number;
  what: string;
}

function minutes(clock = ""): number {
  const [hours = NaN, past = NaN] = clock.split(":").map(Number);
  return 60 * hours + past;
}

/** What the cards say, by the clock. */
async function linesOnScreen(rondo: Rondo): Promise<Line[]> {
  const cards = rondo.page.locator(".cards section");
  await expect(cards.first()).toBeVisible();
  const rows = await cards.evaluateAll((cards) =>
    cards.flatMap((card) => [...card.querySelectorAll("tbody tr")].map((row) => [card.querySelector("h2"), ...row.children].map((cell) => cell?.textContent ?? ""))),
  );
  return rows.map(([who = "", from, until, set, what = ""]) => ({ who, from: minutes(from), until: minutes(until), set: Number(set), what }));
}

/** Goes through the shift minute by minute, with a count of the parts that lie ready on each arrow. */
function replay(shop: ProblemFile, lines: Line[], stock: Record<string, number>): void {
  const ready = shop.precedences.map(({ from, to }) => stock[`${from} → ${to}`] ?? 0);
  for (let now = minutes("06:00"); now <= minutes("14:00"); now++) {
    const busy = lines.filter(({ who, from, until }) => who !== "no machine" && from <= now && now < until).map(({ who }) => who);
    expect(busy, `a clash at minute ${now}`).toEqual([...new Set(busy)]);
    shop.precedences.forEach(({ from, to, lag = 0 }, arrow) => {
      const made = lines.filter(({ what, until }) => what === from && until + lag === now).length;
      const taken = lines.filter((line) => line.what === to && line.from === now).length;
      ready[arrow] = (ready[arrow] ?? 0) + made - taken;
      if ((ready[arrow] ?? 0) < 0) throw new Error(`${to} starts before ${from} has supplied it, at minute ${now}`);
    });
  }
}

async function expectWholeShift(rondo: Rondo, sets: number, stock: Record<string, number>): Promise<Line[]> {
  await rondo.view("Work lists");
  await expect(rondo.page.locator(".summary")).toContainText(`${sets} sets are finished`);
  const [shop, lines] = [await rondo.saved(), await linesOnScreen(rondo)];
  for (const { id, duration } of shop.operations) {
    expect(lines.filter(({ what }) => what === id).map(({ from, until }) => until - from)).toEqual(Array<number>(sets).fill(duration));
  }
  expect(Math.min(...lines.map(({ from }) => from))).toBe(minutes("06:00"));
  expect(Math.max(...lines.map(({ until }) => until))).toBeLessThanOrEqual(minutes("14:00"));
  replay(shop, lines, stock);
  return lines;
}

test("the work lists of a whole shift have no clash and no step before its input", async ({ rondo, page }) => {
  const lines = await expectWholeShift(rondo, 23, { "weld → paint": 1 });
  await expect(page.locator(".summary")).toContainText("Have in stock: 1 lot from weld, ready for paint.");
  const shop = await rondo.saved();
  expect(() => {
    replay(shop, lines, {});
  }).toThrow("paint starts before weld");

  await rondo.openExample("Bakery");
  await rondo.expectOptimal({ period: "16" });
  const bakes = (await expectWholeShift(rondo, 26, {})).filter(({ what }) => what === "bake");
  expect(new Set(bakes.filter(({ set }) => set <= 3).map(({ who }) => who)).size).toBe(3);
});

test("work lists follow their start and their sets, and go to paper, CSV and xlsx", async ({ rondo, page }) => {
  await rondo.view("Work lists");
  await rondo.enter("Start at", "25:00");
  await expect(rondo.alert).toContainText("is not a time of day");
  await rondo.enter("Start at", "14h30");
  const pages = async (): Promise<number | undefined> => (await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g)?.length;
  expect(await pages()).toBe(6);

  await rondo.field("For").selectOption("sets");
  await rondo.enter("Sets", "2");
  await expect(page.locator(".summary")).toContainText("From an empty shop at 14:30, 2 sets are finished by 15:25.");
  const table = await rondo.download("CSV");
  expect(table).toContain("Stock to have ready,14:30,14:30,\"1 lot from weld, ready for paint\"");
  expect(table).toMatch(/bench,15:17,15:25,assemble,2,assemble,47,55/);
  const [workbook] = await Promise.all([page.waitForEvent("download"), rondo.button("xlsx").click()]);
  expect(workbook.suggestedFilename()).toBe("Bar stool work lists.xlsx");
  expect((await readFile(await workbook.path())).includes("xl/workbook.xml")).toBe(true);

  await rondo.field("Who").selectOption({ label: "welder" });
  await expect(page.locator(".cards h2")).toHaveText(["welder"]);
  expect(await pages()).toBe(1);
});

test("a pinned result is compared with later ones, and two saved shops share one time scale", async ({ rondo, page }) => {
  const shop = (name: string, unit: string, duration: number): object => ({
    rondo: 1,
    name,
    time_unit: unit,
    machines: [{ id: "press" }],
    operations: [{ id: "stamp", machine: "press", duration }],
  });
  await rondo.pick("a.json", shop("Slow", "min", 2));
  await rondo.expectOptimal({ period: "2" });
  await rondo.button("Pin").click();
  await rondo.pick("b.json", shop("Quick", "s", 60));
  await rondo.expectOptimal({ period: "60" });
  await expect(rondo.result).toContainText("Against the pinned Slow: +240 a shift · period −60 s · flow time −60 s");
  await rondo.button("Side by side").click();
  await expect(page.locator(".compare dl").last()).toContainText("480 +240");
  await rondo.button("Unpin").click();
  await expect(rondo.result).not.toContainText("pinned");

  await rondo.openExample("Bicycle");
  await rondo.view("Compare");
  await rondo.field("Plan A").selectOption({ label: "Slow" });
  await rondo.field("Plan B").selectOption({ label: "Quick" });
  const side = (place: number): Locator => page.locator(".compare section").nth(place);
  await expect(side(0)).toContainText("finished: 4");
  await expect(side(1)).toContainText("finished: 8");
  const [slow, quick] = [await box(side(0).locator(".first")), await box(side(1).locator(".first"))];
  expect(slow.width / quick.width).toBeCloseTo(2, 1);
});
