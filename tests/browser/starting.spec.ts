// What a visitor sees when the page cannot start.
import { expect, expectAccessible, test } from "./rondo";

const LACKS = {
  WebAssembly: "delete window.WebAssembly",
  "vector instructions": "WebAssembly.validate = () => false",
  "the :has() selector": "{ const { supports } = CSS; CSS.supports = (...asked) => !asked[0].includes(':has') && supports(...asked); }",
};

for (const [feature, removal] of Object.entries(LACKS)) {
  test(`a browser without ${feature} is told which ones will do`, async ({ page, site }) => {
    await page.addInitScript(removal);
    await page.goto(site);
    await expect(page.getByRole("alert")).toContainText(/too old for Rondo.*trop ancien.*Safari, iOS 16\.4/s);
    await expect(page.getByText("Loading Rondo")).toBeHidden();
  });
}

test("a download that fails is said to have failed", async ({ page, site }) => {
  await page.route(/rondo-web-.*_bg\.wasm/, (route) => route.abort());
  await page.goto(site);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await expectAccessible(page);
});
