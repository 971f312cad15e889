// The main flows in Firefox and in WebKit. A browser that `cargo xtask` could not get is skipped.
import { writeFileSync } from "node:fs";

import { pack } from "./links";
import { startFirefox, startWebKit } from "./other-browsers";
import { DIST, expect, serve, test } from "./rondo";
import { Visitor } from "./visitor";

const BROWSERS = [
  ["Firefox", process.env.RONDO_FIREFOX, startFirefox],
  ["WebKit", process.env.RONDO_WEBKIT_DRIVER, startWebKit],
] as const;
const PRESSES = { rondo: 1, name: "Presses", machines: [{ id: "press" }], operations: ["a", "b"].map((id) => ({ id, machine: "press", duration: 4 })) };

const node = (operation: string): string => `[data-view=graph] [data-operation=${operation}] .box`;
const bar = (operation: string): string => `[data-view=gantt] [data-operation=${operation}][data-set="0"]`;

for (const [name, program, start] of BROWSERS) {
  test.describe(name, () => {
    test.skip(!program, `${name} is not installed`);
    let visitor: Visitor;
    const screenshot = (title: string): Promise<unknown> => visitor.screenshot(test.info().outputPath(`${title}.png`));

    test.beforeEach(async () => {
      visitor = new Visitor(await start(program ?? ""));
    });
    test.afterEach(async () => {
      await screenshot("last").finally(visitor.browser.close);
    });

    test("opens, draws, solves, exports, shares and teaches", async ({ site }) => {
      const { browser } = visitor;
      await browser.goto(site);
      await visitor.sees("[data-status=optimal][data-period='16']");
      await visitor.sees(bar("bake"));
      expect(await browser.evaluate(`getComputedStyle(document.querySelector('${bar("mix")}')).fill`)).toBe("rgb(47, 111, 181)");
      await screenshot("first-visit");
      await visitor.click("Wheel");
      await visitor.sees("[data-view=wheel] [data-operation=bake]");
      await screenshot("wheel");

      const table = test.info().outputPath("shop.csv");
      writeFileSync(table, "task,machine,time\ncut,saw,3\ntrim,saw,4\n");
      await browser.upload(table);
      await visitor.sees("[data-status=optimal][data-period='7']");
      await screenshot("table");

      await visitor.click("shop.csv", "h1 button");
      await visitor.sees("dialog", "Back up all shops");
      await screenshot("shops");
      await visitor.click("New shop");
      await visitor.sees("h1", "Untitled shop");
      const canvas = await visitor.box(".canvas");
      for (const [place, fields] of ["mix\tmixer\t15\n", "bake\toven\t1h\t3\n"].entries()) {
        await browser.click([canvas.x + 150 + 300 * place, canvas.y + 70], 2);
        await visitor.sees(".in-place :focus");
        await browser.type(fields);
        await visitor.sees(node(fields.split("\t")[0] ?? ""));
      }
      const mix = await visitor.box(node("mix"));
      await browser.drag([mix.x + mix.width, mix.y + mix.height / 2], await visitor.centre(node("bake")));
      await visitor.sees("[data-status=optimal][data-period='20'][data-flow-time='75']");
      expect(await browser.evaluate("String(getSelection())")).toBe("");
      await screenshot("drawn");

      const svg = (await visitor.exported("Gantt chart", "SVG")).toString();
      const png = await visitor.exported("Gantt chart", "PNG");
      writeFileSync(test.info().outputPath("exported.png"), png);
      expect(svg).toContain("mixer");
      expect([png.toString("ascii", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2 * Number(/width="(\d+)"/.exec(svg)?.[1])]);
      expect((await visitor.exported("Schedule", "CSV")).toString()).toMatch(/^oven,1,bake,/m);

      await visitor.click("Share");
      const link = String(await visitor.value("document.querySelector('input#link').value"));
      await visitor.click("Lesson");
      await visitor.sees(".reading", "105 min");
      await screenshot("lesson");
      await visitor.click("Next");
      await visitor.sees("[data-status][data-period='9']");
      await visitor.click("Fold", ".lesson button");
      await visitor.sees("[data-status][data-period='5']");

      await browser.goto("about:blank");
      await visitor.value("location.href === 'about:blank'");
      await browser.goto(link);
      await visitor.sees("[data-status=feasible][data-period='20'][data-flow-time='75']");
    });

    test("in Present, a bar follows the pointer, and its figures appear beside it", async ({ site }) => {
      await visitor.browser.goto(pack(site, { ...PRESSES, settings: { period: 16 } }));
      await visitor.sees("[data-status=optimal]");
      // The full screen would take a window manager.
      await visitor.browser.evaluate("void (Element.prototype.requestFullscreen = () => Promise.resolve())");
      await visitor.click("More", ".more > button");
      await visitor.click("Present");
      await visitor.value("getComputedStyle(document.querySelector('main')).zoom > 1.2");
      const [x, y] = await visitor.centre(bar("b"));
      await visitor.browser.click([x, y]);
      const [tooltip, pointed] = [await visitor.box(".tooltip", "b"), await visitor.box(bar("b"))];
      const gaps = [tooltip.x - pointed.x - pointed.width, pointed.x - tooltip.x - tooltip.width, tooltip.y - pointed.y - pointed.height, pointed.y - tooltip.y - tooltip.height];
      expect(Math.max(...gaps)).toBeGreaterThan(0);
      expect(Math.max(...gaps)).toBeLessThan(25);
      await screenshot("present");

      await visitor.click("Stop presenting");
      await visitor.click("More", ".more > button");
      await visitor.click("By hand");
      await visitor.click("More", ".more > button");
      await visitor.click("Present");
      await visitor.sees(".presenting .sketch");
      const moved = await visitor.box(bar("b"));
      const grip = await visitor.centre(bar("b"));
      await visitor.browser.drag(grip, [grip[0] + moved.width, grip[1]]);
      await visitor.sees("[data-status][data-flow-time='12']");
    });

    test("works offline, and hands over its shops when the site has moved", async () => {
      const [oldHost, newHost] = [await serve(DIST), await serve(DIST)];
      await visitor.browser.goto(pack(oldHost.address, PRESSES));
      await visitor.sees("[data-status=optimal]");
      await visitor.sees("header", "Ready for use offline");
      oldHost.moveTo(newHost.address);
      await visitor.browser.goto(`${oldHost.address}?lang=en#lesson/copies`);
      await visitor.sees("a", "Back up all shops");
      await screenshot("moved");
      await visitor.click("Go on to Rondo", "a");
      await visitor.sees("[data-status=optimal][data-period='18']");
      expect(await visitor.browser.evaluate("location.href")).toBe(`${newHost.address}?lang=en#lesson/copies`);

      await visitor.sees("header", "Ready for use offline");
      oldHost.stop();
      newHost.stop();
      await visitor.browser.goto(pack(`${newHost.address}?lang=fr`, PRESSES));
      await visitor.sees("[lang=fr] [data-status=optimal][data-period='8']");
    });
  });
}
