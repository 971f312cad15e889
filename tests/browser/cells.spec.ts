import { readFileSync } from "node:fs";

import { box, expect, expectAccessible, fixture, type ProblemFile, Rondo, test } from "./rondo";

const FILE = fixture("finishing-cell.json");
const TEXT = readFileSync(FILE, "utf8");
const OPTIMUM = { period: "20", "period-bound": "20", "flow-time": "66" };

/** The moulder cannot unload before the press is free, and the press needs 4 after either part. */
const BLOCKED = {
  rondo: 2,
  name: "Blocked",
  machines: [{ id: "moulder" }, { id: "press", changeovers: { a: { a: 4 } } }],
  operations: [
    { id: "mould", machine: "moulder", duration: 5, blocking: true },
    { id: "press left", machine: "press", duration: 6, family: "a" },
    { id: "press right", machine: "press", duration: 6, family: "a" },
  ],
  precedences: [
    { from: "mould", to: "press left" },
    { from: "mould", to: "press right" },
  ],
};

/** A file without what the page adds to it: the drawing, the settings and the schedule. */
function shopOf(text: string): object {
  const added = ["position", "settings", "schedule", "$schema"];
  return JSON.parse(text, (key, value: unknown) => (added.includes(key) ? undefined : value)) as object;
}

async function openCell(rondo: Rondo): Promise<void> {
  await rondo.open(FILE);
  await rondo.expectOptimal(OPTIMUM);
}

/** The heading of the row that a bar is in. */
async function rowOf(rondo: Rondo, operation: string, set = 0): Promise<string | null | undefined> {
  const { y } = await box(rondo.bar(operation, set));
  const rows = rondo.gantt.locator(".row");
  return rows.evaluateAll((all, top) => all.find((row) => row.getBoundingClientRect().bottom > top + 2)?.querySelector(".name")?.textContent, y);
}

test.use({ viewport: { width: 1280, height: 900 } });

test("a cell is solved and drawn on the machines and copies that were chosen", async ({ rondo, page }) => {
  await openCell(rondo);
  expect(await rowOf(rondo, "turn foot")).toBe("old lathe");
  await expect(rondo.bar("turn foot")).toHaveAccessibleName(/on old lathe, takes 14/);
  const ovens = await Promise.all([-1, 0, 1].map((set) => rowOf(rondo, "cure knob", set)));
  expect(ovens.sort()).toEqual(["oven #1", "oven #2", "oven #3"]);
  await expect(rondo.gantt.locator(".need.strong")).toHaveCount(5);
  await expect(page.getByRole("list", { name: "Key" })).toContainText(/also needed.*changeover/);

  await rondo.gantt.locator('.need.strong[data-need="spray knob"]').hover();
  await expect(page.getByRole("tooltip")).toContainText(/rack, copy \d, until cure knob ends.*7 min on booth, before spray foot/);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test("blocked time and changeovers are drawn in the chart and on the wheel", async ({ rondo, page }) => {
  await rondo.pick("blocked.json", BLOCKED);
  await rondo.expectOptimal({ period: "20", "flow-time": "21" });
  const [work, blocked] = [await box(rondo.bar("mould")), await box(rondo.gantt.locator(".blocked.strong"))];
  expect(blocked.width / work.width).toBeCloseTo(2, 1);
  await expect(rondo.gantt.getByRole("img", { name: "moulder, 75 % busy" })).toBeVisible();
  await expect(page.getByRole("list", { name: "Key" })).not.toContainText(/needed/);

  await rondo.view("Wheel");
  await expect(page.locator("svg[data-view=wheel] .changeover")).toHaveCount(2);
  await rondo.field("Time").fill("12");
  await expect(rondo.field("What each machine is doing")).toContainText(/blocked by mould.*changeover after press/);
});

test("the inspector shows the rules that a file brings, and edits lose none of them", async ({ rondo, page }) => {
  await openCell(rondo);
  await rondo.node("turn foot").click();
  await expect(rondo.field("Duration on old lathe")).toHaveValue("14");
  await expect(rondo.field("Setup on old lathe")).toHaveValue("4");
  await expect(rondo.field("When setter is needed")).toHaveValue("for the setup");
  await expect(page.getByText("Stays in the machine until the next step starts.")).toBeVisible();
  await rondo.node("cure knob").click();
  await expect(rondo.field("Longest wait")).toHaveValue("10");
  await rondo.enter("Name", "bake");
  await expect(rondo.bar("bake")).toBeVisible();
  await rondo.gantt.getByRole("img", { name: /^booth/ }).getByText("booth", { exact: true }).click();
  await expect(rondo.field("From black to white")).toHaveValue("7");
  await expect(rondo.field("From rinsed to black")).toHaveValue("2");
  await expectAccessible(page);

  await rondo.button("Table").click();
  await rondo.enter("Predecessors, row 3", "spray knob+3");
  await rondo.enter("Predecessors, row 7", "bake-2, cure foot");
  const edited = TEXT.replaceAll("cure knob", "bake").replace('"lag": 2', '"lag": 3').replace('"lag": -4', '"lag": -2');
  const sorted = (text: string): object => {
    const shop = shopOf(text) as ProblemFile;
    return { ...shop, precedences: shop.precedences.sort((one, other) => one.from.localeCompare(other.from)) };
  };
  expect(sorted(await rondo.download())).toEqual(sorted(edited));
  for (let edits = 0; edits < 3; edits++) await rondo.button("Undo").click();
  await rondo.expectOptimal(OPTIMUM);
  expect(shopOf(await rondo.download())).toEqual(shopOf(TEXT));
});

test("a cell and its schedule come back from a reload, a link and each table", async ({ rondo, page, browser }) => {
  await openCell(rondo);
  const saved = await rondo.saved();
  expect(saved.schedule).toMatchObject({ rotations: { oven: expect.any(Array) } });

  const receiver = new Rondo(await browser.newPage());
  await receiver.page.goto(await rondo.share());
  await expect(receiver.result).toContainText("optimal according to its sender");
  expect((await receiver.saved()).schedule?.operations).toEqual(saved.schedule?.operations);
  expect(shopOf(await receiver.download())).toEqual(shopOf(TEXT));
  await expect(rondo.button("“Beat the solver” link")).toBeVisible();
  await receiver.page.close();

  await page.reload();
  await rondo.expectOptimal(OPTIMUM);
  expect(shopOf(await rondo.download())).toEqual(shopOf(TEXT));

  expect((await rondo.exported("Gantt chart", "SVG")).toString()).toContain("changeover of 7 min from spray knob to spray foot");
  expect((await rondo.exported("Schedule", "CSV")).toString()).toMatch(/old lathe.*turn foot/);
  expect((await rondo.exported("Model", "LP")).toString()).toContain("Minimize");
  for (const format of ["CSV", "xlsx"]) {
    const table = await rondo.exported("Shop", format);
    await rondo.openExample("Bicycle");
    await rondo.pick(`cell.${format.toLowerCase()}`, table);
    await rondo.expectOptimal(OPTIMUM);
    expect(shopOf(await rondo.download())).toEqual(shopOf(TEXT));
  }
});

test("each other view tells the truth about a cell, or steps aside", async ({ rondo, page }) => {
  await openCell(rondo);
  const pane = page.getByRole("region", { name: "Schedule" });
  const views = {
    Wheel: "Copies take turns",
    "Why not shorter?": /"oven".*No order of the work fits a shorter period: that is proved.*held up by the one before/,
    "By hand": "Your objective",
    Search: "goes beyond the paper's model",
  };
  for (const [view, words] of Object.entries(views)) {
    await rondo.view(view);
    await expect(pane).toContainText(words);
    await expectAccessible(page);
  }
  await rondo.view("Trade-off");
  await rondo.field("Trade-off figures").locator("tr:has(button)").nth(1).getByRole("cell").last().click();
  expect(await rondo.figure("period")).toBeGreaterThan(20);
  await expect(rondo.gantt.locator(".need.strong")).toHaveCount(5);
});

test("the settings offer turns, and show the settings that a file brings", async ({ rondo }) => {
  await rondo.pick("ovens.json", {
    rondo: 2,
    settings: { no_wait: true },
    machines: [{ id: "mixer" }, { id: "oven", copies: 3 }],
    operations: [
      { id: "mix", machine: "mixer", duration: 15 },
      { id: "bake", machine: "oven", duration: 60 },
    ],
    precedences: [{ from: "mix", to: "bake" }],
  });
  await rondo.expectOptimal({ period: "60" });
  await expect(rondo.result).toContainText("the period could be as short as 20");
  await (await rondo.setting("Copies")).selectOption({ label: "All take turns" });
  await rondo.expectOptimal({ period: "20" });
  await expect(rondo.field("No waiting between steps")).toBeChecked();
  await rondo.field("Parts wait in their machines").check();
  expect(await rondo.saved()).toMatchObject({ rondo: 2, settings: { no_wait: true, blocking: true, copies: "rotate" } });
});

test("a cell with no schedule says which operations clash", async ({ rondo }) => {
  await rondo.pick("clash.json", { ...BLOCKED, settings: { no_wait: true } });
  await expect(rondo.result).toHaveAttribute("data-status", "infeasible");
  await expect(rondo.alert).toContainText(/No period fits.*"press left".*"press right"/);
});
