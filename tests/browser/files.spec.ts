import { expect, test } from "./rondo";

const shop = (operations: object[], precedences: object[] = []): object => ({
  rondo: 1,
  machines: [{ id: "saw" }],
  operations,
  precedences,
});
const cut = { id: "cut", machine: "saw", duration: 3 };

test("a bad file gives a clear message and leaves the open shop as it was", async ({ rondo, page }) => {
  await (await rondo.setting("Buffers")).selectOption("none");
  await rondo.expectOptimal({ objective: "2.1" });
  const loop = [
    { from: "cut", to: "weld" },
    { from: "weld", to: "cut" },
  ];
  const cases: [string | object, string][] = [
    ["3 2\n0 3 1 2\n1 4 0 1\n", "line 1: 3 jobs are announced, and the file has 2"],
    [shop([{ ...cut, bufer_cost: 1 }]), 'operation "cut": unknown key "bufer_cost"; did you mean "buffer_cost"?'],
    [shop([cut, { ...cut, id: "weld" }], loop), 'a loop: "cut" → "weld" → "cut"'],
    ["", "the file is empty"],
    [" ".repeat(2 ** 24 + 1), "the limit of 16 MiB"],
  ];
  for (const [content, message] of cases) {
    await rondo.pick("bad.txt", content);
    await expect(rondo.alert).toContainText(message);
    await expect(rondo.alert).toContainText("bad.txt");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Bar stool");
    await expect(rondo.field("Buffers")).toHaveValue("none");
    await expect(rondo.gantt.locator("[data-set='0']")).toHaveCount(8);
    await rondo.expectOptimal({ objective: "2.1" });
  }
  await rondo.button("Dismiss").click();
  await expect(rondo.alert).toHaveCount(0);
});

test("a file may be dropped anywhere, and brings its settings", async ({ rondo, page }) => {
  const content = JSON.stringify({ ...shop([cut]), settings: { period: 12 } });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.json"));
    return transfer;
  }, content);
  await rondo.graph.dispatchEvent("dragover", { dataTransfer });
  await expect(page.getByText("Drop the file to open it")).toBeVisible();
  await rondo.graph.dispatchEvent("drop", { dataTransfer });
  await rondo.expectOptimal({ period: "12", objective: "0.25" });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("dropped.json");
  await expect(rondo.field("Length")).toHaveValue("12");
  await expect(page.getByText("Drop the file to open it")).toHaveCount(0);
});

test("a file with several instances asks which", async ({ rondo, page }) => {
  await rondo.pick("library.txt", "instance first\n1 1\n0 5\ninstance second\n1 1\n0 9\n");
  await expect(rondo.alert).toContainText("library.txt holds 2 instances");
  await rondo.field("Instance").selectOption("second");
  await rondo.button("Open instance").click();
  await rondo.expectOptimal({ period: "9" });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("second");
});

test("names stay text wherever they are shown", async ({ rondo, page }) => {
  const name = "</text><img src=x onerror=document.write(1)>";
  await rondo.pick("names.json", {
    rondo: 1,
    name,
    time_unit: "<b>h",
    machines: [{ id: name }],
    operations: [{ id: name, job: name, machine: name, duration: 4 }],
  });
  await rondo.expectOptimal({ period: "4" });
  await rondo.bar(name).hover();
  for (const place of [page.getByRole("heading", { level: 1 }), page.getByRole("tooltip"), rondo.gantt]) {
    await expect(place).toContainText(name);
  }
  await expect(rondo.result).toContainText("4 <b>h");
  await expect(page.locator("img, b")).toHaveCount(0);
});

test("the largest shop that is allowed opens, and says what it leaves undrawn", async ({ rondo, page }) => {
  const job = (index: number): string =>
    Array.from({ length: 10 }, (_, step) => `${(index + 3 * step) % 10} ${1 + ((index * step) % 50)}`).join(" ");
  await (await rondo.setting("Time limit")).selectOption("1");
  await rondo.pick("largest.txt", ["2000 10", ...Array.from({ length: 2000 }, (_, index) => job(index))].join("\n"));
  await expect(page.getByText("20000 operations")).toBeVisible();
  await expect(page.getByText("Zoom in to see single operations")).toBeVisible();
  expect(await page.locator("svg *").count()).toBeLessThan(10_000);
});
