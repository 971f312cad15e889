// Whatever the page says is proved must be proved for the model as it is set, its period included.
import { expect, type Rondo, test } from "./rondo";

/** Shows the point of the trade-off at this period, once every point is proved. */
async function choosePeriod(rondo: Rondo, period: string): Promise<void> {
  await rondo.view("Trade-off");
  await expect(rondo.page.locator(".trade-off")).toHaveAttribute("aria-busy", "false");
  await rondo.button(period).click();
  await expect(rondo.result).toHaveAttribute("data-period", period);
}

const LANGUAGES = [
  {
    name: "English",
    tradeOff: "Trade-off",
    atItsPeriod: "✓ Best at this periodproved for this period only",
    onTheFront: "✓ Validproved: at this period, nothing is better in both flow time and buffer cost",
  },
  {
    name: "French",
    tradeOff: "Compromis",
    atItsPeriod: "✓ Meilleur à cette périodeprouvé pour cette période seulement",
    onTheFront: "✓ Valideprouvé : à cette période, rien ne fait mieux à la fois en cycle de fabrication et en coût du stock",
  },
];

for (const { name, tradeOff, atItsPeriod, onTheFront } of LANGUAGES) {
  test(`a proved point of the trade-off is feasible, and says in ${name} what was proved`, async ({ rondo, page }) => {
    if (name === "French") await rondo.useFrench();
    await rondo.view(tradeOff);
    await expect(page.locator(".trade-off")).toHaveAttribute("aria-busy", "false");
    await rondo.button("30").click();
    await expect(rondo.result).toHaveAttribute("data-period", "30");
    await expect(rondo.result).toHaveAttribute("data-status", "feasible");
    await expect(rondo.result.locator(".verdict")).toHaveText(atItsPeriod);

    await rondo.view(tradeOff);
    await page.locator(".trade-off .dot").last().click();
    await expect(rondo.result).toHaveAttribute("data-status", "feasible");
    await expect(rondo.result.locator(".verdict")).toHaveText(onTheFront);
  });
}

test("the exported chart and the report of a point claim no optimum", async ({ rondo, page }) => {
  expect((await rondo.exported("Gantt chart", "SVG")).toString()).toContain("Proved optimal");
  await choosePeriod(rondo, "30");
  expect((await rondo.exported("Gantt chart", "SVG")).toString()).toContain("Valid, not proved optimal");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#report")).toContainText("Valid, not proved optimal");
});

test("Why not shorter? does not take a point's period for the most profitable", async ({ rondo, page }) => {
  await rondo.openExample("Enamel signs");
  await rondo.expectOptimal({ period: "22" });
  await rondo.view("Why not shorter?");
  const why = page.locator(".why");
  await expect(why).toContainText("this one gives a greater profit");
  await choosePeriod(rondo, "28");
  await rondo.view("Why not shorter?");
  await expect(why).toContainText("The period was chosen, and leaves it idle for 8 min.");
  await expect(why).toContainText("At this period, no other order is quicker: that is proved.");
});

test("the paper's tree says when it covers only one period, or only the greedy split", async ({ rondo, page }) => {
  const lastNode = async (): Promise<void> => {
    await rondo.view("Search");
    await rondo.button("Last").click();
  };
  await rondo.openExample("Enamel signs");
  await rondo.expectOptimal({ period: "22" });
  await lastNode();
  await expect(page.locator(".account")).toContainText(/nothing is better than [\d.]+ at a period of 22\./);

  const operations = [3, 3, 2, 2, 2].map((duration, index) => ({ id: `part ${index}`, machine: "lathe", duration }));
  await rondo.pick("lathes.json", { rondo: 1, machines: [{ id: "lathe", copies: 2 }], operations });
  await rondo.expectOptimal({ period: "6" });
  await lastNode();
  await expect(page.locator(".account")).toContainText(/nothing is better than [\d.]+ at a period of \d+ with the paper's greedy split\./);
});
