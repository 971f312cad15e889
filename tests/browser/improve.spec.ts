// Improve, what "Why not shorter?" says of a cell, and the marks of the trade-off.
import { readFileSync } from "node:fs";
import path from "node:path";

import type { Locator } from "@playwright/test";

import { drawBakery } from "./bakery";
import { DIST, expect, expectAccessible, fixture, type Rondo, test } from "./rondo";

const BAKERY = {
  rondo: 2,
  name: "Loaves",
  time_unit: "min",
  machines: [{ id: "mixer" }, { id: "oven", copies: 3, rotate: true }, { id: "packer" }],
  operations: [
    { id: "mix", machine: "mixer", duration: 15 },
    { id: "bake", machine: "oven", duration: 60 },
    { id: "pack", machine: "packer", duration: 10 },
  ],
  precedences: [
    { from: "mix", to: "bake" },
    { from: "bake", to: "pack" },
  ],
};

/** The shop of the manual's recipes that has this name. */
function recipe(name: string): object {
  const manual = readFileSync(path.join(DIST, "..", "docs", "recipes.md"), "utf8");
  const shop = manual.split(/```(?:json)?/).find((block) => block.includes(`"name": "${name}"`));
  return JSON.parse(shop ?? "") as object;
}

const view = (rondo: Rondo): Locator => rondo.page.locator(".improve");

/** The lines of advice, once the search for them has ended. */
async function advice(rondo: Rondo): Promise<Locator> {
  await expect(view(rondo)).toHaveAttribute("aria-busy", "false");
  return view(rondo).locator("[data-advised-flow-time]");
}

async function improve(rondo: Rondo, shop: object, period: string): Promise<Locator> {
  await rondo.pick("shop.json", shop);
  await expect(rondo.title).toHaveText((shop as { name: string }).name);
  await rondo.expectOptimal({ period });
  await rondo.view("Improve");
  return advice(rondo);
}

/** Gives the period and the flow time that the line promised. */
async function apply(line: Locator): Promise<Record<string, string>> {
  const promised = {
    period: (await line.getAttribute("data-advised-period")) ?? "",
    "flow-time": (await line.getAttribute("data-advised-flow-time")) ?? "",
  };
  await line.getByRole("button", { name: "Apply" }).click();
  return promised;
}

test("a drawn bakery is offered a fourth oven, and after that no fifth", async ({ rondo }) => {
  await drawBakery(rondo);
  await rondo.expectOptimal({ period: "20" });
  await rondo.view("Improve");
  const lines = await advice(rondo);
  await expect(lines.first().locator("th, td")).toHaveText(['Add one more "oven" (4 in all)', "32", "15 min", "85 min", "✓ Proved", "Apply"]);
  await apply(lines.first());
  await rondo.expectOptimal({ period: "15", "flow-time": "85" });
  await expect(view(rondo)).toBeFocused();
  await advice(rondo);
  await expect(view(rondo)).not.toContainText("oven");
  await rondo.button("Show which").click();
  await expect((await advice(rondo)).filter({ hasText: "oven" })).toHaveText([/^Only together:Add one more "mixer".*"oven" \(5 in all\)4012 min/]);
});

test("each advice gives the figures that it promised, and one Undo takes it back", async ({ rondo }) => {
  const shops = [
    [{ ...recipe("Spindle cell"), settings: { no_wait: true } }, "24"],
    [recipe("Paint wheel"), "43"],
    [{ ...BAKERY, settings: { period: 30 }, goal: { demand: 40 } }, "30"],
  ] as const;
  for (const [shop, period] of shops) {
    const lines = await improve(rondo, shop, period);
    const before = await lines.allTextContents();
    expect(before.length).toBeGreaterThan(2);
    for (let place = 0; place < before.length; place += 1) {
      await rondo.expectOptimal(await apply(lines.nth(place)));
      await rondo.button("Undo").click();
      await rondo.expectOptimal({ period });
      await expect(await advice(rondo)).toHaveText(before);
    }
  }
});

test("a demand is met, or told what would meet it, or out of reach", async ({ rondo }) => {
  const lines = await improve(rondo, BAKERY, "20");
  const demand = async (text: string): Promise<void> => {
    await view(rondo).getByLabel("Demand a shift").fill(text);
    await rondo.press("Enter");
  };
  await demand("many");
  await expect(rondo.alert).toContainText("a demand is a whole number");
  await demand("500");
  await expect(view(rondo)).toContainText("nothing that was tried meets it");
  await demand("60");
  await expect(view(rondo)).toContainText("The first advice below would meet it");
  await expect(lines.first()).toContainText(/meets the demand.*"mixer" \(2.*"oven" \(8.*"packer" \(2/);
  await rondo.expectOptimal(await apply(lines.first()));
  await expect(view(rondo)).toContainText("The demand is met");
});

test("a period that does not fit leads to Improve, and a shop that nothing helps is told so", async ({ rondo }) => {
  await rondo.pick("tight.json", { ...BAKERY, settings: { period: 15 } });
  await expect(rondo.alert.first()).toContainText("ask Improve");
  await rondo.view("Improve");
  await apply((await advice(rondo)).first());
  await rondo.expectOptimal({ period: "15" });

  const stamp = { rondo: 1, name: "Stamp", machines: [{ id: "press" }], operations: [{ id: "stamp", machine: "press", duration: 1 }] };
  await expect(await improve(rondo, stamp, "1")).toHaveCount(0);
  await expect(view(rondo)).toContainText("None of the changes that were tried helps.");
});

test("looking can be stopped and taken up again, and advice that is not proved keeps its promise", async ({ rondo, page }) => {
  await (await rondo.setting("Time limit")).selectOption("60");
  await rondo.open(fixture("hard-job-shop.txt"));
  await rondo.figure("period");
  await rondo.button("Stop").click();
  await rondo.view("Improve");
  await expect(view(rondo).getByRole("progressbar")).toBeVisible();
  await expect(view(rondo).getByRole("button", { name: "Apply" }).first()).toBeVisible();
  await rondo.button("Stop looking").click();
  await rondo.button("Keep looking").click();
  await expect(view(rondo)).toHaveAttribute("aria-busy", "true");
  await rondo.button("Stop looking").click();
  await expect(view(rondo)).toContainText("The current result is not proved");

  const line = (await advice(rondo)).first();
  await expect(line).toContainText("Not proved");
  const promised = await apply(line);
  await expect.poll(() => rondo.figure("period")).toBeLessThanOrEqual(Number(promised.period));
  expect(await rondo.figure("flow-time")).toBeLessThanOrEqual(Number(promised["flow-time"]));
  const start = await page.evaluate(() => window.requests.findLast((request) => request.Solve)?.Solve?.start);
  expect(Number(start?.period)).toBeLessThanOrEqual(Number(promised.period));
});

test("Improve and Why not shorter? are accessible in both themes, and fit a phone", async ({ rondo, page }) => {
  await improve(rondo, { ...BAKERY, goal: { demand: 40 } }, "20");
  for (const [colorScheme, width] of [["light", 1280], ["dark", 390]] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await rondo.view("Why not shorter?");
    await expect(page.locator(".why")).toContainText(/"oven": each set gives it 60 min of work, which its 3 copies share.*"bake", from 15 to 75/);
    await rondo.button("See what would help").click();
    await expect(await advice(rondo)).toHaveCount(4);
    await expectAccessible(page);
    expect(await view(rondo).evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test("the trade-off of a cell marks the current and the most profitable period, and skips one that does not fit", async ({ rondo, page }) => {
  const table = page.locator(".figures tbody").first();
  const marked = (mark: string): Locator => table.locator(`[data-marks*=${mark}]`);
  const operations = ["a", "b"].map((id) => ({ id, machine: "press", duration: 1 }));
  const precedences = [{ from: "a", to: "b", lag: 2, max_lag: 2 }];
  await rondo.pick("gap.json", { rondo: 2, machines: [{ id: "press" }], operations, precedences });
  await rondo.expectOptimal({ period: "2" });
  await rondo.view("Trade-off");
  await expect(table.getByRole("button")).toHaveText(["2", "4", "5"]);

  await rondo.pick("loaves.json", { ...BAKERY, settings: { revenue: 2 } });
  await rondo.expectOptimal({ period: "20" });
  await rondo.view("Trade-off");
  await expect(page.locator(".trade-off")).toHaveAttribute("aria-busy", "false");
  await expect(marked("current")).toHaveText("20");
  // The profit is 2 × 20/d − d/20 − 85/d, and the other points lie about 3 apart.
  await expect(marked("best")).toHaveText("30");
  await expect(page.locator(".plot .dot.best")).toHaveCount(2);
  await expectAccessible(page);

  await rondo.useFrench();
  await expect(table.getByRole("row").first()).toContainText("4,250");
  await expect(page.locator(".plot").nth(1)).toContainText(/\d,\d/);
  await expect(page.locator(".trade-off")).not.toContainText(/\d\.\d/);
});
