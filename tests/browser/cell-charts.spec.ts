import path from "node:path";

import type { Locator } from "@playwright/test";

import { generatedShop } from "./generated";
import { expectTidyLabels } from "./measure";
import { box, centre, expect, expectAccessible, Rondo, test } from "./rondo";

const reference = process.env.RONDO_REFERENCE;

const CELL = {
  rondo: 2,
  name: "Knobs <b>",
  time_unit: "min",
  goal: { set_name: "knob" },
  settings: { period: 30 },
  machines: [
    { id: "old" },
    { id: "lathe" },
    { id: "booth", changeovers: { a: { b: 3 }, b: { a: 4 } } },
    { id: "oven", copies: 3, rotate: true },
    { id: "rack", copies: 2 },
  ],
  operations: [
    { id: "turn", machine: "lathe", duration: 6, alternatives: [{ machine: "old", duration: 9 }] },
    { id: "spray", machine: "booth", duration: 5, family: "a" },
    { id: "wipe", machine: "booth", duration: 2, family: "b", needs: [{ machine: "rack" }] },
    { id: "bake", machine: "oven", duration: 50 },
  ],
  precedences: [
    { from: "turn", to: "spray" },
    { from: "spray", to: "wipe", max_lag: 5 },
    { from: "wipe", to: "bake" },
  ],
};

const row = (rondo: Rondo, name: string): Locator => rondo.gantt.getByRole("img", { name: new RegExp(`^${name}, \\d+ %`) }).locator(".heading");

async function expectOnRow(rondo: Rondo, bar: Locator, name: string): Promise<void> {
  const heading = await box(row(rondo, name));
  await expect.poll(async () => Math.abs(centre(await box(bar))[1] - centre(heading)[1])).toBeLessThan(heading.height / 2);
}

async function dragToRow(rondo: Rondo, bar: Locator, name: string): Promise<void> {
  const [x, y] = centre(await box(bar));
  await rondo.drag([x, y], [x, centre(await box(row(rondo, name)))[1]]);
  await expectOnRow(rondo, bar, name);
}

async function expectAllRowsInSight(rondo: Rondo, count: number): Promise<void> {
  await expect(rondo.gantt.locator(".row .name")).toHaveCount(count);
  await expect(rondo.gantt.locator(".row .name").last()).toBeInViewport({ ratio: 1 });
  await expectTidyLabels(rondo);
}

test.use({ viewport: { width: 1280, height: 720 } });

test("a cell is scheduled by hand with pointer and keys, and shared with its choices", async ({ rondo, page, browser }) => {
  await rondo.pick("cell.json", CELL);
  await rondo.expectOptimal({ period: "30", "flow-time": "66" });
  await rondo.view("By hand");
  const faults = page.locator(".violations li");
  const rack = (of: Rondo): Locator => of.gantt.locator(".need.strong");
  await expect(faults).toHaveCount(0);

  await rondo.bar("wipe").press("ArrowLeft");
  await expect(faults).toHaveText([/changeover from operation "spray" to "wipe" takes 3.*free for only 2/]);
  await expect(rondo.gantt.locator(".culprit")).toHaveCount(2);
  const wipe = await box(rondo.bar("wipe"));
  const [x, y] = centre(await box(rack(rondo)));
  await rondo.drag([x, y], [x + 2.5 * wipe.width, y]);
  await expect(faults).toHaveText([/"wipe" starts 7 after "spray" ends, and the longest wait allowed is 5/, /"bake" starts 4 before/]);
  await expect(rondo.gantt.locator(".wait.too-long")).toHaveCount(1);
  await expectAccessible(page);
  await rondo.press("ControlOrMeta+z", "ArrowRight", "ArrowDown");
  await expectOnRow(rondo, rack(rondo), "rack #2");
  await expect(faults).toHaveCount(0);

  await dragToRow(rondo, rondo.bar("turn"), "old");
  await expect(faults).toHaveText([/"spray" starts 3 before its input from "turn"/]);
  await rondo.press("Shift+ArrowLeft");
  await dragToRow(rondo, rondo.bar("bake", 1), "oven #1");
  await expect(faults).toHaveText([/holds copy 1 of machine "oven".*at least 2 copies/]);
  await expect(rondo.gantt.locator(".clash").first()).toBeVisible();
  await rondo.press("Shift+ArrowDown", "Shift+ArrowDown");
  await expect(rondo.result).toHaveAttribute("data-flow-time", "69");

  const receiver = new Rondo(await browser.newPage());
  await receiver.page.goto(await rondo.share());
  await page.reload();
  for (const each of [receiver, rondo]) {
    await each.view("By hand");
    await expect(each.result).toHaveAttribute("data-flow-time", "69");
    await expectOnRow(each, each.bar("turn"), "old");
    await expectOnRow(each, rack(each), "rack #2");
    await expectOnRow(each, each.bar("bake", 1), "oven #3");
  }
  await receiver.page.close();
});

test("a cell has its chain, its waits, a wheel that passes sets on, and a report in plain words", async ({ rondo, page }) => {
  await rondo.pick("cell.json", CELL);
  await rondo.expectOptimal({ period: "30", "flow-time": "66" });
  await expect(rondo.gantt.locator("rect.critical.strong")).toHaveCount(4);
  const [spray, spent, allowed] = [await box(rondo.bar("spray")), await box(rondo.gantt.locator(".spent")), await box(rondo.gantt.locator(".allowed"))];
  expect(spent.x).toBeCloseTo(spray.x + spray.width, 0);
  expect(spent.width / allowed.width).toBeCloseTo(3 / 5, 1);
  await rondo.bar("spray").hover();
  await expect(page.getByRole("tooltip")).toContainText("3 min before wipe (at most 5 min)");

  await rondo.view("Wheel");
  const wheel = page.locator("svg[data-view=wheel]");
  const ringOf = async (set: number, time: number): Promise<string | undefined> => {
    await rondo.field("Time").fill(String(time));
    await expect(page.locator(".transport span")).toHaveText(String(time));
    return /A([\d.]+)/.exec((await wheel.locator(`[data-operation=bake][data-of-set="${set}"]`).getAttribute("d")) ?? "")?.[1];
  };
  const [first, stillFirst, next] = [await ringOf(0, 20), await ringOf(0, 50), await ringOf(1, 50)];
  expect([stillFirst === first, next === first]).toEqual([true, false]);
  await expect(wheel.locator(".handover")).toHaveCount(1);
  await expect(wheel.locator(".wait")).toHaveCount(1);
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);

  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#report")).toContainText(/^Knobs <b>One knob every 30 min: 16 in an 8 h shift\. Each takes 66 min\./);
  await expect(page.locator("#report [data-kind=wait]")).toContainText("wait after spray");
});

test("a shop of 300 operations opens on its bottleneck, with few arrows, and the page does not grow", async ({ rondo, page }) => {
  const shop = generatedShop(300) as { machines: object[]; operations: object[] };
  shop.machines.push({ id: "kiln" });
  shop.operations.push({ id: "fire", machine: "kiln", duration: 2000 });
  await (await rondo.setting("Time limit")).selectOption("1");
  await rondo.pick("large.json", shop);
  await expect(rondo.result).toHaveAttribute("data-status", /feasible|optimal/);
  await expect(rondo.gantt.locator(".row.bottleneck .name")).toHaveText("kiln");
  await expect(rondo.gantt.locator(".row.bottleneck .name")).toBeInViewport({ ratio: 1 });
  expect(await rondo.gantt.locator(".row").count()).toBeGreaterThan(12);
  expect(await rondo.gantt.locator(".arrow").count()).toBeLessThanOrEqual(await rondo.gantt.locator("rect.critical").count());
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
  await rondo.button("Enlarge the view").click();
  await expectAllRowsInSight(rondo, 31);
});

test("Phillips and Unger's line shows 521, with every tank and the hoist's route in sight", async ({ rondo }) => {
  test.skip(!reference, "RONDO_REFERENCE is not set");
  await rondo.open(path.join(reference ?? "", "instances/published/phillips-unger.json"));
  await rondo.expectOptimal({ period: "521" });
  await expect(rondo.result).toContainText("every 521 s");
  await expectAllRowsInSight(rondo, 13);
  expect((await rondo.gantt.locator(".route .strong").getAttribute("d"))?.match(/M/g)).toHaveLength(13);
});

test("the lesson and the wheel count the same lots", async ({ rondo, page }) => {
  await rondo.button("Lesson").click();
  await page.getByRole("link", { name: /one lot is not enough/ }).click();
  await expect(page.locator(".reading")).toContainText("With a buffer of 3 lots");
  await rondo.view("Wheel");
  await expect(page.locator(".now")).toContainText(/Buffer of 3 lots.*0 in stock, 3 on the way/);
});

test("in French, the chart, the wheel and the tooltip have a decimal comma", async ({ rondo, page }) => {
  await rondo.pick("saw.json", { rondo: 1, machines: [{ id: "saw" }], operations: [{ id: "cut", machine: "saw", duration: 1.5 }] });
  await rondo.expectOptimal({ period: "1.5" });
  await rondo.view("Wheel");
  await page.locator("button[lang=fr]").click();
  await rondo.bar("cut").hover();
  for (const part of [rondo.gantt, page.locator("svg[data-view=wheel]"), page.getByRole("tooltip")]) {
    await expect(part).toContainText("1,5");
    await expect(part).not.toContainText(/\d\.\d/);
  }
});
