// Stating a cell in the page, with no file.
import { readFileSync } from "node:fs";

import type { Browser, Locator } from "@playwright/test";

import { drawBakery, newShop, typeOperation } from "./bakery";
import { box, expect, expectAccessible, fixture, Rondo, test } from "./rondo";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

/** Chooses from the inspector's menu, and types into the field that this opens. */
async function addRule(rondo: Rondo, rule: string, text?: string): Promise<void> {
  await rondo.button("Add a rule").click();
  await rondo.button(rule).click();
  if (text === undefined) return;
  await expect(rondo.page.locator(".inspector .rule input:focus")).toBeVisible();
  await rondo.page.keyboard.type(`${text}\n`);
}

async function type(field: Locator, text: string): Promise<void> {
  await field.click();
  await field.press("ControlOrMeta+a");
  await field.press("Delete");
  await field.pressSequentially(`${text}\n`);
}

async function paste(rondo: Rondo, into: Locator, text: string): Promise<void> {
  await rondo.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await into.click();
  await rondo.press("ControlOrMeta+v");
}

async function showChangeovers(rondo: Rondo, machine: string): Promise<void> {
  await rondo.page.getByRole("button", { name: `Changeovers of ${machine}` }).click();
}

/** The shop alone, without its drawing. */
async function stated(rondo: Rondo): Promise<object> {
  const { machines, operations, precedences } = await rondo.saved();
  return { machines, precedences, operations: operations.map((operation) => ({ ...operation, position: undefined })) };
}

async function expectUndoneRedoneAndShared(rondo: Rondo, browser: Browser, period: string): Promise<void> {
  await rondo.expectOptimal({ period });
  const built = await rondo.drawing();
  let steps = 0;
  for (; await rondo.button("Undo").isEnabled(); steps++) await rondo.press("ControlOrMeta+z");
  expect(await rondo.saved()).toMatchObject({ machines: [], operations: [] });
  await rondo.press(...Array<string>(steps).fill("ControlOrMeta+Shift+z"));
  await rondo.expectOptimal({ period });
  expect(await rondo.drawing()).toEqual(built);

  const receiver = new Rondo(await browser.newPage());
  await receiver.page.goto(await rondo.share());
  await expect(receiver.result).toHaveAttribute("data-period", period);
  expect(await receiver.drawing()).toEqual(built);
  await receiver.page.close();
}

async function expectAllInSight(rondo: Rondo): Promise<void> {
  const overhang = (): Promise<number> =>
    rondo.graph.evaluate((graph) => {
      const pane = graph.closest(".canvas")?.getBoundingClientRect() ?? new DOMRect();
      const boxes = [...graph.querySelectorAll(".box")].map((node) => node.getBoundingClientRect());
      return Math.max(...boxes.flatMap(({ left, top, right, bottom }) => [pane.left - left, pane.top - top, right - pane.right, bottom - pane.bottom]));
    });
  await expect(rondo.nodes.first()).toBeVisible();
  await expect.poll(overhang).toBeLessThanOrEqual(0);
}

test("a bakery is drawn, its ovens take turns unasked, and its job is repeated", async ({ rondo }) => {
  await drawBakery(rondo);
  await rondo.expectOptimal({ period: "20", "flow-time": "85" });
  await expect(rondo.result).toContainText("One batch every 20 min: 24 in an 8 h shift. Each takes 85 min. The 3 ovens set the pace.");
  await expect(rondo.node("bake")).toContainText("oven ×3 · 60 min");

  await rondo.press("n");
  await expect(rondo.nodes).toHaveCount(4);
  await rondo.press("Escape");
  await expect(rondo.nodes).toHaveCount(3);
  await expect(rondo.button("Redo")).toBeDisabled();

  await rondo.node("bake").click();
  await rondo.button("Repeat this job").click();
  await rondo.button("Once more").click();
  await expect(rondo.result).toHaveAttribute("data-period", "60");
  await expectAllInSight(rondo);
  await rondo.button("Once less").click();
  await expect(rondo.nodes).toHaveCount(6);
  await rondo.press("ControlOrMeta+z");
  await expect(rondo.nodes).toHaveCount(9);
});

test("a tended cell is built, undone, redone and shared", async ({ rondo, browser }) => {
  await newShop(rondo);
  for (const [name, machine, duration, setup] of [["turn", "lathe", "6", "4"], ["slot", "mill", "5", "7"]] as const) {
    await rondo.button("Add").click();
    await typeOperation(rondo, name, machine, duration);
    await type(rondo.field("Setup"), setup);
    await addRule(rondo, "Also needs a person or a tool", name === "turn" ? "setter" : "Setter");
    await rondo.field("When setter is needed").selectOption("for the setup");
  }
  await rondo.button("Add").click();
  await typeOperation(rondo, "gauge", "SETTER", "2");
  // The setter has 4 + 7 + 2 to do, and no machine more than 12.
  await expectUndoneRedoneAndShared(rondo, browser, "13");
});

test("a wheel of three colours is built, undone, redone and shared", async ({ rondo, page, browser }) => {
  await newShop(rondo);
  for (const colour of ["white", "red", "black"]) {
    await rondo.button("Add").click();
    await typeOperation(rondo, colour, "booth", "10");
  }
  await rondo.button("Machines").click();
  await type(rondo.field("Copies, row 1"), "2");
  await expect(rondo.field("Take turns, row 1")).toBeChecked();
  await showChangeovers(rondo, "booth");
  await expect(page.getByText("its 2 copies will stop taking turns")).toBeVisible();
  await rondo.button("Use their names as families").click();
  await paste(rondo, rondo.field("Paste a grid here"), "\tBlack\tRed\tWhite\r\nBlack\t\t20\t1 h\r\nRed\t3\t\t30\r\n");
  await paste(rondo, rondo.field("From white to red"), "2\t9\r\n");
  await type(rondo.field("From black to white"), "0.5 h");
  await expect(rondo.field("Take turns, row 1")).not.toBeChecked();
  await expect(page.getByText("its 2 copies do not take turns")).toBeVisible();
  await type(rondo.field("Copies, row 1"), "1");
  // From white to red to black takes 2 + 3 + 30, and the other way round 9 + 20 + 30.
  await expectUndoneRedoneAndShared(rondo, browser, "65");
});

const WITH_EVERY_KEY = {
  machines: [{ id: "mixer" }, { id: "oven", copies: 3, changeovers: { hot: { rye: 4 } } }, { id: "bench" }, { id: "tin" }, { id: "hob" }],
  operations: [
    { id: "mix", machine: "mixer", duration: 15 },
    {
      ...{ id: "bake", machine: "oven", duration: 60, blocking: true, family: "rye", end_family: "hot" },
      alternatives: [{ machine: "hob", duration: 90, setup: 2 }],
      needs: [{ machine: "tin", through: "pack", family: "round" }],
    },
    { id: "pack", machine: "bench", duration: 10 },
  ],
  precedences: [
    { from: "mix", to: "bake", max_lag: 10 },
    { from: "bake", to: "pack", lag: -5 },
  ],
};

test("every key is set in the inspector and removed in the tables, and the other way round", async ({ rondo, page }) => {
  await drawBakery(rondo);
  const plain = await stated(rondo);
  const selectArrow = async (): Promise<void> => {
    await rondo.node("pack").click();
    await rondo.press("e");
  };
  await rondo.node("bake").click();
  await rondo.field("Take turns").uncheck();
  await addRule(rondo, "Also needs a person or a tool", "tin");
  await rondo.field("When tin is needed").selectOption("until pack ends");
  await addRule(rondo, "Has a family of its own for tin", "round");
  await addRule(rondo, "Can run on another machine", "hob");
  await type(rondo.field("Duration on hob"), "1h30");
  await type(rondo.field("Setup on hob"), "2");
  await addRule(rondo, "Stays in the machine when done");
  await addRule(rondo, "Must start soon after the step before", "10");
  await addRule(rondo, "Has a family, such as a colour", "rye");
  await addRule(rondo, "Ends in another family", "hot");
  await addRule(rondo, "Its machine has changeovers");
  await expect(rondo.field("Paste a grid here")).toBeFocused();
  await rondo.button("Graph").click();
  await addRule(rondo, "Has changeovers between families");
  await type(page.getByRole("group", { name: "Selected machine" }).getByLabel("From hot to rye"), "4");
  await selectArrow();
  await addRule(rondo, "The next may start before this one ends", "5");
  await expect(rondo.graph).toContainText(/within 10.*overlap 5/);
  expect(await stated(rondo)).toEqual(WITH_EVERY_KEY);

  const cells = Object.entries({
    "Also needs": "tin (through pack, family round)",
    "Can also run on": "hob (duration 90, setup 2)",
    "Longest wait": "10",
    Family: "rye",
    "End family": "hot",
  });
  await rondo.button("Machines").click();
  await rondo.button("Remove all").click();
  await rondo.field("Take turns, row 2").check();
  await rondo.button("Table").click();
  for (const [column, text] of cells) {
    await expect(rondo.field(`${column}, row 2`)).toHaveValue(text);
    await type(rondo.field(`${column}, row 2`), "");
  }
  await rondo.field("Stays in the machine, row 2").uncheck();
  await type(rondo.field("Predecessors, row 3"), "bake");
  expect(await stated(rondo)).toEqual(plain);

  await rondo.button("Machines").click();
  await rondo.button("Table").click();
  await expect(rondo.field("Family, row 2")).toHaveCount(0);
  await rondo.field("All columns").check();
  for (const [column, text] of cells) await type(rondo.field(`${column}, row 2`), text);
  await rondo.field("Stays in the machine, row 2").check();
  await rondo.field("Take turns, row 2").uncheck();
  await type(rondo.field("Predecessors, row 3"), "bake-5 min");
  await rondo.button("Machines").click();
  await showChangeovers(rondo, "oven");
  await type(rondo.field("From hot to rye"), "4");
  expect(await stated(rondo)).toEqual(WITH_EVERY_KEY);

  await rondo.button("Graph").click();
  await rondo.button("Remove all").click();
  await rondo.field("Take turns").check();
  await rondo.node("bake").click();
  for (const rule of ["Family for tin", "Also needs tin", "Can also run on hob", "Stays in the machine", "Longest wait", "Family", "End family"]) {
    await rondo.button(`Remove: ${rule}`).click();
  }
  await selectArrow();
  await rondo.button("Remove: Overlap").click();
  expect(await stated(rondo)).toEqual(plain);
  await rondo.button("Back to the goal").click();
  await expect(page.locator(".goal")).toBeVisible();
});

test("the graph follows its pane until it is moved, and a lesson's is whole in Present", async ({ rondo, page }) => {
  await page.setViewportSize({ width: 900, height: 600 });
  await expectAllInSight(rondo);
  await rondo.node("weld").hover();
  const { x } = await box(rondo.node("weld"));
  await page.mouse.wheel(200, 0);
  await expect.poll(async () => (await box(rondo.node("weld"))).x).toBeCloseTo(x - 200);
  await page.setViewportSize({ width: 1920, height: 1080 });
  await expect.poll(async () => (await box(rondo.graph)).width).toBeGreaterThan(1500);
  expect((await box(rondo.node("weld"))).x).toBeCloseTo(x - 200);

  await rondo.button("Lesson").click();
  await rondo.view("Present");
  for (let step = 1; step <= 7; step++) {
    await expectAllInSight(rondo);
    await rondo.press("PageDown");
  }
});

test("the inspector, both tables and the question about a paste are accessible, and fit a phone", async ({ rondo, page }) => {
  const file = readFileSync(fixture("finishing-cell.json"), "utf8");
  await page.setViewportSize({ width: 390, height: 844 });
  await rondo.pick("cell.json", file);
  await rondo.expectOptimal({ period: "20" });
  const check = async (): Promise<void> => {
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  };
  await rondo.node("turn foot").focus();
  await rondo.button("Add a rule").click();
  await rondo.button("Table").click();
  await check();
  await paste(rondo, rondo.field("Operation, row 1"), "Part\tStep\tWork centre\tTime\nA\t10\tsaw\t2\n");
  await expect(page.getByRole("dialog")).toContainText("Finishing cell stays as it is");
  await check();
  await rondo.button("Cancel").click();
  await expect(rondo.title).toHaveText("Finishing cell");
  await rondo.button("Machines").click();
  await showChangeovers(rondo, "booth");
  await check();
});
