// A whole class: an exercise is written, solved on a phone, handed in and marked.
import { readFile } from "node:fs/promises";
import { inflateRawSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { pack, unpack } from "./links";
import { box, expect, expectAccessible, type Rondo, test } from "./rondo";
import { Student } from "./student";
import { englishOn, type Language, LANGUAGES, speaker } from "./words";

const TITLE = "Sheet 3: <i>Bracket</i>";
const INSTRUCTIONS = "Move & drag bars.\n<script>alert(1)</script>";
/** Its optimum is a flow time of 11 at a period of 7, and its bars start at 15. */
const BRACKET = new URL("../../web/lesson/bracket.json", import.meta.url);

interface Answer {
  student?: string;
  operations: { id: string; duration: number }[];
  attempt: { operations: { id: string; start: number }[] };
}

/** Another student's answer, in which these operations start later or sooner. */
function varied(answer: Answer, student: string, shifts: Record<string, number>): Answer {
  const operations = answer.attempt.operations.map(({ id, start }) => ({ id, start: start + (shifts[id] ?? 0) }));
  return { ...answer, student, attempt: { ...answer.attempt, operations } };
}

async function writeExercise(teacher: Rondo, language: Language): Promise<string> {
  const say = speaker(language);
  await teacher.pick("bracket.json", await readFile(BRACKET, "utf8"));
  await teacher.expectOptimal({ period: "7" });
  await teacher.button(say("Class")).click();
  await teacher.field(say("Title")).fill(TITLE);
  await teacher.field(say("Instructions")).fill(INSTRUCTIONS);
  await teacher.field(say("Target")).selectOption("flow_time");
  await teacher.field(say("Figure of the target")).fill("10");
  await expect(teacher.page.getByText(say("No schedule reaches that target: the least is {least}.", { least: "11 min" }))).toBeVisible();
  await expect(teacher.button(say("Make the link"))).toBeDisabled();
  await teacher.field(say("Figure of the target")).fill("15");
  await expect(teacher.page.getByText(say("The start already meets the target, so students have nothing to do. Take a ready exercise, or a shop whose operations compete for a machine."))).toBeVisible();
  await teacher.field(say("Figure of the target")).fill("12");
  await teacher.button(say("Make the link")).click();
  return teacher.field(say("Link for students")).inputValue();
}

/** Where the parts of the screen are, and one bar that has yet to be moved. */
async function layout(student: Student): Promise<unknown> {
  const parts = await student.page.locator(".task, .score, .sketch, .violations, .nudges button, .exercise-actions button").all();
  return Promise.all([...parts, student.bar("drill plate")].map(box));
}

async function solveByTouch(student: Student, link: string): Promise<void> {
  const { page, say } = student;
  await expect(page.locator(".task h2")).toHaveText(`${say("Exercise")} ${TITLE}`);
  await expect(page.locator(".instructions")).toHaveText(INSTRUCTIONS);
  await expect(page.locator(".target")).toContainText("12 min");
  for (const part of [".task", ".sketch", ".nudges", ".exercise-actions"]) await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
  expect(await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight])).toEqual([390, 844]);
  await expect(student.button(say("Solve"))).toHaveCount(0);
  expect(await page.locator("main").innerText()).not.toMatch(/Shift|Maj|Ctrl/);
  const thumbed = await page.locator(".reaches rect, .nudges button, .exercise-actions button").all();
  expect(thumbed.length).toBeGreaterThan(10);
  for (const { width, height } of await Promise.all(thumbed.map(box))) expect(Math.min(width, height)).toBeGreaterThan(43.9);
  expect((await box(student.bar("glue"))).height).toBe(44);
  await expect(student.verdict).toHaveText(say("Valid, but short of the target"));
  await expectAccessible(page);

  const still = await layout(student);
  await student.slide("cut rod", 2, -5);
  await expect(student.verdict).toHaveText(say("✕ Not valid"));
  await expect(student.remarks).toContainText(/cut plate.*cut rod.*saw/);
  expect(await layout(student)).toEqual(still);

  await page.reload();
  await expect(student.remarks).toContainText(/cut plate.*cut rod.*saw/);
  await student.slide("cut plate", 5, 2);
  await expect(student.result).toHaveAttribute("data-flow-time", "15");
  expect(await layout(student)).toEqual(still);

  // The student leaves, and comes back by the teacher's link.
  await page.goto("about:blank");
  await page.goto(link);
  await expect(student.remarks).toContainText(say("Your earlier work on this exercise is back."));
  await student.bar("drill rod").tap();
  await expect(student.field(say("Bar to move"))).toHaveValue("drill rod");
  await student.tap("One period earlier");
  // The thumb misses this narrow bar by a little.
  await student.slide("glue", 2, -2, (await box(student.bar("glue"))).width / 2 + 5);
  await expect(student.result).toHaveAttribute("data-flow-time", "13");
  await student.tap("One step earlier");
  await expect(student.verdict).toHaveText(say("✓ You have met the target."));
  await student.tap("Undo");
  await student.tap("Earlier, to the next edge");
  await expect(student.result).toHaveAttribute("data-flow-time", "11");
  expect(await layout(student)).toEqual(still);
  expect(await student.shopNames()).toEqual([TITLE]);
}

async function dropFiles(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.locator(".caveat").dispatchEvent("drop", { dataTransfer });
}

/** All the XML of a workbook. Each part of the archive starts with a header of 30 bytes. */
function xmlOf(workbook: Buffer): string {
  const starts = [...workbook.keys()].filter((start) => workbook.toString("hex", start, start + 4) === "504b0304");
  const part = (start: number): Buffer => workbook.subarray(start + 30 + workbook.readUInt16LE(start + 26) + workbook.readUInt16LE(start + 28));
  return starts.map((start) => inflateRawSync(part(start)).toString()).join("");
}

for (const [language, colorScheme] of LANGUAGES) {
  test(`an exercise is written, solved by touch, handed in and marked, in ${language}`, async ({ rondo: teacher, page, browser, site }) => {
    test.slow();
    const say = speaker(language);
    const expectTranslated = async (shown: Page): Promise<void> => {
      await expectAccessible(shown);
      // The teacher's own names stay as they are.
      if (language === "fr") expect((await englishOn(shown)).filter((text) => !["Bracket", "saw", "drill"].includes(text))).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    if (language === "fr") await teacher.useFrench();
    const link = await writeExercise(teacher, language);
    await expectTranslated(page);

    const student = await Student.opening(browser, link, language, { colorScheme });
    await solveByTouch(student, link);
    const handedIn = await student.handIn("Zoé Müller");
    await expectTranslated(student.page);
    const [download] = await Promise.all([student.page.waitForEvent("download"), student.tap("Download the file")]);
    expect(download.suggestedFilename()).toMatch(/Bracket.* – Zoé Müller\.json$/);
    const answer = JSON.parse(await readFile(await download.path(), "utf8")) as Answer;
    expect(unpack(handedIn)).toEqual(answer);
    await student.leave();

    const copier = await Student.opening(browser, link, language, { colorScheme });
    await copier.tap("Solution");
    await expect(copier.gantt).toHaveCount(0);
    await copier.tap("Show the solution");
    await expect(copier.gantt).toBeVisible();
    await expectTranslated(copier.page);
    await copier.tap("Copy the solution");
    await expect(copier.verdict).toHaveText(say("Target met (solution shown)"));
    // Neither undoing nor starting again takes that back.
    await copier.tap("Undo");
    await copier.field(say("Bar to move")).selectOption("glue");
    await copier.tap("One period later");
    await copier.tap("Start again");
    const revealed = await copier.handIn("Copier");
    await copier.leave();

    const altered = varied(answer, "Shortener", { glue: 3 });
    altered.operations = answer.operations.map((step) => (step.id === "glue" ? { ...step, duration: 1 } : step));
    const lines = [
      handedIn,
      `Mail from Cut: ${pack(site, { rondo: 2, ...varied(answer, "Cut", {}) }).slice(0, -25)}`,
      pack(site, varied(answer, "Overlapper", { "cut rod": 1 })),
      `<${pack(site, altered)}>.`,
      revealed,
      pack(site, varied(answer, "Twin one", { glue: 1 })),
      pack(site, varied(answer, "Twin two", { glue: 1 })),
      pack(site, varied(answer, "=SUM(A1)", { glue: 2 })),
      pack(site, varied(answer, "<b>Bold", { glue: 5 })),
      ...Array.from({ length: 11 }, (_, index) => pack(site, varied(answer, `Link ${index}`, { glue: 10 + index }))),
    ];
    const files = Array.from({ length: 9 }, (_, index) => [`${index}.json`, JSON.stringify(varied(answer, `File ${index}`, { glue: 30 + index }))] as const);
    await teacher.button(say("Mark the answers")).click();
    await teacher.field(say("Links of the answers")).fill(lines.join("\n"));
    await dropFiles(page, { "empty.json": "", ...Object.fromEntries(files) });

    const rows = page.locator(".marksheet tbody tr");
    await expect(rows).toHaveCount(30);
    const table = await rows.evaluateAll((all) => all.map((row) => [...row.querySelectorAll("td")].slice(2, -1).map((cell) => cell.textContent)));
    const [yes, no] = [say("yes"), say("no")];
    const figure = (value: string): string => (language === "fr" ? value.replace(".", ",") : value);
    const valid = (name: string, flowTime: number, objective: string, gap: string, rest = [yes, no, ""]): unknown[] => {
      return [name, yes, String(flowTime), figure(objective), figure(gap), flowTime <= 12 ? yes : no, ...rest];
    };
    const blanks = Array<string>(7).fill("");
    const quoted = (text: string): string => say('"{text}"', { text });
    const shortened = say("operation {id} takes {own}, not {set}", { id: quoted("glue"), own: 1, set: 2 });
    expect(table.slice(0, 9)).toEqual([
      valid("Zoé Müller", 11, "1.5714", "0.0"),
      ["Cut", say("unreadable: {cause}", { cause: say("the link is cut short; ask for all of it, or for the shop as a file") }), ...blanks],
      ["Overlapper", expect.stringMatching(/^non?\s?: .*cut rod.*cut plate.*saw/), "", "", "", no, yes, no, ""],
      // It is measured in the shop that was set, where the glue takes 2.
      valid("Shortener", 14, "2", "27.3", [say("no: {cause}", { cause: shortened }), no, ""]),
      valid("Copier", 15, "2.1429", "36.4", [yes, yes, ""]),
      valid("Twin one", 12, "1.7143", "9.1", [yes, no, "#7"]),
      valid("Twin two", 12, "1.7143", "9.1", [yes, no, "#6"]),
      valid("=SUM(A1)", 13, "1.8571", "18.2"),
      valid("<b>Bold", 16, "2.2857", "45.5"),
    ]);
    expect(table[20]).toEqual([say("(no name)"), say("unreadable: {cause}", { cause: say("the file is empty") }), ...blanks]);
    const others = [...table.slice(9, 20), ...table.slice(21)].map(([name, isValid, flowTime]) => [name, isValid, flowTime]);
    expect(others).toEqual([
      ...Array.from({ length: 11 }, (_, index) => [`Link ${index}`, yes, String(21 + index)]),
      ...Array.from({ length: 9 }, (_, index) => [`File ${index}`, yes, String(41 + index)]),
    ]);
    await expect(rows.nth(1)).toContainText("(Mail from Cut)");
    await expect(page.locator(".marksheet")).toContainText(say("Answers: {answers}. Valid: {valid}. Target met: {met}.", { answers: 30, valid: 27, met: 3 }));
    await expect(page.locator(".caveat")).toContainText(language === "fr" ? "ne peut pas empêcher de tricher" : "cannot stop cheating");
    await expect(page.locator("main.class b, main.class i")).toHaveCount(0);
    await expectAccessible(page);

    const csv = (await teacher.download(say("Export CSV"))).replaceAll('"', "").trimEnd().split("\r\n");
    expect(csv).toHaveLength(31);
    expect(csv[8]).toContain(`8,'=SUM(A1),${yes},13,1.8571,18.2,${no},${yes},${no},`);
    expect(csv[9]).toContain(`9,<b>Bold,${yes},16,`);
    expect(csv[5]).toContain(`Copier,${yes},15,2.1429,36.4,${no},${yes},${yes},`);
    expect(csv[4]).toContain(shortened.replaceAll('"', ""));
    const [workbook] = await Promise.all([page.waitForEvent("download"), teacher.button(say("Export xlsx")).click()]);
    const xml = xmlOf(await readFile(await workbook.path()));
    for (const text of ["=SUM(A1)", "&lt;b&gt;Bold", "Zoé Müller"]) expect(xml).toContain(`<t>${text}</t>`);
    expect(xml).not.toContain("<f>");

    await teacher.button(say("Open answer {number}", { number: 2 })).click();
    await teacher.button(say("Next")).click();
    const dialog = page.getByRole("dialog");
    await expect(dialog.getByRole("heading", { name: "3. Overlapper" })).toBeVisible();
    await expect(dialog.locator(".clash").first()).toBeAttached();
    await expectAccessible(page);
    await teacher.button(say("Next")).click();
    await teacher.button(say("Open it as it was handed in")).click();
    await expect(teacher.title).toHaveText(`${TITLE} – Shortener`);
    await expect(teacher.result).toHaveAttribute("data-flow-time", "13");
    // The marks are still there, against the exercise that was set.
    await teacher.button(say("Class")).click();
    await expect(rows.nth(3)).toContainText(shortened);
  });
}

test("each ready exercise can be set, and a seed always gives the same variant", async ({ rondo, page }) => {
  await rondo.button("Class").click();
  const ready = page.locator(".sources ul").last().getByRole("button");
  await expect(ready).toHaveCount(6);
  const variant = async (seed: string): Promise<string> => {
    await rondo.field("Seed").fill(seed);
    await rondo.button("Make a variant").click();
    await expect(rondo.field("Title")).toHaveValue(/, variant \d+$/);
    await rondo.button("Make the link").click();
    await expect(page.locator(".facts-of-start")).toContainText("The optimum is proved");
    await expect(page.locator(".facts-of-start")).not.toContainText("already meets");
    return rondo.field("Link for students").inputValue();
  };
  for (const exercise of await ready.all()) {
    await exercise.click();
    await expect(rondo.field("Instructions")).not.toHaveValue("");
    await variant("7");
  }
  await ready.nth(1).click();
  const link = await variant("2027");
  // The same as the native test finds.
  expect((unpack(link) as Answer).operations.map(({ duration }) => duration)).toEqual([7, 2, 4, 2, 6, 6]);
  await rondo.button("Make a variant").click();
  await expect(rondo.field("Link for students")).toHaveValue(link);
  await rondo.field("Seed").fill("1.5");
  await expect(rondo.button("Make a variant")).toBeDisabled();
  await rondo.field("Seed").fill("");
  await ready.nth(0).click();
  await rondo.button("Make a variant").click();
  await expect(rondo.field("Title")).toHaveValue(/^Coat and cap, variant \d+$/);
});

test("the largest ready exercise fits a phone, large or small, and shows the figures that it rests on", async ({ rondo, page, browser }) => {
  await rondo.button("Class").click();
  await page.getByRole("button", { name: "Three tanks" }).click();
  await rondo.button("Make the link").click();
  const link = await rondo.field("Link for students").inputValue();
  for (const viewport of [{ width: 390, height: 844 }, { width: 360, height: 640 }, { width: 844, height: 390 }]) {
    const student = await Student.opening(browser, link, "fr", { viewport });
    for (const part of [".task", ".sketch", ".nudges", ".exercise-actions"]) await expect(student.page.locator(part)).toBeInViewport({ ratio: 0.99 });
    await student.tap("Shop");
    await expect(student.page.getByRole("table", { name: /hoist/ }).getByRole("row").nth(1)).toHaveText("dock–123");
    await expectAccessible(student.page);
    await student.leave();
  }
});

test("a bar that is moved before its input says that it made a buffer", async ({ rondo, page, browser }) => {
  await rondo.button("Class").click();
  await page.getByRole("button", { name: "Candles" }).click();
  await rondo.button("Make the link").click();
  const student = await Student.opening(browser, await rondo.field("Link for students").inputValue());
  await expect(student.remarks).toContainText("A bar that starts before its input is ready gets a buffer");
  await expect(student.page.locator(".shop-tables tbody tr").nth(1)).toHaveText("pourmould80.9");
  const before = await box(student.bar("melt"));
  await student.bar("pour").tap();
  await student.tap("One period earlier");
  await expect(student.remarks).toContainText('"pour" starts before its input is ready, so it has a buffer of 1 lot. Buffers add 0.9');
  expect(await box(student.bar("melt"))).toEqual(before);
  await student.leave();
});

test("answers are marked against a link, and a link that is cut says so", async ({ rondo, page, site }) => {
  const exercise = { ...(JSON.parse(await readFile(BRACKET, "utf8")) as object), hide_solution: true };
  await rondo.button("Class").click();
  await rondo.button("Mark the answers").click();
  await rondo.field("Links of the answers").fill(pack(site, exercise));
  await expect(page.getByText("Give the exercise that was set")).toBeVisible();
  await rondo.field("Link of the exercise").fill(pack(site, exercise).slice(0, -30));
  await expect(rondo.alert).toContainText("Cannot open the exercise: the link is cut short");
  await rondo.field("Link of the exercise").fill(pack(site, exercise));
  await expect(page.locator(".marksheet tbody")).toContainText("it may be the exercise itself");
  await expect(rondo.alert).toHaveCount(0);
});
