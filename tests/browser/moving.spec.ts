// The site moves, and a visitor comes back to its old address.
import type { Page } from "@playwright/test";

import { pack } from "./links";
import { DIST, expect, expectAccessible, type Host, Rondo, serve, test } from "./rondo";

test.use({ serviceWorkers: "allow" });

const SHOP = { rondo: 1, name: "Sawmill", machines: [{ id: "saw" }], operations: [{ id: "cut", machine: "saw", duration: 7 }] };

let oldHost: Host;
let newHost: Host;
test.beforeEach(async () => {
  [oldHost, newHost] = [await serve(DIST), await serve(DIST)];
});
test.afterEach(() => {
  oldHost.stop();
  newHost.stop();
});

async function visit(page: Page, shop?: object): Promise<Rondo> {
  const rondo = new Rondo(page);
  await page.goto(oldHost.address);
  await expect(page.getByText("Ready for use offline")).toBeVisible();
  if (shop) {
    await rondo.pick("shop.json", shop);
    await rondo.expectOptimal({ period: "7" });
  }
  await page.goto("about:blank");
  return rondo;
}

test("within its origin, every visit follows it, with its link and its shops", async ({ page }) => {
  const rondo = await visit(page, SHOP);
  const address = oldHost.address.replace("planning", "scheduling");
  oldHost.moveTo(address);
  await page.goto(oldHost.address);
  await expect(page).toHaveURL(address);
  await expect(rondo.title).toHaveText("Sawmill");
  await page.goto(`${oldHost.address}?lang=fr#lesson/copies`);
  await rondo.expectOptimal({ period: "18" });
  await expect(page).toHaveURL(`${address}?lang=fr#lesson/copies`);
});

test("to another origin, a visitor with no shops goes straight there", async ({ page }) => {
  const rondo = await visit(page);
  oldHost.moveTo(newHost.address);
  await page.goto(`${oldHost.address}?lang=fr#lesson/copies`);
  await rondo.expectOptimal({ period: "18" });
  await expect(page).toHaveURL(`${newHost.address}?lang=fr#lesson/copies`);
});

test("to another origin, saved shops are offered as a backup that opens there", async ({ page }) => {
  const rondo = await visit(page, SHOP);
  oldHost.moveTo(newHost.address);
  await page.goto(pack(oldHost.address, { ...SHOP, name: "From a link" }));
  await expect(rondo.title).toHaveText("Rondo has a new address");
  await expectAccessible(page);
  const [backup] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: "Back up all shops" }).click()]);
  await page.getByRole("link", { name: "Go on to Rondo" }).click();
  await expect(rondo.title).toHaveText("From a link");
  await expect(page).toHaveURL(newHost.address);
  await rondo.open(await backup.path());
  await expect(page.getByText("1 shop was added")).toBeVisible();
  expect(await rondo.shopNames()).toEqual(["From a link", "Sawmill"]);

  // They stay within reach, even with the old host gone.
  oldHost.stop();
  await page.goto(`${oldHost.address}moved.html?lang=fr`);
  await expect(page.getByRole("link", { name: "Sauvegarder tous les ateliers" })).toBeVisible();
});

test("a browser that kept no release gets its shops from a host that still serves the page for that", async ({ browser }) => {
  const rondo = new Rondo(await browser.newPage({ serviceWorkers: "block" }));
  await rondo.page.goto(pack(oldHost.address, SHOP));
  await rondo.expectOptimal({ period: "7" });
  oldHost.moveTo(newHost.address, ["moved.html", "moved.js"]);
  await rondo.page.goto(`${oldHost.address}moved.html`);
  await expect(rondo.page.getByRole("link", { name: "Back up all shops" })).toBeVisible();
  await rondo.page.close();
});
