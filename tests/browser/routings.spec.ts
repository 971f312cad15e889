// Routing sheets as people keep them: what the page says it understood, and what it asks.
import { expect, expectAccessible, fixture, test } from "./rondo";

test("the preview says what was understood, and asks about each unused column of numbers", async ({ rondo, page }) => {
  await rondo.pick("plan.csv", "Job,Operation,Machine,Duration,Qty,<b>Rate</b>\nhub,turn,lathe,2,10,55\nhub,bore,lathe,1,10,40\n");
  await rondo.expectOptimal({ period: "3" });
  const preview = page.getByRole("region", { name: "Columns of the table" });
  await expect(preview.getByRole("status")).toHaveText("2 operations in 1 job, in row order; 1 machine.");
  await expect(preview.locator(".question")).toHaveCount(2);
  await expectAccessible(page);

  await preview.getByLabel("The numbers under “Qty” were not used").selectOption("Quantity");
  await rondo.expectOptimal({ period: "30" });
  await expect(preview.getByRole("status")).toContainText("in row order; run time × quantity");
  await expect(preview.locator(".question")).toContainText("“<b>Rate</b>”");
  await rondo.button("Leave them out").click();
  await expect(preview.locator(".question")).toHaveCount(0);

  await rondo.field("Column Qty").selectOption("Not used");
  await rondo.expectOptimal({ period: "3" });
  await expect(preview.locator(".question")).toHaveCount(0);
});

test("a layout can be chosen, and then its columns", async ({ rondo }) => {
  await rondo.pick("plan.csv", "Teil,Säge,Fräse,Gewicht\nA,5,9,70\nB,6,1,80\n");
  await expect(rondo.alert).toContainText('no column "Duration"');
  const layout = rondo.page.getByRole("combobox", { name: "Layout" });
  await layout.selectOption("A row for each job, a column for each machine");
  await rondo.expectOptimal({ period: "150" });
  await rondo.field("Column Gewicht").selectOption("Not used");
  await rondo.expectOptimal({ period: "11" });
  await expect(rondo.field("Column Säge")).toHaveValue("Duration");

  await layout.selectOption("A row for each machine, a column for each job");
  await rondo.expectOptimal({ period: "87" });
  expect(await rondo.shopNames()).toEqual(["plan.csv"]);
});

test("a workbook's further sheets are still read once a column is changed", async ({ rondo, page }) => {
  await rondo.open(fixture("routings/further-sheets.xlsx"));
  await rondo.expectOptimal({ period: "360", "flow-time": "430" });
  await rondo.field("Column Name").selectOption("Row id");
  await expect(rondo.field("Column Name")).toHaveValue("Row id");
  await expect(page.locator(".preview")).toContainText("with 2 links");
});

test("every bad row is shown at once, and job-shop text says what it was taken for", async ({ rondo, page }) => {
  await rondo.pick("plan.csv", `Task,Time\n${Array.from({ length: 12 }, (_, row) => `o${String(row)},soon\n`).join("")}`);
  await expect(rondo.alert).toContainText("row 13");
  expect((await rondo.alert.innerText()).split("\n")).toHaveLength(12);
  await expectAccessible(page);

  await rondo.open(fixture("routings/flow-shop.txt"));
  await expect(page.getByText("6 operations in 3 jobs, in step order; a flow shop; 2 machines")).toBeVisible();
  await rondo.expectOptimal({ period: "16" });
});

test("the template workbook opens as it was downloaded", async ({ rondo, page }) => {
  await rondo.button("Export").click();
  const [download] = await Promise.all([page.waitForEvent("download"), rondo.button("Template workbook").click()]);
  expect(download.suggestedFilename()).toBe("Rondo template.xlsx");
  await rondo.open(await download.path());
  await rondo.expectOptimal({ period: "54" });
  await expect(page.locator(".preview")).toContainText("5 operations in 2 jobs, in step order; run time × quantity");
  await expect(page.locator(".warnings, .question")).toHaveCount(0);
});
