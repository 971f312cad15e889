// The answer, the goal, the panes and Help, as a first visit meets them.
import { box, centre, expect, expectAccessible, Rondo, test } from "./rondo";

const JARGON = /objective|engine|greedy split|charged once|the paper/i;

test("a first visit says what Rondo is and answers in plain words, and the terms are one click away", async ({ page, site }) => {
  const rondo = new Rondo(page);
  await page.goto(site);
  await rondo.expectOptimal({ period: "16" });
  await expect(rondo.result).toContainText("One batch every 16 min: 30 in an 8 h shift. Each takes 78 min. The 3 ovens set the pace.");
  await expect(rondo.result).toContainText("✓ Proved");
  await expect(page.getByRole("complementary", { name: "Welcome" })).toContainText("Rondo plans work that repeats");
  for (const drawn of [(step: string) => rondo.node(step), (step: string) => rondo.bar(step)]) {
    const lefts = await Promise.all(["mix", "shape", "bake", "pack"].map(async (step) => (await box(drawn(step))).x));
    expect(lefts).toEqual(lefts.toSorted((left, right) => left - right));
  }
  for (const view of ["Wheel", "Improve", "Work lists", "Why not shorter?", "Gantt"]) {
    await rondo.view(view);
    await expect(page.locator(".stand-in")).toHaveCount(0);
    expect(await page.locator("body").innerText(), view).not.toMatch(JARGON);
  }

  await rondo.button("Details").click();
  await expect(page.locator(".details .panel")).toContainText(/Objective4.875Sets in progress plus the cost of the buffers/);
  await rondo.press("Escape");
  await expect(page.locator(".details .panel")).toBeHidden();
  await rondo.button("Take the short lesson").click();
  await expect(page.getByRole("heading", { name: "1. Period and flow time" })).toBeFocused();
  await expect(page.getByRole("complementary", { name: "Welcome" })).toBeHidden();
});

test("the goal gives the answer its words, is refused by name, is kept, and has a comma in French", async ({ rondo, page }) => {
  await rondo.enter("Shift in hours", "0");
  await expect(rondo.alert).toContainText("a shift is above 0");
  await rondo.enter("Shift in hours", "7,5");
  await rondo.enter("Demand", "23");
  await rondo.enter("A set is one", "<b>stool");
  const answer = "One <b>stool every 20 min: 22.5 in a 7.5 h shift. Each takes 35 min. The paint booth sets the pace. That falls short of the demand of 23.";
  await expect(rondo.result).toContainText(answer);
  await page.goto(await rondo.share());
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
  await expect(rondo.result).toContainText(answer);

  await rondo.button("Français").click();
  await expect(rondo.result).toContainText("22,5 par poste de 7,5 h");
  await expect(rondo.result).toContainText("1,75");
  await expect(rondo.result).toHaveAttribute("data-objective", "1.95");
  await expect(rondo.field("Poste en heures")).toHaveValue("7,5");
});

test("a period that is rounded up says so, and finer steps shorten it", async ({ rondo, page }) => {
  await rondo.pick("lathes.json", {
    rondo: 2,
    time_unit: "min",
    machines: [{ id: "lathe", copies: 2, rotate: true }],
    operations: [{ id: "turn", machine: "lathe", duration: 11 }],
  });
  await rondo.expectOptimal({ period: "6" });
  await expect(rondo.result).toContainText("the best in steps of 1 min");
  await rondo.button("Why?").click();
  await expect(page.getByText("In steps of 1 min, no order of the work fits a shorter period")).toBeVisible();

  await rondo.button("Use steps of 0.1 min").click();
  await rondo.expectOptimal({ period: "5.5" });
  await expect(rondo.result).toContainText("the best possible");
  await expect(rondo.result).not.toContainText("rounded up");
  await expect(await rondo.setting("In steps of")).toHaveValue("0.1");
  await rondo.enter("In steps of", "");
  await rondo.expectOptimal({ period: "6" });
});

test("a new shop offers no way to charge buffers until one has a cost", async ({ rondo }) => {
  await (await rondo.showShops()).getByRole("button", { name: "New shop" }).click();
  await expect(await rondo.setting("Buffer cost")).toHaveAttribute("placeholder", "none, so no buffers");
  await expect(rondo.field("Buffers")).toHaveCount(0);
  await rondo.enter("Buffer cost", "0.1");
  await expect(rondo.field("Buffers")).toBeVisible();
});

test("the divider moves by pointer and by key, and either pane fills the window", async ({ rondo, page }) => {
  const [editor, views, divider] = [page.locator(".pane.graph"), page.locator(".pane.gantt"), page.getByRole("separator")];
  const height = async (pane: typeof editor): Promise<number> => Math.round((await box(pane)).height);
  const before = { editor: await height(editor), views: await height(views) };
  const [x, y] = centre(await box(divider));
  await rondo.drag([x, y], [x, y + 80]);
  expect(Math.abs((await height(editor)) - before.editor - 80)).toBeLessThanOrEqual(1);
  expect(Math.abs((await height(views)) - before.views + 80)).toBeLessThanOrEqual(1);
  await divider.press("ArrowUp");
  expect(await height(editor)).toBeLessThan(before.editor + 60);
  await divider.press("Enter");
  expect(await height(editor)).toBe(before.editor);

  for (const [name, large, hidden] of [["Enlarge the editor", editor, views], ["Enlarge the view", views, editor]] as const) {
    await rondo.button(name).click();
    await expect(hidden).toBeHidden();
    expect(await height(large)).toBeGreaterThan(540);
    await expect(rondo.result).toBeInViewport({ ratio: 1 });
    await rondo.button("Shrink, to show both panes").click();
    await expect(hidden).toBeVisible();
  }
});

test("Help has the words, a manual whose links lead on, and the paper", async ({ rondo, page }) => {
  await rondo.button("Help").click();
  const help = page.getByRole("dialog");
  await rondo.button("Words").click();
  await expect(help).toContainText("Greedy split");
  await rondo.button("Manual").click();
  await help.getByRole("link", { name: "link", exact: true }).first().click();
  await expect(help.getByRole("heading", { name: "Share link" })).toBeInViewport();
  await expect(rondo.field("Chapter")).toHaveValue("formats");
  await rondo.button("About").click();
  await expect(help).toContainText("L. Németi");
});

test("a part or a language that cannot be downloaded says so, and comes at the next try", async ({ rondo, page }) => {
  await page.route(/_later\.wasm|fr\.json/, (route) => route.abort());
  await rondo.view("Work lists");
  await expect(rondo.alert).toContainText("This part of Rondo could not be loaded");
  await rondo.view("Gantt");
  await rondo.button("Français").click();
  await expect(rondo.alert).toContainText("The French text could not be loaded");
  await page.unrouteAll();
  await rondo.view("Work lists");
  await expect(page.getByRole("heading", { name: "saw" })).toBeVisible();
  await rondo.button("Français").click();
  await expect(page.getByRole("heading", { name: "scie" })).toBeVisible();
});

for (const [colorScheme, width] of [["light", 1280], ["dark", 390]] as const) {
  test(`the first visit, every view and Help are accessible and fit, at ${width} px`, async ({ page, site }) => {
    const rondo = new Rondo(page);
    const check = async (): Promise<void> => {
      await expect(page.locator(".stand-in")).toHaveCount(0);
      await expectAccessible(page);
      // Only colours depend on the theme.
      await page.emulateMedia({ colorScheme: colorScheme === "light" ? "dark" : "light" });
      await expectAccessible(page, "color-contrast");
      await page.emulateMedia({ colorScheme });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    };
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await page.goto(site);
    await rondo.expectOptimal({});
    await check();
    await rondo.button("Pin").click();
    await rondo.setting("Engine");
    await rondo.button("Details").click();
    await check();
    await rondo.press("Escape");
    for (const view of ["Wheel", "Improve", "Work lists", "Why not shorter?", "Compare", "By hand", "Trade-off", "Search", "Progress"]) {
      await rondo.view(view);
      await check();
    }
    await rondo.button("Help").click();
    await expect(page.locator(".help")).toBeVisible();
    await check();
    await rondo.button("Manual").click();
    await expect(page.locator(".prose")).toBeVisible();
    await check();
  });
}
