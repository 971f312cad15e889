import { newShop, typeOperation as typeInForm } from "./bakery";
import { type Box, box, centre, expect, Rondo, test } from "./rondo";

/** Two parts of two steps each, then assembly and packing. The saw sets the period: 4 + 3. */
const ASSEMBLY = [
  { id: "cut top", machine: "saw", duration: 4, at: [90, 50] },
  { id: "sand", machine: "sander", duration: 5, at: [270, 50] },
  { id: "cut legs", machine: "saw", duration: 3, at: [90, 140] },
  { id: "turn", machine: "lathe", duration: 6, at: [270, 140] },
  { id: "assemble", machine: "bench", duration: 4, at: [470, 95] },
  { id: "pack", machine: "bench", duration: 2, at: [660, 95] },
] as const;
const ARROWS = ["cut top → sand", "cut legs → turn", "sand → assemble", "turn → assemble", "assemble → pack"];
const ASSEMBLY_OPTIMUM = { period: "7", "flow-time": "18" };

const typeOperation = (rondo: Rondo, { id, machine, duration }: (typeof ASSEMBLY)[number]): Promise<void> =>
  typeInForm(rondo, id, machine, String(duration));

async function drawAssembly(rondo: Rondo): Promise<void> {
  await newShop(rondo);
  for (const operation of ASSEMBLY) {
    const [x, y] = operation.at;
    await rondo.graph.dblclick({ position: { x, y } });
    await typeOperation(rondo, operation);
  }
  for (const [index, arrow] of ARROWS.entries()) {
    const [from = "", to = ""] = arrow.split(" → ");
    if (index % 2 === 0) {
      await rondo.drag(await rondo.handle(from), centre(await box(rondo.node(to))));
    } else {
      await rondo.page.mouse.click(...(await rondo.handle(from)));
      await rondo.node(to).click();
    }
  }
}

async function expectAssembly(rondo: Rondo): Promise<void> {
  await rondo.expectOptimal(ASSEMBLY_OPTIMUM);
  const file = await rondo.saved();
  const described = (operations: readonly { id: string; machine?: string; duration: number }[]): string[] =>
    operations.map(({ id, machine, duration }) => [id, machine, duration].join()).sort();
  expect(described(file.operations)).toEqual(described(ASSEMBLY));
  expect(file.precedences.map(({ from, to }) => `${from} → ${to}`).sort()).toEqual([...ARROWS].sort());
  expect(file.machines).toHaveLength(4);
}

const selected = (rondo: Rondo): Promise<(string | undefined)[]> =>
  rondo.graph.locator("[aria-current]").evaluateAll((nodes) => nodes.map((node) => node.dataset.operation));

test("an assembly is drawn, solved, shared, and opens the same in a fresh profile", async ({ rondo, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await drawAssembly(rondo);
  await expectAssembly(rondo);
  const link = await rondo.share();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const fresh = new Rondo(await (await browser.newContext()).newPage());
  await fresh.page.goto(link);
  await expect(fresh.result).toContainText("optimal according to its sender");
  await expect(fresh.result).toHaveAttribute("data-status", "feasible");
  const [sent, received] = [await rondo.saved(), await fresh.saved()];
  expect(received).toEqual({ ...sent, schedule: { ...sent.schedule, status: "feasible" } });
  await expect(fresh.gantt.locator("[data-set='0']")).toHaveCount(6);
  await fresh.button("Solve").click();
  await fresh.expectOptimal(ASSEMBLY_OPTIMUM);
  expect(await fresh.saved()).toEqual(sent);
  await fresh.page.context().close();
});

test("the same assembly is built with the keyboard alone", async ({ rondo }) => {
  await rondo.press("Tab", "Enter");
  await expect(rondo.page.getByRole("dialog")).toBeVisible();
  await rondo.press("Tab", "Enter");
  await expect(rondo.nodes).toHaveCount(0);
  for (let presses = 0; presses < 30 && !(await rondo.graph.evaluate((graph) => graph.matches(":focus"))); presses++) {
    await rondo.press("Tab");
  }
  for (const [key, index] of [["n", 0], ["a", 1], ["a", 4], ["a", 5], ["n", 2], ["a", 3]] as const) {
    await rondo.press(key);
    await typeOperation(rondo, ASSEMBLY[index]);
  }
  await rondo.press("c", "ArrowUp", "ArrowRight", "Enter");
  await expectAssembly(rondo);
});

test("undo goes back to the empty canvas a step at a time, and redo to the same document", async ({ rondo }) => {
  await drawAssembly(rondo);
  await rondo.drag(centre(await box(rondo.node("pack"))), centre(await box(rondo.graph)));
  const drawn = await rondo.drawing();
  const steps = ASSEMBLY.length + ARROWS.length + 1;
  await rondo.press(...Array<string>(steps - 1).fill("ControlOrMeta+z"));
  await expect(rondo.nodes).toHaveCount(1);
  await rondo.button("Undo").click();
  await expect(rondo.page.getByText("Double-click to add an operation")).toBeVisible();
  await expect(rondo.button("Undo")).toBeDisabled();
  await expect(rondo.gantt).toHaveCount(0);
  await rondo.press(...Array<string>(steps).fill("ControlOrMeta+Shift+z"));
  expect(await rondo.drawing()).toEqual(drawn);
  await rondo.expectOptimal(ASSEMBLY_OPTIMUM);
});

test("an arrow that would close a loop is refused, and the loop is lit", async ({ rondo }) => {
  const before = await rondo.saved();
  await rondo.drag(await rondo.handle("paint"), centre(await box(rondo.node("cut tubes"))));
  await expect(rondo.alert).toContainText('would close a loop: "cut tubes" → "weld" → "paint" → "cut tubes"');
  await expect(rondo.graph.locator(".loop rect")).toHaveCount(3);
  await expect(rondo.graph.locator(".loop .arrow")).toHaveCount(2);
  expect(await rondo.saved()).toEqual(before);
});

test("moving a box solves nothing, and an edit solves again from the last schedule", async ({ rondo, page }) => {
  await page.evaluate(() => (window.requests = []));
  const [x, y] = centre(await box(rondo.node("weld")));
  await rondo.drag([x, y], [x + 10, y + 30]);
  expect(centre(await box(rondo.node("weld")))[1]).toBeCloseTo(y + 30, -0.5);
  await rondo.enter("Duration", "25");
  await rondo.expectOptimal({ period: "25" });
  const solves = (await page.evaluate(() => window.requests)).filter((request) => request.Solve);
  expect(solves.map(({ Solve }) => Solve?.start?.period)).toEqual(["20"]);
});

test("boxes are selected by frame and Shift-click, then duplicated, copied and deleted", async ({ rondo, page }) => {
  const [first, last] = [await box(rondo.node("cut tubes")), await box(rondo.node("weld"))];
  await rondo.drag([first.x - 10, first.y + first.height + 10], centre(last));
  expect(await selected(rondo)).toEqual(["cut tubes", "weld"]);
  for (const id of ["paint", "cut tubes"]) await rondo.node(id).click({ modifiers: ["Shift"] });
  expect(await selected(rondo)).toEqual(["weld", "paint"]);

  await rondo.press("ControlOrMeta+d");
  await rondo.expectOptimal({ period: "33" });
  await rondo.press("ControlOrMeta+c", "Backspace", "ControlOrMeta+v", "ControlOrMeta+v");
  await rondo.expectOptimal({ period: "46" });
  expect(await selected(rondo)).toEqual(["weld 3", "paint 3"]);
  await rondo.press("ControlOrMeta+a", "Delete");
  await expect(rondo.nodes).toHaveCount(0);
  await expect(page.getByText("No operations yet")).toBeVisible();
});

test("the inspector changes an operation, an arrow and a machine", async ({ rondo, page }) => {
  await rondo.bar("weld").click();
  for (const [label, text] of [["Name", "braze"], ["Machine", "torch"], ["Job", "base"], ["Setup", "1,5"]] as const) {
    await rondo.enter(label, text);
  }
  await rondo.button("Add a rule").click();
  await rondo.button("May start from stock").click();
  await rondo.enter("Buffer cost of the selection", "0.3");
  await rondo.enter("Duration", "soon");
  await expect(rondo.alert).toContainText('"soon" is not a number');
  // Text that was never entered goes to the operation it was typed for.
  await rondo.field("Duration").fill("12");
  const [x, y] = await rondo.handle("braze");
  await page.mouse.click(x + 25, y + 6);
  await rondo.enter("Lag", "4");
  await rondo.expectOptimal({});
  await rondo.gantt.getByRole("img", { name: /^saw/ }).click({ position: { x: 20, y: 10 } });
  await rondo.enter("Machine name", "laser");
  await page.getByRole("group", { name: "Selected machine" }).getByLabel("Copies").fill("2");
  const file = await rondo.saved();
  expect(file.operations[5]).toMatchObject({ id: "braze", machine: "torch", job: "base", duration: 12, setup: 1.5, buffer_cost: 0.3 });
  expect(file.precedences).toContainEqual({ from: "braze", to: "paint", lag: 4 });
  expect(file.machines[0]).toEqual({ id: "laser", copies: 2, rotate: true });

  await rondo.node("dry").click();
  await rondo.press("e", "e", "Delete");
  expect((await rondo.saved()).precedences).toEqual(file.precedences.filter(({ from }) => from !== "dry"));
});

test("the table edits the same document, and takes pasted cells", async ({ rondo, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await rondo.button("Table").click();
  await expect(rondo.field("Predecessors, row 7")).toHaveValue("weld+2");
  await rondo.enter("Duration, row 3", "9");
  await expect(rondo.field("Duration, row 4")).toBeFocused();
  await rondo.expectOptimal({ period: "22" });
  await page.evaluate(() => navigator.clipboard.writeText("test\trig\t30\tassemble\r\npack\tbench\t2\ttest+1\r\n"));
  await rondo.field("Operation, row 9").click();
  await rondo.press("ControlOrMeta+v");
  await rondo.expectOptimal({ period: "30" });
  await rondo.button("Graph").click();
  await expect(rondo.nodes).toHaveCount(10);
  await rondo.press("ControlOrMeta+z");
  await expect(rondo.nodes).toHaveCount(8);
});

test("the canvas pans, zooms at the pointer, fits, lays out and lists its keys", async ({ rondo, page }) => {
  const place = (): Promise<Box> => box(rondo.node("shape"));
  const start = await place();
  const [x, y] = centre(start);
  await page.mouse.move(x, y);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await place()).width).toBeGreaterThan(start.width * 1.2);
  expect(centre(await place())[0]).toBeCloseTo(x, -0.5);
  await page.mouse.wheel(40, 0);
  await page.keyboard.down("Space");
  await rondo.drag([x, y], [x + 100, y]);
  await page.keyboard.up("Space");
  expect(centre(await place())[0]).toBeCloseTo(x + 60, -0.5);
  await rondo.press("Shift+Digit1");
  expect(await place()).toEqual(start);

  await rondo.drag([x, y], [x + 40, y - 40]);
  await rondo.press("l");
  expect(await place()).toEqual(start);
  await rondo.press("?");
  await expect(page.getByRole("dialog")).toContainText("Connect two");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("fingers add, connect, move, pan and zoom, and nothing is wider than the screen", async ({ rondo, page, context }) => {
    const device = await context.newCDPSession(page);
    const swipe = async (...fingers: [[number, number], [number, number]][]): Promise<void> => {
      for (const [type, share] of [["touchStart", 0], ["touchMove", 0.5], ["touchMove", 1]] as const) {
        const touchPoints = fingers.map(([[x, y], [toX, toY]]) => ({ x: x + share * (toX - x), y: y + share * (toY - y) }));
        await device.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await newShop(rondo);
    for (const [index, x] of [[0, 80], [1, 260]] as const) {
      const canvas = await box(rondo.graph);
      // Stamped, so that they are a double tap however slow this machine is.
      const timestamp = Date.now() / 1000;
      for (const type of ["touchStart", "touchEnd", "touchStart", "touchEnd"] as const) {
        const touchPoints = type === "touchStart" ? [{ x, y: canvas.y + 60 }] : [];
        await device.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp });
      }
      await expect(page.getByRole("group", { name: "Edit the operation" })).toBeInViewport({ ratio: 1 });
      await typeOperation(rondo, ASSEMBLY[index]);
      // The answer stands above the graph, and moves it until it has settled.
      await rondo.expectOptimal({ period: String(ASSEMBLY[index].duration) });
    }
    await rondo.node("cut top").tap();
    await swipe([await rondo.handle("cut top"), centre(await box(rondo.node("sand")))]);
    await rondo.expectOptimal({ period: "5", "flow-time": "9" });

    const [x, y] = centre(await box(rondo.node("sand")));
    const other = await box(rondo.node("cut top"));
    await swipe([[x, y], [x, y + 60]]);
    await swipe([[x, y + 125], [x + 40, y + 125]]);
    await expect.poll(async () => centre(await box(rondo.node("sand"))).map(Math.round)).toEqual([x + 40, y + 60].map(Math.round));
    expect(await box(rondo.node("cut top"))).toEqual({ ...other, x: other.x + 40 });
    await swipe([[150, y + 125], [100, y + 125]], [[250, y + 125], [300, y + 125]]);
    await expect.poll(async () => (await box(rondo.node("cut top"))).width / other.width).toBeCloseTo(2, 1);

    for (const show of [() => rondo.share(), () => rondo.button("Table").tap(), () => rondo.showShops()]) {
      await show();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });
});

test("rows are typed one after another, and typing replaces a cell that was clicked", async ({ rondo, page }) => {
  await rondo.button("Table").click();
  await rondo.field("Duration, row 1").click();
  await page.keyboard.type("7");
  await rondo.field("Operation, row 9").click();
  for (const [row, name] of [[10, "drill"], [11, "pack"]] as const) {
    await page.keyboard.type(`${name}\n`);
    await expect(rondo.field(`Operation, row ${row}`)).toBeFocused();
  }
  const { operations } = await rondo.saved();
  expect([operations[0]?.duration, ...operations.slice(8).map(({ id }) => id)]).toEqual([7, "drill", "pack"]);
});

test("typed text is neither dropped by a click elsewhere nor carried into the next shop", async ({ rondo, page }) => {
  await rondo.node("weld").dblclick();
  const form = page.getByRole("group", { name: "Edit the operation" });
  await form.getByLabel("Name").fill("braze");
  await form.getByLabel("Duration").fill("5 mix");
  await rondo.node("cut seat").click();
  await expect(rondo.alert).toHaveText('"5 mix" is not a time: "mix" is no unit that Rondo knows.');
  await expect(form.getByLabel("Duration")).toBeFocused();
  await rondo.press("End", "Backspace", "Backspace", "Backspace", "Enter");
  await expect(form).toHaveCount(0);
  await rondo.field("Duration").fill("77");
  await rondo.pick("six.txt", "6 1\n0 1\n0 1\n0 1\n0 1\n0 1\n0 1\n");
  await rondo.expectOptimal({ period: "6" });
  await (await rondo.showShops()).getByRole("button", { name: /^Bar stool 8/ }).click();
  await expect(rondo.node("braze")).toHaveAccessibleName(/takes 77/);
});

// Events in one script all come before the page is drawn again, as they may on a busy computer.
test("keys that come faster than the page is drawn lose no text and no focus", async ({ rondo }) => {
  await rondo.node("dry").click();
  await rondo.field("Duration").evaluate((field: HTMLInputElement) => {
    field.focus();
    field.value = "1";
    field.dispatchEvent(new InputEvent("input", { bubbles: true }));
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  });
  await expect(rondo.node("dry")).toHaveAccessibleName(/takes 1$/);

  await rondo.view("Improve");
  const demand = rondo.field("Demand a shift");
  await rondo.node("dry").focus();
  await demand.evaluate((field) => {
    document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { key: "a", ctrlKey: true, bubbles: true }));
    field.focus();
  });
  await expect(rondo.field("Name")).toHaveCount(0);
  await expect(demand).toBeFocused();
});
