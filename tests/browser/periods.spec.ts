import { expect, fixture, test } from "./rondo";

test("the most profitable and the fastest period are found by either engine", async ({ rondo }) => {
  await rondo.openExample("Enamel signs");
  await rondo.expectOptimal({ period: "22", "flow-time": "40" });
  await rondo.button("Details").click();
  await expect(rondo.result).toContainText(/Profit\s*0.7182/);
  await rondo.enter("Revenue", "20");
  await rondo.expectOptimal({ period: "20", "flow-time": "58" });
  await (await rondo.setting("Engine")).selectOption("paper");
  await rondo.field("Period").selectOption("fastest");
  await rondo.expectOptimal({ period: "27" });
  await rondo.field("Period").selectOption("min");
  await expect(rondo.alert).toContainText("raise the limit on work in progress");
  await rondo.enter("Buffer cost", "9");
  await (await rondo.setting("Buffers")).selectOption("lots");
  await expect(rondo.alert).toContainText("does not cover buffers charged per lot");
});

test("the page says what choosing the copies gains over the greedy split", async ({ rondo }) => {
  await rondo.openExample("Gearbox");
  await rondo.expectOptimal({ period: "17" });
  await expect(rondo.result).toContainText("the best with fixed copies");
  await rondo.button("Details").click();
  await expect(rondo.result).toContainText("gives a period of 18: choosing the copies saves 1");
  await (await rondo.setting("Copies")).selectOption("paper");
  await rondo.expectOptimal({ period: "18" });
  await expect(rondo.result).toContainText("the best with the greedy split");
});

test("a point of the trade-off, or its row, shows its schedule", async ({ rondo, page }) => {
  await rondo.view("Trade-off");
  await expect(page.locator(".trade-off")).toHaveAttribute("aria-busy", "false");
  const table = page.getByRole("table", { name: "Trade-off figures" });
  await expect(table.getByRole("row").nth(1).locator("th, td")).toHaveText(["20", "35", "0.2", "1.9500", "−1.9500", "yes"]);
  const front = page.getByRole("figure", { name: "Flow time by buffer cost" });
  await expect(front.locator("circle")).toHaveCount((await table.locator("tbody").last().getByRole("row").count()) - 1);

  await front.locator(".dot").last().click();
  await expect(rondo.result).toHaveAttribute("data-flow-time", "20");
  await expect(rondo.gantt.locator(".stock")).toHaveCount(3);
  await rondo.button("Back to the result").click();
  await rondo.expectOptimal({ objective: "1.95" });

  await rondo.view("Trade-off");
  await table.getByRole("button", { name: "30", exact: true }).click();
  await expect(rondo.result).toHaveAttribute("data-period", "30");
  await expect(rondo.result).toHaveAttribute("data-flow-time", "35");
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
  await rondo.button("Use this period").click();
  await expect(rondo.field("Length in min")).toHaveValue("30");
  await rondo.expectOptimal({ period: "30", "flow-time": "35" });
});

test("points that are not proved are rings, and say so in the table", async ({ rondo, page }) => {
  await (await rondo.setting("Time limit")).selectOption("1");
  await rondo.open(fixture("hard-job-shop.txt"));
  await rondo.view("Trade-off");
  await expect(page.getByRole("cell", { name: "no", exact: true }).first()).toBeVisible();
  await expect(page.locator(".plot circle").first()).toHaveAttribute("fill", "none");
});

test("a period too long to count is unknown, and the page says why", async ({ rondo }) => {
  const operations = Array.from({ length: 40 }, (_, index) => ({ id: `step ${index}`, machine: "press", duration: 1e9 }));
  await rondo.pick("long.json", { rondo: 1, machines: [{ id: "press" }], operations, settings: { period: "fastest", max_wip: 0.0001 } });
  await expect(rondo.page.getByText("a longer period than Rondo can count")).toBeVisible();
  await expect(rondo.result).toHaveAttribute("data-status", "unknown");
});
