// Drawing a shop on an empty canvas, with the pointer and the keys alone.
import { box, centre, expect, type Rondo } from "./rondo";

export async function newShop(rondo: Rondo): Promise<void> {
  await (await rondo.showShops()).getByRole("button", { name: "New shop" }).click();
  await expect(rondo.nodes).toHaveCount(0);
}

/** Fills the form that has opened over a box: a name, a machine, a duration, and perhaps copies. */
export async function typeOperation(rondo: Rondo, name: string, ...others: string[]): Promise<void> {
  await expect(rondo.page.getByRole("group", { name: "Edit the operation" }).getByLabel("Name")).toBeFocused();
  await rondo.page.keyboard.type(name);
  for (const text of others) {
    await rondo.press("Tab");
    await rondo.page.keyboard.type(text);
  }
  await rondo.press("Enter");
  await expect(rondo.node(name)).toBeFocused();
}

/** Mix for 15 on a mixer, bake for 60 in one of 3 ovens, and pack for 10. It touches no setting. */
export async function drawBakery(rondo: Rondo): Promise<void> {
  await newShop(rondo);
  const steps = [["mix", "mixer", "15"], ["bake", "oven", "1h", "3"], ["pack", "bench", "10 min"]] as const;
  for (const [place, [name, ...others]] of steps.entries()) {
    await rondo.graph.dblclick({ position: { x: 120 + 220 * place, y: 70 } });
    await typeOperation(rondo, name, ...others);
  }
  for (const [from, to] of [["mix", "bake"], ["bake", "pack"]] as const) {
    await rondo.drag(await rondo.handle(from), centre(await box(rondo.node(to))));
  }
}
