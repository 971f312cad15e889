import { expect, expectAccessible, Rondo, test } from "./rondo";
import { englishOn, LANGUAGES, speaker } from "./words";

for (const [language, colorScheme] of LANGUAGES) {
  test(`the whole lesson, with its figures, in ${language}`, async ({ rondo, page, site }) => {
    const say = speaker(language);
    const click = (english: string): Promise<void> => rondo.button(say(english)).click();
    const expectFigures = async (...figures: number[]): Promise<void> => {
      const mark = language === "fr" ? "," : ".";
      const written = figures.map((figure) => String(figure).replace(".", mark));
      await expect.poll(async () => (await page.locator(".reading").innerText()).match(/\d+([.,]\d+)?/g)).toEqual(written);
    };
    const next = async (id: string): Promise<void> => {
      await expectAccessible(page);
      if (language === "fr") expect(await englishOn(page)).toEqual([]);
      await click("Next");
      await expect(page).toHaveURL(`${site}?lang=${language}#lesson/${id}`);
    };
    await page.emulateMedia({ colorScheme });
    if (language === "fr") await rondo.useFrench();
    await expect(page.locator("html")).toHaveAttribute("lang", language);
    await click("Lesson");
    await expect(page.locator(".lesson")).toContainText(/1972, L\. Németi/);
    await expectFigures(30, 105, 3.5);
    await page.getByRole("slider").fill("105");
    await expectFigures(105, 105, 1);
    await page.getByRole("slider").fill("29");
    await expectFigures(30, 29);

    await next("folding");
    await expectFigures(9, 5, 4);
    await expect(rondo.result).toHaveAttribute("data-period", "9");
    await click("Fold");
    await expect(page.locator(".clash").first()).toBeAttached();
    await expect(rondo.result).toHaveAttribute("data-period", "5");

    await next("sussmann");
    await expectFigures(7, 15);
    await page.locator(".orders button").last().click();
    await expectFigures(7, 15);
    await page.locator(".orders button").first().click();
    await page.locator(".orders button").last().click();
    await expectFigures(7, 11);

    await next("order");
    await expectFigures(11, 15);

    await next("buffers");
    await expectFigures(3, 1.1, 17, 3.9333);
    for (const model of ["No buffers", "Charged per lot"]) {
      await click(model);
      await expectFigures(30, 5);
    }

    await next("longer-period");
    await expectFigures(22, 2, 40, 1.82);
    await click("Shortest possible");
    await expectFigures(20, 0, 58, 2.9);

    await next("copies");
    await expectFigures(16, 17, 18, 18);
    await expect(page.locator(".verdict")).toContainText(say("with the greedy split"));
    await click("Chosen by the solver");
    await expectFigures(17, 17, 17, 17);
    await expect(page.locator(".verdict")).toContainText(say("with fixed copies"));

    await next("search");
    await expectFigures(1.5714);
    await click("Last");
    await expect(page.locator(".account .praise")).toContainText(language === "fr" ? "1,5714" : "1.5714");

    // The figures of the second chapter follow from its shops by hand, but for the hoist's.
    await next("ovens");
    await expectFigures(120, 70);
    await click("Taking turns");
    await expectFigures(120, 60);

    await next("operator");
    await expectFigures(75, 60, 15);
    for (const people of ["Two people", "Three people"]) {
      await click(people);
      await expect(rondo.button(say(people))).toHaveAttribute("aria-pressed", "true");
      await expectFigures(60);
    }

    await next("colours");
    await expectFigures(70, 190, 40);
    await page.locator(".orders button").nth(1).click();
    await expectFigures(40, 160);
    await expect(rondo.result).toHaveAttribute("data-period", "160");

    await next("hoist");
    await expectFigures(202, 480, 2.38);
    await click("One rack at a time");
    await expectFigures(458, 458, 1);

    await next("periods-that-fail");
    await expectFigures(202);
    for (const [period, fits] of [[200, false], [220, true], [250, false], [280, true], [310, false], [340, false], [370, false], [400, true]] as const) {
      await rondo.button(`${period} s ?`).click();
      await expect(rondo.button(`${period} s ${fits ? "✓" : "✕"}`)).toBeVisible();
      await expect(rondo.result).toHaveAttribute("data-status", fits ? "optimal" : "infeasible");
      await expectFigures(period);
    }
    await expectAccessible(page);
    if (language === "fr") expect(await englishOn(page)).toEqual([]);

    // Trying things has saved nothing, and the page goes back to where it was.
    await click("Finish");
    await expect(rondo.title).toHaveText(say("Bar stool"));
    expect(await rondo.shopNames()).toEqual([]);
  });
}

test("each step has a link, which brings its language", async ({ browser, site }) => {
  const rondo = new Rondo(await browser.newPage());
  await rondo.page.goto(`${site}?lang=fr#lesson/copies`);
  await rondo.expectOptimal({ period: "18" });
  await rondo.page.getByRole("link", { name: /Sussmann/ }).click();
  await rondo.page.reload();
  await expect(rondo.page.locator(".lesson h2")).toHaveText("3. La construction de Sussmann");
  await rondo.page.getByRole("link", { name: "II. Cellules réelles" }).click();
  await rondo.page.getByRole("link", { name: /Un palan/ }).click();
  await rondo.page.reload();
  await expect(rondo.page).toHaveURL(`${site}?lang=fr#lesson/hoist`);
  await rondo.expectOptimal({ period: "202" });
  await rondo.page.close();
});

test("French reaches every view and the errors, lasts, and leaves the user's names alone", async ({ rondo, page }) => {
  await rondo.useFrench();
  await rondo.expectOptimal({});
  await expect(rondo.result).toContainText("Cycle de fabrication");
  for (const view of ["Roue", "Améliorer", "Fiches de travail", "Comparer", "Pourquoi pas moins\u00a0?", "À la main", "Compromis", "Recherche", "Progression", "Tableau", "Machines", "Exporter"]) {
    await rondo.view(view);
    await expect(page.locator(".why li, .message, .stand-in").filter({ hasText: "…" })).toHaveCount(0);
    expect(await englishOn(page), view).toEqual([]);
  }
  await rondo.press("Escape");
  await rondo.pick("faux.csv", "task,time\ncut,\n");
  await expect(rondo.alert).toContainText("ligne 2, colonne « time » : opération « cut » : elle n’a pas de durée");
  await rondo.pick("own.json", { rondo: 1, machines: [{ id: "saw" }], operations: [{ id: "cut", machine: "saw", duration: 3 }], settings: { period: 2 } });
  await expect(rondo.alert).toContainText("La machine « saw » est surchargée");
  await page.reload();
  await expect(rondo.button("Résoudre")).toBeVisible();
  await expect(rondo.node("cut")).toBeVisible();
});

test("the presenter fills the screen, has large type and follows the arrow keys", async ({ rondo, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await rondo.button("Lesson").click();
  const heading = page.locator(".lesson h2");
  await expect(heading).toBeVisible();
  const before = (await heading.boundingBox())?.height ?? Infinity;
  await rondo.view("Present");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  expect((await heading.boundingBox())?.height).toBeGreaterThan(1.5 * before);
  for (const [key, step] of [["ArrowRight", "2."], ["PageDown", "3."], ["ArrowLeft", "2."]] as const) {
    await rondo.press(key);
    await expect(heading).toContainText(step);
  }
  await rondo.press("Escape");
  await expect(rondo.button("Share")).toBeVisible();
});
