import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { expect, fixture, type ProblemFile, Rondo, test } from "./rondo";

const golden = (name: string): string => readFileSync(fixture(`version-1/${name}`), "utf8");
const fragmentOf = (content: string | Buffer): string => `#v1.${deflateSync(content).toString("base64url")}`;
const GOLDEN_FRAGMENT = new URL(golden("link.txt")).hash;
const GOLDEN_TITLE = 'Charnière "B"';

async function lengthen(rondo: Rondo, operation: string, duration: string): Promise<void> {
  await rondo.node(operation).click();
  await rondo.enter("Duration", duration);
}

test("a reload loses nothing, not even text that was still being typed", async ({ rondo, page }) => {
  await lengthen(rondo, "weld", "25");
  await (await rondo.setting("Buffers")).selectOption("lots");
  await rondo.expectOptimal({ period: "25" });
  const before = await rondo.saved();
  await page.reload();
  await rondo.expectOptimal({ period: "25" });
  expect(await rondo.saved()).toEqual(before);

  await (await rondo.setting("Shop name")).fill("Half a thought");
  await page.reload();
  await expect(rondo.title).toHaveText("Half a thought");
});

test("a link opens over current work as a new shop, once", async ({ rondo, page, site }) => {
  await lengthen(rondo, "weld", "25");
  await page.goto(site + GOLDEN_FRAGMENT);
  await expect(rondo.title).toHaveText(GOLDEN_TITLE);
  await page.reload();
  await expect(rondo.title).toHaveText(GOLDEN_TITLE);
  expect(await rondo.shopNames()).toEqual([GOLDEN_TITLE, "Bar stool"]);
  await (await rondo.showShops()).getByRole("button", { name: /^Bar stool 8/ }).click();
  await rondo.expectOptimal({ period: "25" });
});

test("a shop that version 1 saved in the browser opens whole", async ({ rondo, page }) => {
  await page.evaluate((text) => {
    sessionStorage.clear();
    localStorage.setItem("rondo.shop.01a2287c6d00-0badcafe", text);
    localStorage.setItem("rondo.open", "01a2287c6d00-0badcafe");
  }, golden("shop.json"));
  await page.reload();
  await rondo.expectOptimal({ period: "14", "flow-time": "12" });
  expect(await rondo.saved()).toEqual(JSON.parse(golden("shop.json")));
});

test("two tabs edit one shop, and keep each other's changes", async ({ rondo, context, site }) => {
  await lengthen(rondo, "weld", "25");
  const other = new Rondo(await context.newPage());
  await other.page.goto(site);
  await lengthen(other, "shape", "28");
  await rondo.expectOptimal({ period: "30" });
  await lengthen(rondo, "dry", "1");
  await expect(other.node("dry")).toHaveAccessibleName(/takes 1$/);
  expect((await other.saved()).operations.map(({ duration }) => duration)).toEqual([5, 28, 7, 1, 6, 25, 10, 8]);

  await (await other.showShops()).getByRole("button", { name: /Bread line/ }).click();
  await lengthen(other, "mix", "16");
  await rondo.page.reload();
  await expect(rondo.title).toHaveText("Bar stool");
  expect(await rondo.shopNames()).toEqual(["Bread line", "Bar stool"]);
});

test("with storage full, the page says so and keeps the work until there is room", async ({ rondo, page }) => {
  page.on("dialog", (dialog) => void dialog.accept());
  await rondo.open(fixture("hard-job-shop.txt"));
  await rondo.button("Stop").click();
  await (await rondo.showShops()).getByRole("button", { name: /Bread line/ }).click();
  await page.evaluate(() => {
    for (let size = 2 ** 22, count = 0; size >= 1; ) {
      try {
        localStorage.setItem(`ballast ${count++}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await lengthen(rondo, "bake", "33");
  await expect(rondo.alert).toContainText("storage is full");
  expect(await rondo.download("Download the file")).toContain('"duration": 33');
  await page.reload();
  await rondo.expectOptimal({ period: "33" });

  const shops = await rondo.showShops();
  await shops.getByRole("group", { name: "hard-job-shop.txt" }).getByRole("button", { name: "Delete" }).click();
  await rondo.press("Escape");
  await expect(rondo.alert).toHaveCount(0);
  expect(await page.evaluate(() => Object.values(localStorage).join().includes('"duration": 33'))).toBe(true);
});

test("a corrupt entry is reported, kept as it is, and harms no other", async ({ rondo, page }) => {
  await lengthen(rondo, "weld", "25");
  await rondo.pick("second.txt", "1 1\n0 7\n");
  await rondo.expectOptimal({ period: "7" });
  const key = await page.evaluate(() => `rondo.shop.${localStorage.getItem("rondo.open") ?? ""}`);
  const damaged = '{"rondo": 1, "machines": [{"id';
  await page.evaluate((entry) => {
    localStorage.setItem(entry.key, entry.damaged);
  }, { key, damaged });
  await page.reload();
  await expect(rondo.alert).toContainText("kept as it is");
  const shops = await rondo.showShops();
  expect(await rondo.download("Download")).toBe(damaged);
  await shops.getByRole("button", { name: /^Bar stool 8/ }).click();
  await rondo.expectOptimal({ period: "25" });
  expect(await page.evaluate((stored) => localStorage.getItem(stored), key)).toBe(damaged);
});

test("saved shops are renamed, duplicated and deleted, and a delete is undone", async ({ rondo, page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await lengthen(rondo, "weld", "25");
  const shops = await rondo.showShops();
  const names = shops.locator(".shop strong");
  await rondo.button("Rename").click();
  await rondo.enter("New name", name);
  await shops.getByRole("button", { name: "Duplicate" }).click();
  await expect(names).toHaveText([`${name} (copy)`, name]);
  await shops.getByRole("button", { name: "Delete" }).last().click();
  await expect(names).toHaveText([`${name} (copy)`]);
  await rondo.press("Enter");
  await expect(names).toHaveText([`${name} (copy)`, name]);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a cut, altered, oversized or newer link gives a message and leaves the open shop", async ({ rondo, page, site }) => {
  await lengthen(rondo, "weld", "25");
  for (const [fragment, message] of [
    [GOLDEN_FRAGMENT.slice(0, 200), "the link is cut short"],
    [`${GOLDEN_FRAGMENT.slice(0, 300)}AA${GOLDEN_FRAGMENT.slice(302)}`, "the link was altered"],
    [fragmentOf(Buffer.alloc(2 ** 25, " ")), "more than the limit of 16 MiB"],
    ["#v2.abc", "upgrade Rondo"],
  ] as const) {
    await page.goto(site + fragment);
    await expect(rondo.alert).toContainText(message);
    await rondo.expectOptimal({ period: "25" });
  }
  expect(await rondo.shopNames()).toEqual(["Bar stool"]);
});

test("a link's infeasible schedule is refused by name, and its shop is solved afresh", async ({ rondo, page, site }) => {
  await page.goto(site + fragmentOf(golden("shop.json").replace(', "copy": 2', "")));
  await expect(rondo.alert).toContainText(/schedule in the link is not valid: operations .* overlap on machine "press"/);
  await rondo.expectOptimal({ period: "14", "flow-time": "12" });
});

test("names from a link stay text in the graph, the inspector and the table", async ({ rondo, page, site }) => {
  const id = "<img src=x onerror=alert(1)>";
  const operations = [{ id, job: id, machine: id, duration: 4 }, { id: "next", duration: 1 }];
  await page.goto(site + fragmentOf(JSON.stringify({ rondo: 1, name: id, machines: [{ id }], operations, precedences: [{ from: id, to: "next" }] })));
  await rondo.node(id).click();
  await expect(rondo.field("Name")).toHaveValue(id);
  await rondo.press("e");
  await expect(page.getByRole("group", { name: "Selected arrow" })).toContainText(`${id} → next`);
  await rondo.button("Table").click();
  await expect(rondo.field("Predecessors, row 2")).toHaveValue(id);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a long link comes with a warning and the file, which opens the same", async ({ rondo, page }) => {
  await rondo.open(fixture("hard-job-shop.txt"));
  await rondo.figure("objective");
  await rondo.button("Stop").click();
  await expect(rondo.result).toHaveAttribute("data-status", "feasible");
  await rondo.share();
  await expect(page.getByText("mail or chat may cut it")).toBeVisible();
  const file = await rondo.download("Download the file");
  await rondo.pick("again.json", file);
  await expect(rondo.result).toContainText("from the file");
  expect(await rondo.saved()).toEqual(JSON.parse(file) as ProblemFile);
});

test("a worker that is killed without a word is replaced", async ({ rondo, page }) => {
  await page.workers()[0]?.evaluate(() => setTimeout(close));
  await expect.poll(() => page.workers().length).toBe(0);
  await lengthen(rondo, "weld", "25");
  await expect(rondo.alert).toContainText("a new one took over");
  await rondo.expectOptimal({ period: "25" });
});
