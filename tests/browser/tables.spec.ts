import { readFile } from "node:fs/promises";

import { Ajv2020 } from "ajv/dist/2020.js";

import { expect, expectAccessible, fixture, test } from "./rondo";

const AWKWARD = ["=SUM(A1)", "</text><script>x</script>", 'say "hi"', "two\nlines", "车削"];

test("a table opens at once, and its preview lets the columns be changed", async ({ rondo, page }) => {
  const text = "Gamme;;;\r\nOpération;Poste;Durée (min);Révisé\r\nscier;scie;4,5;6\r\nébarber;scie;3;1\r\n";
  await rondo.pick("gamme.csv", Buffer.from(text, "latin1"));
  await rondo.expectOptimal({ period: "7.5" });
  await expect(rondo.node("ébarber")).toBeVisible();
  await expect(rondo.field("Column Durée (min)")).toHaveValue("Duration");
  await expect(rondo.result).toContainText('may be times or quantities: "Révisé"');
  await expectAccessible(page);

  await rondo.field("Column Révisé").selectOption("Duration");
  await rondo.expectOptimal({ period: "7" });
  await expect(rondo.field("Column Durée (min)")).toHaveValue("Not used");
  expect(await rondo.shopNames()).toEqual(["Gamme"]);
  await rondo.button("Undo").click();
  await rondo.expectOptimal({ period: "7.5" });
});

test("a table with unknown headings is refused, and opens once its columns are chosen", async ({ rondo }) => {
  await rondo.pick("plan.csv", "Vorgang,Platz,Dauer\nbohren,B1,2\n");
  await expect(rondo.alert).toContainText('no column "Duration"');
  for (const [heading, column] of Object.entries({ Platz: "Machine", Dauer: "Duration", Vorgang: "Operation" })) {
    await rondo.field(`Column ${heading}`).selectOption(column);
    await expect(rondo.page.locator(".preview th:not(.unused)", { hasText: heading })).toBeVisible();
  }
  await rondo.expectOptimal({ period: "2" });
  await expect(rondo.alert).toHaveCount(0);
});

test("a pasted routing becomes a shop of its own", async ({ rondo, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("Part\tStep\tWork centre\tTime\nA\t20\tmill\t90 s\nA\t10\tsaw\t2 min\nB\t10\tsaw\t1 min\n"));
  await rondo.node("weld").click();
  await rondo.press("ControlOrMeta+v");
  await rondo.button("Open as a new shop").click();
  await rondo.expectOptimal({ period: "3", "flow-time": "3.5" });
  await expect(rondo.title).toHaveText("Pasted cells");
});

test("names stay text in every export, and come back from those that are read", async ({ rondo, page }) => {
  const operations = AWKWARD.map((id) => ({ id, job: id, machine: AWKWARD[1], duration: 2 }));
  await rondo.pick("names.json", { rondo: 1, name: AWKWARD[1], machines: [{ id: AWKWARD[1] }], operations });
  await rondo.expectOptimal({ period: "10" });
  const fill = await rondo.gantt.locator(".bar.strong").first().evaluate((bar) => getComputedStyle(bar).fill);

  for (const group of ["Gantt chart", "Graph"]) {
    const svg = (await rondo.exported(group, "SVG")).toString();
    const found = await page.evaluate((text) => {
      const file = new DOMParser().parseFromString(text, "image/svg+xml");
      const own = [...file.querySelectorAll("[data-operation]")].filter((part) => (part.getAttribute("data-set") ?? "0") === "0");
      const probe = new Option().style;
      probe.color = own[0]?.querySelector("rect:last-of-type")?.getAttribute("fill") ?? "";
      return { faults: file.querySelectorAll("parsererror, script").length, ids: own.map((part) => part.getAttribute("data-operation")), fill: probe.color };
    }, svg);
    expect(found).toEqual({ faults: 0, ids: AWKWARD, fill });
    const png = await rondo.exported(group, "PNG");
    expect([png.toString("ascii", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2 * Number(/width="(\d+)"/.exec(svg)?.[1])]);
  }
  expect((await rondo.exported("Schedule", "CSV")).toString()).toContain(",'=SUM(A1),");
  expect((await rondo.exported("Schedule", "xlsx")).toString("ascii", 0, 2)).toBe("PK");
  expect((await rondo.exported("Model", "LP")).toString()).toContain('is "two\\nlines"');
  expect((await rondo.exported("Model", "MiniZinc")).toString()).toContain("int: period = 10;");

  const before = await rondo.drawing();
  for (const kind of ["CSV", "xlsx"]) {
    await rondo.pick(`again.${kind}`, await rondo.exported("Shop", kind));
    await expect(page.locator(".preview")).toContainText(`again.${kind}`);
    expect(await rondo.drawing()).toEqual(before);
  }
});

test("the report is one page with both charts and none of the controls", async ({ rondo, page }) => {
  await rondo.open(fixture("small-job-shop.txt"));
  await rondo.expectOptimal({});
  for (const format of ["A4", "Letter"]) {
    expect((await page.pdf({ format, preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("svg:visible")).toHaveCount(2);
  await expect(page.getByText(/Period \d+ · Flow time \d+/)).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("the schema that is served accepts what the page saves, and refuses what Rondo refuses", async ({ rondo, page, site }) => {
  const accepts = new Ajv2020({ strict: true, allowUnionTypes: true }).compile((await (await page.request.get(`${site}rondo.schema.json`)).json()) as object);
  await rondo.field("Period").selectOption("best");
  await rondo.enter("Shift in hours", "7.5");
  await rondo.expectOptimal({});
  const saved = await rondo.saved();
  const golden = async (name: string): Promise<unknown> => JSON.parse(await readFile(fixture(`version-1/${name}.json`), "utf8"));
  for (const file of [saved, await golden("shop"), await golden("exercise")]) expect(accepts(file), JSON.stringify(accepts.errors)).toBe(true);
  const faults = [
    { rondo: 3 },
    { colour: "red" },
    { goal: { shift_hours: 0 } },
    { operations: [{ id: "a" }] },
    { operations: [{ id: "a", duration: -1 }] },
    { operations: [{ id: "a", duration: 1, bufer_cost: 1 }] },
    { machines: [{ id: "saw", copies: 0 }] },
    { settings: { buffers: "some" } },
  ];
  for (const fault of faults) expect(accepts({ ...saved, ...fault }), JSON.stringify(fault)).toBe(false);
});
