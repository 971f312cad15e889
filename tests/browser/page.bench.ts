// `cargo xtask bench-page FOLDER`: prints how fast the editor is. It judges nothing.
import { writeFileSync } from "node:fs";
import path from "node:path";

import type { Page } from "@playwright/test";

import { inWorker, natively } from "./alike";
import { generatedShop } from "./generated";
import { box, centre, expect, fixture, type Rondo, test } from "./rondo";

const WORK = 400_000_000;
const STOPS = 4;
const shop = (name: string): string => path.join(process.env.RONDO_BENCHMARK_SHOPS ?? "", name);
const quantile = (values: number[], share: number, digits = 1): string =>
  ([...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? 0).toFixed(digits);

/** The lengths of the frames, and of the tasks over 50 ms, while something is done. */
async function watch(page: Page, act: () => Promise<void>): Promise<{ frames: number[]; tasks: number[] }> {
  const record = await page.evaluateHandle(() => {
    const seen = { frames: [] as number[], tasks: [] as number[] };
    const observer = new PerformanceObserver((list) => seen.tasks.push(...list.getEntries().map((task) => task.duration)));
    observer.observe({ type: "longtask" });
    const frame = (last: number): number =>
      requestAnimationFrame((now) => {
        seen.frames.push(now - last);
        frame(now);
      });
    requestAnimationFrame(frame);
    return seen;
  });
  await act();
  return record.jsonValue();
}

async function stop(rondo: Rondo): Promise<void> {
  await rondo.figure("objective");
  await rondo.button("Stop").click();
  await expect(rondo.result).not.toHaveAttribute("data-status", "solving");
}

test("dragging a box among 300", async ({ rondo, page }) => {
  await rondo.open(shop("large.json"));
  await stop(rondo);
  for (const view of ["as opened", "all in sight"]) {
    const canvas = await box(rondo.graph);
    const places = await Promise.all((await rondo.nodes.all()).map(async (node) => centre(await box(node))));
    const [x = 0, y = 0] = places.find(([x, y]) => x > canvas.x && x < canvas.x + canvas.width && y > canvas.y && y < canvas.y + canvas.height) ?? [];
    const { frames } = await watch(page, async () => {
      await page.mouse.move(x, y);
      await page.mouse.down();
      for (let step = 1; step <= 300; step++) await page.mouse.move(x + 80 * Math.sin(step / 12), y + step / 6);
      await page.mouse.up();
    });
    await expect(rondo.button("Undo")).toBeEnabled();
    const rate = (1000 * frames.length) / frames.reduce((sum, frame) => sum + frame);
    console.log(`drag, ${view}: ${rate.toFixed(1)} frames a second; 99th percentile ${quantile(frames, 0.99)} ms`);
    await rondo.press("ControlOrMeta+z", "Shift+Digit1");
  }
});

test("from an edit of the Bar stool to its chart", async ({ rondo, page }) => {
  await rondo.node("weld").click();
  const delays: number[] = [];
  for (let duration = 21; duration <= 40; duration++) {
    const timing = await page.evaluateHandle((period) => {
      const shown = new Promise<number>((resolve) => {
        new MutationObserver(() => {
          if (document.querySelector(`[data-period="${period}"][data-status=optimal]`)) {
            // The timer runs once that frame has been painted.
            requestAnimationFrame(() => setTimeout(() => { resolve(performance.now() - window.askedAt); }));
          }
        }).observe(document.body, { attributes: true, subtree: true });
      });
      return { shown };
    }, duration);
    await rondo.enter("Duration", String(duration));
    delays.push(await timing.evaluate(({ shown }) => shown));
  }
  console.log(`edit to proved chart, after the pause: median ${quantile(delays, 0.5)} ms, slowest ${quantile(delays, 1)} ms`);
});

test("opening, panning and zooming 3,000 operations while they are solved", async ({ rondo, page }) => {
  const report = async (name: string, act: () => Promise<void>): Promise<void> => {
    const { tasks } = await watch(page, act);
    console.log(`${name}: longest task ${tasks.length ? `${quantile(tasks, 1)} ms` : "under 50 ms"}`);
  };
  await (await rondo.setting("Time limit")).selectOption("600");
  await report("open", async () => {
    await rondo.open(shop("plant.json"));
    await page.waitForTimeout(4000);
  });
  for (const [name, chart] of [["graph", rondo.graph], ["Gantt", rondo.gantt]] as const) {
    await page.mouse.move(...centre(await box(chart)));
    await report(`pan and zoom the ${name}`, async () => {
      for (const zoom of [100, -100]) {
        for (let notch = 0; notch < 20; notch++) {
          await page.mouse.wheel(30, zoom);
          await page.keyboard.down("Control");
          await page.mouse.wheel(0, zoom);
          await page.keyboard.up("Control");
          await page.waitForTimeout(30);
        }
      }
    });
  }
  await report("stop and save", () => stop(rondo));
  await rondo.button("Pin").click();
  for (const [view, drawn] of [["Work lists", ".cards"], ["Compare", ".lanes"], ["Improve", ".improve button[aria-describedby]"]] as const) {
    await report(view, async () => {
      await rondo.view(view);
      await page.locator(drawn).first().waitFor();
      await page.waitForTimeout(2000);
    });
  }
});

/** Presses Stop, and gives the milliseconds until the leading solver has the message. The page ends the others. */
async function timeStop(rondo: Rondo): Promise<number> {
  const solvers = rondo.page.workers().filter((worker) => worker.url().includes("program=solver"));
  await Promise.all(solvers.map((worker) => worker.evaluate(() => {
    addEventListener("message", ({ data }: MessageEvent<unknown>) => {
      if (data === "Stop") console.debug(`heard Stop at ${Date.now()}`);
    });
  })));
  const heard = rondo.page.waitForEvent("console", (message) => message.text().startsWith("heard Stop"));
  const pressed = await rondo.button("Stop").evaluate((button: HTMLElement) => {
    if (!document.querySelector("[data-status=solving]")) throw new Error("the search is over already");
    const now = Date.now();
    button.click();
    return now;
  });
  const delay = Number((await heard).text().split(" ").at(-1)) - pressed;
  await expect(rondo.result).not.toHaveAttribute("data-status", "solving");
  return delay;
}

test("the worker against the command, and Stop", async ({ rondo, page }) => {
  test.slow();
  const largest = test.info().outputPath("largest.json");
  writeFileSync(largest, JSON.stringify(generatedShop(20_000)));
  await (await rondo.setting("Time limit")).selectOption("600");
  for (const file of [fixture("hard-job-shop.txt"), shop("large.json"), shop("plant.json"), largest]) {
    const delays: number[] = [];
    await page.locator("input[type=file]").setInputFiles(file);
    await expect(rondo.result).toHaveAttribute("data-status", "solving");
    await rondo.figure("objective");
    for (let round = 0; round < STOPS; round++) {
      await page.waitForTimeout(600);
      delays.push(await timeStop(rondo));
      if (round < STOPS - 1) await rondo.button("Solve").click();
    }
    const ratios: number[] = [];
    let alike = "the same schedule";
    for (let round = 0; round < 5; round++) {
      const [worker, native] = [await inWorker(rondo, WORK), natively("release", file, WORK)];
      if (JSON.stringify(worker.starts) !== JSON.stringify(native.starts)) alike = "ANOTHER SCHEDULE";
      ratios.push(worker.seconds / native.seconds);
    }
    const [least, median, most] = [0, 0.5, 1].map((share) => quantile(ratios, share, 2));
    console.log(`${path.basename(file)}: worker ÷ native ${median} (${least} to ${most}), ${alike}; slowest Stop ${quantile(delays, 1)} ms`);
  }
});
