import { axis, drawn, expectTidyLabels } from "./measure";
import { type Box, box, centre, expect, expectAccessible, fixture, test } from "./rondo";

function expectSameCentre(one: Box, other: Box): void {
  expect(centre(one)[0]).toBeCloseTo(centre(other)[0], 0);
  expect(centre(one)[1]).toBeCloseTo(centre(other)[1], 0);
}

test("the chart measures, numbers and marks the example", async ({ rondo }) => {
  const chart = await drawn(rondo);
  const x = axis(chart);
  expect(chart.texts.map(({ text }) => text)).toEqual(
    expect.arrayContaining(["period 1", "period 3", "dry −1", "paint +1", "no machine", "100 %", "1 lot"]),
  );
  await expect(rondo.gantt.getByRole("img", { name: /bottleneck/ })).toHaveAccessibleName(/paint booth, 100 %/);

  const expectSpan = async (selector: string, from: number, to: number): Promise<void> => {
    const span = await box(rondo.gantt.locator(selector).last());
    expect(span.x, selector).toBeCloseTo(x(from), 0);
    expect(span.x + span.width, selector).toBeCloseTo(x(to), 0);
  };
  await expectSpan(".bracket.flow-time path", 0, 35);
  await expectSpan(".bracket.period path", 40, 60);
  await expectSpan(".period-lines", 0, 60);
  await expectSpan(".setup.strong .hatch", 1, 4);

  // The buffer before paint is filled by the weld of the set before.
  const [arrow, weld] = [await box(rondo.gantt.locator(".arrow.buffered .line")), await box(rondo.bar("weld", -1))];
  expect(arrow.x).toBeCloseTo(weld.x + weld.width, 0);
  expect(centre(await box(rondo.gantt.locator(".stock")))[0]).toBeCloseTo((await box(rondo.bar("paint"))).x, 0);
});

test("arrows and the critical chain can be turned off, and colours chosen", async ({ rondo }) => {
  await expect(rondo.gantt.locator(".arrow")).toHaveCount(7);
  await expect(rondo.gantt.locator(".critical")).toHaveCount(5);
  await rondo.button("Options").click();
  await rondo.field("Arrows").uncheck();
  await rondo.field("Critical chain").uncheck();
  await expect(rondo.gantt.locator(".arrow, .critical")).toHaveCount(0);

  const fills = async (): Promise<string[]> =>
    Promise.all(
      ["cut seat", "shape", "cut tubes"].map((id) => rondo.bar(id).evaluate((bar) => getComputedStyle(bar).fill)),
    );
  const likeTheFirst = async (): Promise<boolean[]> => (await fills()).map((fill, _, all) => fill === all[0]);
  await expect.poll(likeTheFirst).toEqual([true, true, false]);
  await rondo.field("Colour by").selectOption("machine");
  await expect.poll(likeTheFirst).toEqual([true, false, true]);
  await rondo.field("Colour by").selectOption("set");
  await expect.poll(likeTheFirst).toEqual([true, true, true]);
});

test("pointing gives the figures and lights the other chart", async ({ rondo, page }) => {
  await rondo.bar("varnish", 1).hover();
  await expect(page.getByRole("tooltip")).toContainText(/varnish in the next set.*paint booth.*34 to 41/);
  const [tip, bar] = [await box(page.getByRole("tooltip")), await box(rondo.bar("varnish", 1))];
  expect(tip.x).toBeGreaterThan(bar.x + bar.width);
  expectSameCentre(await box(rondo.graph.locator(".ring")), await box(rondo.node("varnish")));

  await rondo.node("dry").hover();
  await expect(page.getByRole("tooltip")).toContainText(/dry.*21 to 27.*critical chain/);
  expectSameCentre(await box(rondo.gantt.locator(".ring")), await box(rondo.bar("dry")));

  await page.mouse.move(0, 0);
  await expect(page.locator(".ring, [role=tooltip]")).toHaveCount(0);
});

test("the keyboard reaches, walks and zooms the chart", async ({ rondo, page }) => {
  await rondo.button("Enlarge the view").focus();
  await page.keyboard.press("Tab");
  await expect(rondo.bar("cut seat")).toBeFocused();
  for (let presses = 0; presses < 6; presses++) await page.keyboard.press("+");
  for (const [key, operation] of [
    ["ArrowDown", "shape"],
    ["ArrowDown", "weld"],
    ["ArrowDown", "varnish"],
    ["ArrowLeft", "paint"],
    ["ArrowDown", "assemble"],
  ] as const) {
    await page.keyboard.press(key);
    await expect(rondo.bar(operation)).toBeFocused();
    await expect(page.getByRole("tooltip")).toContainText(operation);
    await expect(rondo.bar(operation)).toBeInViewport();
  }
  await page.keyboard.press("Shift+Digit1");
  await expect(rondo.bar("cut seat")).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toHaveCount(0);
});

test("Tab passes through both charts and every control, once each", async ({ rondo: { page } }) => {
  const visited: string[] = [];
  while (visited.length < 60 && visited.at(-1) !== "gantt") {
    await page.keyboard.press("Tab");
    await page.evaluate(() => new Promise(requestAnimationFrame));
    visited.push(await page.locator(":focus").evaluate((element) => element.closest("svg")?.dataset.view ?? element.tagName));
  }
  expect(visited.filter((name) => name === "graph" || name === "gantt")).toEqual(["graph", "gantt"]);
  expect(visited.at(-1)).toBe("gantt");
});

test("pointing at a bar brings its node into sight", async ({ rondo }) => {
  await (await rondo.setting("Time limit")).selectOption("1");
  await rondo.open(fixture("hard-job-shop.txt"));
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
  await expect(rondo.node("J16.14")).not.toBeInViewport();
  await rondo.bar("J16.14").dispatchEvent("pointerover");
  await expect(rondo.node("J16.14")).toBeInViewport();
});

test("zoom holds the point under the pointer, and pan keeps the names and the axis", async ({ rondo, page }) => {
  const name = rondo.gantt.locator("text", { hasText: /^paint booth$/ });
  const unit = rondo.gantt.locator("text", { hasText: "time (min)" });
  const [nameBefore, unitBefore, before] = [await box(name), await box(unit), await box(rondo.bar("varnish"))];
  const [pointerX, pointerY] = centre(before);

  await page.mouse.move(pointerX, pointerY);
  await page.keyboard.down("Control");
  for (let notches = 0; notches < 4; notches++) await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await box(rondo.bar("varnish"))).width).toBeGreaterThan(3 * before.width);
  const zoomed = await box(rondo.bar("varnish"));
  expect(Math.abs(centre(zoomed)[0] - pointerX)).toBeLessThan(5);

  await page.mouse.down();
  await page.mouse.move(pointerX + 200, pointerY, { steps: 4 });
  await page.mouse.up();
  await page.mouse.wheel(50, 0);
  await expect.poll(async () => Math.round((await box(rondo.bar("varnish"))).x - zoomed.x)).toBe(150);

  expect(await box(name)).toEqual(nameBefore);
  expect((await box(unit)).y).toBe(unitBefore.y);
  expect((await box(rondo.bar("varnish"))).x).toBeCloseTo(axis(await drawn(rondo))(14), 0);
  await expectTidyLabels(rondo);

  await page.setViewportSize({ width: 800, height: 720 });
  await expect.poll(async () => (await box(rondo.gantt)).width).toBeLessThan(800);
  await expect(rondo.bar("varnish")).toBeInViewport({ ratio: 1 });
});

test("two fingers zoom the chart", async ({ rondo, page, context }) => {
  const before = await box(rondo.bar("varnish"));
  const [x, y] = centre(before);
  const device = await context.newCDPSession(page);
  await device.send("Emulation.setTouchEmulationEnabled", { enabled: true, maxTouchPoints: 2 });
  for (const [type, reach] of [["touchStart", 40], ["touchMove", 60], ["touchMove", 80]] as const) {
    const touchPoints = [-1, 1].map((side) => ({ x: x + side * reach, y }));
    await device.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => (await box(rondo.bar("varnish"))).width / before.width).toBeCloseTo(2, 1);
});

for (const [width, height] of [[1280, 720], [1920, 1080], [390, 800]] as const) {
  test(`labels neither overlap nor spill at ${width} pixels`, async ({ rondo, page }) => {
    await page.setViewportSize({ width, height });
    await expect.poll(async () => Math.abs((await box(rondo.gantt)).width - width)).toBeLessThan(45);
    await expectTidyLabels(rondo);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);

    await (await rondo.setting("Time limit")).selectOption("1");
    await rondo.open(fixture("hard-job-shop.txt"));
    await (await rondo.setting("Buffer cost")).fill("0.01");
    await expect(rondo.gantt.locator(".stock").first()).toBeAttached();
    await expect(rondo.result).toHaveAttribute("data-status", "feasible");
    await expectTidyLabels(rondo);
  });
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe-core finds nothing serious in the ${colorScheme} theme`, async ({ rondo, page }) => {
    await page.emulateMedia({ colorScheme });
    await rondo.node("weld").click();
    await rondo.enter("Duration", "11");
    await rondo.expectOptimal({});
    await rondo.enter("Setup", "long");
    await rondo.share();
    await rondo.pick("bad.txt", "no shop");
    await expect(rondo.alert).toHaveCount(2);
    await rondo.bar("paint").hover();
    await expectAccessible(page);

    for (const show of [
      () => rondo.node("dry").dblclick(),
      () => rondo.button("Table").click(),
      () => rondo.view("Trade-off").then(() => page.locator(".trade-off[aria-busy=false]").waitFor()),
      () => rondo.button("Keys and gestures").click(),
      () => rondo.showShops(),
      async () => (await rondo.showShops()).getByRole("button", { name: "New shop" }).click(),
    ]) {
      await show();
      await expectAccessible(page);
      await rondo.press("Escape");
    }
  });
}
