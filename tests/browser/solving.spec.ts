import path from "node:path";

import { inWorker, natively } from "./alike";
import { expectBarsToMatchSchedule, expectTidyLabels } from "./measure";
import { box, expect, fixture, type Rondo, test } from "./rondo";

const reference = process.env.RONDO_REFERENCE;
const publicInstance = (name: string): string => path.join(reference ?? "", "instances/jobshop", `${name}.txt`);

/** The limit is ten minutes, so a search that ends during a test was stopped by it. */
async function expectResponsiveAndStoppable(rondo: Rondo, file: string): Promise<void> {
  await (await rondo.setting("Time limit")).selectOption("600");
  await rondo.open(file);
  const first = await rondo.figure("objective");
  await expect.poll(() => rondo.figure("objective")).toBeLessThan(first);
  await expect(rondo.result).toContainText(/period proved; flow time may fall by up to [\d.]+ %/);

  const before = await box(rondo.node("J1.1"));
  await rondo.node("J1.1").hover();
  await expect(rondo.page.getByRole("tooltip")).toContainText("J1.1");
  await rondo.page.getByLabel("Zoom of the graph").getByLabel("Zoom in").click();
  await expect.poll(async () => (await box(rondo.node("J1.1"))).width).toBeGreaterThan(before.width);
  await rondo.view("Progress");
  await expect(rondo.page.getByRole("img", { name: /over time/ }).locator("polyline").first()).toBeAttached();
  await rondo.view("Gantt");
  await expect(rondo.result).toHaveAttribute("data-status", "solving");

  const lastSeen = await rondo.figure("objective");
  await rondo.button("Stop").click();
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
  const kept = await rondo.figure("objective");
  expect(kept).toBeLessThanOrEqual(lastSeen);
  await expectBarsToMatchSchedule(rondo, file);

  await rondo.button("Solve").click();
  await expect(rondo.result).toHaveAttribute("data-status", "solving");
  await rondo.button("Stop").click();
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
  expect(await rondo.figure("objective")).toBeLessThanOrEqual(kept);
}

test("opens on a solved example that fills one screen", async ({ rondo, page }) => {
  await rondo.expectOptimal({ period: "20", "flow-time": "35", objective: "1.95" });
  await expect(rondo.graph.locator("[data-operation]")).toHaveCount(8);
  await expect(rondo.gantt.locator("[data-set='0']")).toHaveCount(8);
  expect(page.workers()).toHaveLength(1);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
});

test("a job-shop file is proved, and its bars stand where the schedule says", async ({ rondo }) => {
  const file = fixture("small-job-shop.txt");
  await rondo.open(file);
  await rondo.expectOptimal({ period: "29", "flow-time": "36" });
  await expectBarsToMatchSchedule(rondo, file);

  await (await rondo.setting("Buffer cost")).fill("0,05");
  await rondo.expectOptimal({ "flow-time": "30", objective: "1.084482759" });
  await expectBarsToMatchSchedule(rondo, file);
});

test("each setting solves the model again", async ({ rondo }) => {
  await (await rondo.setting("Whole set within one period")).check();
  await rondo.expectOptimal({ "flow-time": "20", objective: "2.6" });

  await (await rondo.setting("Buffers")).selectOption("none");
  await expect(rondo.result).toHaveAttribute("data-status", "infeasible");
  await expect(rondo.alert).toContainText('"weld" → "paint" → "assemble" takes 36');
  await expect(rondo.gantt).toHaveCount(0);

  await (await rondo.setting("Whole set within one period")).uncheck();
  await rondo.expectOptimal({ period: "20", objective: "2.1" });

  await rondo.field("Period").selectOption("given");
  await rondo.field("Length in min").fill("30");
  await rondo.expectOptimal({ period: "30", objective: "1.4" });
  await rondo.field("Length in min").fill("19.5");
  await expect(rondo.alert).toContainText('Machine "paint booth" is overloaded');

  await rondo.field("Period").selectOption("once");
  await rondo.expectOptimal({ objective: "42" });
  await expect(rondo.result).not.toHaveAttribute("data-period");
  await expect(rondo.gantt.locator("[data-set]")).toHaveCount(8);
});

test("a faulty number is explained beside its field and changes nothing", async ({ rondo }) => {
  for (const [typed, message] of [
    ["cheap", "is not a number"],
    ["-1", "a cost is above 0"],
    ["1,250", "could be 1250 or 1.250"],
  ] as const) {
    await (await rondo.setting("Buffer cost")).fill(typed);
    await expect(rondo.alert).toContainText(message);
  }
  await rondo.expectOptimal({ objective: "1.95" });
  await (await rondo.setting("Buffer cost")).fill("");
  await expect(rondo.alert).toHaveCount(0);
});

test("the page answers during a hard search, and Stop keeps the best", async ({ rondo }) => {
  await expectResponsiveAndStoppable(rondo, fixture("hard-job-shop.txt"));
});

test("a long search gets a second worker, which trades news with the first and goes with Stop", async ({ rondo, page }) => {
  await page.evaluate(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  await (await rondo.setting("Time limit")).selectOption("600");
  await rondo.open(fixture("hard-job-shop.txt"));
  await expect.poll(() => page.workers().length).toBe(2);
  await expect.poll(() => page.evaluate(() => window.requests.filter((request) => request.Hear).length)).toBeGreaterThan(1);
  await rondo.button("Stop").click();
  await expect.poll(() => page.workers().length).toBe(1);
});

test("the same work gives the same schedule in the worker and natively", async ({ rondo }) => {
  test.slow();
  const file = fixture("hard-job-shop.txt");
  await rondo.open(file);
  await rondo.enter("Buffer cost", "0.02");
  await rondo.button("Stop").click();
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
  const { starts } = await inWorker(rondo, 150_000_000);
  expect(starts.length).toBeGreaterThan(100);
  expect(starts).toEqual(natively("dev", file, 150_000_000, "--buffer-cost", "0.02").starts);
});

test("a search ends by itself at its time limit", async ({ rondo }) => {
  await (await rondo.setting("Time limit")).selectOption("1");
  await rondo.open(fixture("hard-job-shop.txt"));
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
});

test("an enlarged chart has as much room under an open gap as under a proof", async ({ rondo }) => {
  const verdict = rondo.result.locator(".verdict");
  await rondo.button("Enlarge the view").click();
  const [provedResult, provedVerdict] = [await box(rondo.result), await box(verdict)];
  await rondo.button("Shrink, to show both panes").click();

  await (await rondo.setting("Time limit")).selectOption("600");
  await rondo.open(fixture("hard-job-shop.txt"));
  await rondo.enter("Buffer cost", "0.02");
  // If a buffer is charged once, some schedules on the way come with a warning, which has a line of its own.
  await (await rondo.setting("Buffers")).selectOption("lots");
  await expect(rondo.result).toContainText("flow time and stock may cost up to");
  await rondo.button("Stop").click();
  await expect(rondo.result).toContainText("(Solve resumes)");
  await rondo.button("Enlarge the view").click();
  expect((await box(rondo.result)).height).toBe(provedResult.height);
  await rondo.useFrench();
  await expect(rondo.result).toContainText("(Résoudre reprend)");
  expect((await box(verdict)).height).toBe(provedVerdict.height);
});

test("a file opened during a search takes its place", async ({ rondo }) => {
  await (await rondo.setting("Time limit")).selectOption("600");
  await rondo.open(fixture("hard-job-shop.txt"));
  await rondo.figure("objective");
  await rondo.pick("one.txt", "1 1\n0 7\n");
  await rondo.expectOptimal({ period: "7", "flow-time": "7" });
});

test("a worker that fails is replaced, and the shop is untouched", async ({ rondo, page }) => {
  await page.workers()[0]?.evaluate(() => {
    reportError(new Error("on purpose"));
  });
  await expect(rondo.alert).toContainText("The solver stopped unexpectedly");
  await expect(rondo.bar("paint")).toBeVisible();
  await (await rondo.setting("Buffers")).selectOption("none");
  await rondo.expectOptimal({ objective: "2.1" });
  await expect(rondo.alert).toHaveCount(0);
});

test("a solver that fails to download says so, and Solve tries again", async ({ rondo, page, context }) => {
  await context.route(/solver_bg\.wasm/, (route) => route.abort());
  await page.reload();
  await expect(rondo.alert).toContainText("The solver could not be loaded");
  await context.unrouteAll();
  await rondo.button("Solve").click();
  await rondo.expectOptimal({ objective: "1.95" });
});

test("a worker from another build is refused", async ({ rondo, page, context }) => {
  const body = "postMessage({ Ready: { build: 'older' } })";
  await context.route(/worker-loader\.js/, (route) => route.fulfill({ contentType: "text/javascript", body }));
  await page.reload();
  await expect(rondo.alert).toContainText("different releases");
});

test.describe("public instances", () => {
  test.skip(!reference, "RONDO_REFERENCE is not set");

  test("ft06 is proved with and without buffers", async ({ rondo }) => {
    await rondo.open(publicInstance("ft06"));
    await rondo.expectOptimal({ period: "43", "flow-time": "57" });
    await expectBarsToMatchSchedule(rondo, publicInstance("ft06"));
    await (await rondo.setting("Buffer cost")).fill("0.05");
    await rondo.expectOptimal({ objective: "1.15" });
    await expectBarsToMatchSchedule(rondo, publicInstance("ft06"));
    await expectTidyLabels(rondo);
  });

  test("the page answers while la21 is solving, and Stop keeps the best", async ({ rondo }) => {
    await expectResponsiveAndStoppable(rondo, publicInstance("la21"));
  });
});
