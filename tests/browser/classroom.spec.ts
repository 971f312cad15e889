import { box, centre, expect, expectAccessible, fixture, Rondo, test } from "./rondo";

/** Drags a bar of the strong set by so much time, a little carelessly. */
async function slide(rondo: Rondo, operation: string, duration: number, time: number, down = 0): Promise<void> {
  const bar = await box(rondo.bar(operation));
  const [x, y] = centre(bar);
  await rondo.drag([x, y], [x + (time * bar.width) / duration + 3, y + down]);
}

test("the tree is stepped forward and back to the optimum that the main engine finds", async ({ rondo, page }) => {
  await rondo.button("Lesson").click();
  await page.getByRole("link", { name: /search/ }).click();
  await rondo.expectOptimal({ period: "7" });
  const account = page.locator(".account");
  await expect(account).toContainText("Node 1 of");
  await expect(account).toContainText("The search tries having it wait");
  await expect(page.locator(".search")).not.toContainText(/ξ|\(2\.1/);
  await rondo.field("The paper's symbols").check();
  const [count, seen] = [Number(/of (\d+)/.exec(await account.innerText())?.[1]), new Set<string>()];
  for (let node = 1; node <= count; node++) {
    await expect(account).toContainText(`Node ${node} of`);
    const text = await account.innerText();
    seen.add(/\(2\.1[47]\)|Dead end|No conflict/.exec(text)?.[0] ?? text);
    await expect(page.locator(".culprit")).toHaveCount(/Conflict.*\(2\.14\)/s.test(text) ? 2 : 0);
    await expect(page.locator(".clash").first()).toBeAttached({ attached: /Conflict.*\(2\.17\)/s.test(text) });
    await page.locator(".tree").press("ArrowRight");
  }
  expect([...seen].sort()).toEqual(["(2.14)", "(2.17)", "Dead end", "No conflict"]);
  await expect(page.locator(".search")).toHaveAttribute("data-best", String(await rondo.figure("objective")));
  await rondo.button("Back").click();
  await expect(page.locator(".twig")).toHaveCount(count - 1);
  await rondo.button("Play").click();
  await expect(account).toContainText("proves the optimum");
});

test("a big tree is capped and says so", async ({ rondo, page }) => {
  await rondo.open(fixture("small-job-shop.txt"));
  await rondo.view("Search");
  await expect(page.locator(".account")).toContainText("only its first 500 nodes");
});

test("a student gets an exercise, reaches the optimum by hand, and sends it back", async ({ rondo: teacher, browser, page }) => {
  await teacher.button("Lesson").click();
  await page.getByRole("link", { name: /order matters/ }).click();
  await teacher.share();
  await teacher.button("“Beat the solver” link").click();
  const student = new Rondo(await browser.newPage());
  await student.page.goto(await teacher.field("Link").inputValue());
  const [standing, violations] = [student.page.locator(".score"), student.page.locator(".violations")];
  await expect(student.result).toHaveAttribute("data-flow-time", "15");
  await expect(standing).toContainText("short of the target");
  await expect(student.button("Search")).toHaveCount(0);
  expect((await student.saved()).schedule).toBeUndefined();

  const gap = async (): Promise<number> => (await box(student.bar("cut rod", 1))).x - (await box(student.bar("cut rod"))).x;
  const apart = await gap();
  await slide(student, "cut rod", 2, -5);
  expect(await gap()).toBeCloseTo(apart, 0);
  await expect(violations).toContainText('"cut plate" and "cut rod" overlap on machine "saw"');
  await expect(student.result).not.toHaveAttribute("data-objective");
  await expectAccessible(student.page);
  await slide(student, "cut plate", 5, 2);
  await student.bar("drill rod").press("Control+ArrowLeft");
  await student.bar("glue").focus();
  await student.press("ArrowLeft", "ArrowLeft", "Shift+ArrowLeft");
  await expect(standing).toContainText("You have reached the optimum");
  await student.press("ArrowLeft");
  await expect(violations).toContainText('"glue" starts 1 before its input from "drill plate"');
  await student.press("ControlOrMeta+z");
  await student.page.reload();
  await expect(standing).toContainText("You have reached the optimum");

  await student.bar("glue").press("ArrowRight");
  await page.goto(await student.share());
  await expect(teacher.result).toHaveAttribute("data-flow-time", "12");
  await teacher.button("Solution").click();
  await teacher.button("Show the solution").click();
  await teacher.button("Edit a copy of the shop").click();
  await teacher.expectOptimal({ "flow-time": "11" });
  await student.page.close();
});

test("a solution that was copied is not praised", async ({ rondo, page }) => {
  await rondo.view("By hand");
  await expect(page.locator(".violations")).toContainText("A bar that starts before its input is ready gets a buffer");
  await rondo.button("Copy the solution").click();
  await page.goto(await rondo.share());
  await expect(page.locator(".standing")).toHaveText("Your objective 1.95Optimum 1.95As good as the solution, which was shown.");
});

test("a bar goes to another copy by pointer or key, also when the page is magnified", async ({ rondo, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  const operations = ["a", "b"].map((id) => ({ id, machine: "press", duration: 4 }));
  await rondo.pick("two.json", { rondo: 1, machines: [{ id: "press", copies: 2 }], operations, settings: { period: 8 } });
  await rondo.expectOptimal({ period: "8" });
  await rondo.view("By hand");
  await rondo.view("Present");
  await expect(rondo.button("Stop presenting")).toBeVisible();
  const top = async (operation: string): Promise<number> => (await box(rondo.bar(operation))).y;
  await slide(rondo, "b", 4, 4, (await top("a")) - (await top("b")));
  await expect(rondo.result).toHaveAttribute("data-flow-time", "8");
  expect(await top("b")).toBe(await top("a"));
  await rondo.press("ArrowDown");
  expect(await top("b")).toBeGreaterThan(await top("a"));
});

test("one playhead runs through the wheel, the Gantt chart and the graph", async ({ rondo, page }) => {
  await rondo.view("Wheel");
  const [wheel, now, time] = [page.locator("svg[data-view=wheel]"), page.locator(".now"), rondo.field("Time")];
  await expect(wheel.locator(".track")).toHaveCount(5);
  await expect(wheel.locator("[data-operation]")).toHaveCount(7);
  const starts = new Map((await rondo.saved()).schedule?.operations.map(({ id, start }) => [id, start]));
  const paint = starts.get("paint") ?? NaN;
  await time.fill(String(paint + 5));
  await expect(now).toContainText("paint boothpaint");
  await expect(now).toContainText("0 in stock, 1 on the way");
  expect(centre(await box(rondo.gantt.locator(".playhead")))[0]).toBeCloseTo(centre(await box(rondo.bar("paint")))[0], 0);
  const busy = await Promise.all((await rondo.graph.locator(".busy").all()).map(async (mark) => Math.round(centre(await box(mark))[0])));
  expect(busy).toContain(Math.round(centre(await box(rondo.node("paint").locator(".box")))[0]));
  await expectAccessible(page);

  // A quarter of the period is three o'clock.
  await time.fill("5");
  const [hand, dial] = [await box(wheel.locator(".playhead")), centre(await box(wheel))];
  expect(hand.x).toBeGreaterThan(dial[0]);
  expect(centre(hand)[1]).toBeCloseTo(dial[1], 0);

  await page.emulateMedia({ reducedMotion: "reduce" });
  await time.fill("0.3");
  await rondo.button("Play").click();
  await expect(time).not.toHaveValue("0.3");
  await rondo.button("Pause").click();
  expect(Number(await time.inputValue()) % 1).toBe(0);
});

test("Why not shorter names the bottleneck and the chain, and weighs each buffer", async ({ rondo, page }) => {
  await rondo.view("Why not shorter?");
  const why = page.locator(".why");
  await expect(why).toContainText('The bottleneck is "paint booth", with 20 min of work');
  await expect(why).toContainText('"assemble", from 27 to 35, needs the output of "dry"');
  await expect(why).toContainText('Before "paint": 1 lot, at a cost of 0.2');
  await expect(why).toContainText("takes 42 min: the buffer saves 0.15 more than it costs");
  await expectAccessible(page);
});
