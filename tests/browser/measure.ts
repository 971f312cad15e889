// Reads the Gantt chart as a person would: off the screen, against its own axis.
import { readFileSync } from "node:fs";

import { type Box, expect, type Rondo } from "./rondo";

/** Half a pixel: closer than anyone can see. */
const PRECISION = 0;

interface Drawn {
  bars: (Box & { operation: string; set: number })[];
  texts: (Box & { text: string; classes: string })[];
  chart: Box;
}

export async function drawn(rondo: Rondo): Promise<Drawn> {
  return rondo.gantt.evaluate((svg) => {
    const box = (element: Element): Box => element.getBoundingClientRect().toJSON() as Box;
    return {
      chart: box(svg),
      bars: [...svg.querySelectorAll<SVGElement>("[data-set]")].map((bar) => ({
        ...box(bar),
        operation: bar.dataset.operation ?? "",
        set: Number(bar.dataset.set),
      })),
      texts: [...svg.querySelectorAll("text")].map((text) => ({
        ...box(text),
        text: text.textContent,
        classes: text.getAttribute("class") ?? "",
      })),
    };
  });
}

/** Where the axis puts a time, going by its first and last numbers. */
export function axis({ texts }: Drawn): (time: number) => number {
  const lowest = Math.max(...texts.map(({ y }) => y));
  const ticks = texts
    .filter(({ y, text }) => y > lowest - 1 && /^−?[\d.]+$/.test(text))
    .map(({ x, width, text }) => ({ x: x + width / 2, time: Number(text.replace("−", "-")) }));
  const [first, last] = [ticks.at(0), ticks.at(-1)];
  if (!first || !last || first === last) throw new Error("the axis has fewer than two numbers");
  return (time) => first.x + ((time - first.time) * (last.x - first.x)) / (last.time - first.time);
}

function readJobShop(file: string): { id: string; machine: string; duration: number }[] {
  const lines = readFileSync(file, "utf8").split("\n");
  const jobs = lines.filter((line) => /^\s*\d/.test(line)).slice(1);
  return jobs.flatMap((line, job) =>
    [...line.matchAll(/(\d+)\s+(\d+)/g)].map(([, machine = "", duration], step) => ({
      id: `J${job + 1}.${step + 1}`,
      machine: `M${machine}`,
      duration: Number(duration),
    })),
  );
}

/** Each bar of each set is where the worker's schedule puts it, and no period is left unfilled. */
export async function expectBarsToMatchSchedule(rondo: Rondo, file: string): Promise<void> {
  const chart = await drawn(rondo);
  const schedule = await rondo.page.evaluate(() => window.sentSchedule);
  const [period, flowTime] = [await rondo.figure("period"), await rondo.figure("flow-time")];
  const end = (Math.ceil(flowTime / period) + 1) * period;
  const x = axis(chart);

  for (const [index, { id, machine, duration }] of readJobShop(file).entries()) {
    const start = Number(schedule?.placements[index]?.start);
    const bars = chart.bars.filter((bar) => bar.operation === id);
    const row = chart.texts.find(({ text }) => text === machine);
    for (const bar of bars) {
      const place = `${id} of set ${bar.set}`;
      expect(bar.x, place).toBeCloseTo(x(start + bar.set * period), PRECISION);
      expect(bar.width, place).toBeCloseTo(Math.max(x(duration) - x(0), 1.5), PRECISION);
      expect(Math.abs(bar.y + bar.height / 2 - (row ? row.y + row.height / 2 : 0)), place).toBeLessThan(2);
    }
    const sets = bars.map(({ set }) => set);
    for (let set = Math.floor(-(start + duration) / period) + 1; start + set * period < end; set++) {
      expect(sets, id).toContain(set);
    }
  }
}

/** No two labels overlap, none leaves the chart, and a bar's label stays on a bar. */
export async function expectTidyLabels(rondo: Rondo): Promise<void> {
  const { texts, bars, chart } = await drawn(rondo);
  // A text's box takes in the line spacing, which its letters do not fill.
  const inked = texts.map((text) => ({ ...text, y: text.y + 0.2 * text.height, height: 0.6 * text.height }));
  const within = (inner: Box, outer: Box): boolean =>
    inner.x >= outer.x - 0.5 &&
    inner.y >= outer.y - 0.5 &&
    inner.x + inner.width <= outer.x + outer.width + 0.5 &&
    inner.y + inner.height <= outer.y + outer.height + 0.5;
  const overlap = (one: Box, other: Box): boolean =>
    one.x < other.x + other.width &&
    other.x < one.x + one.width &&
    one.y < other.y + other.height &&
    other.y < one.y + one.height;

  const faults = inked.flatMap((label, index) => [
    ...(within(label, chart) ? [] : [`${label.text} leaves the chart`]),
    ...(!label.classes.includes("bar-label") || bars.some((bar) => within(label, bar))
      ? []
      : [`${label.text} spills from its bar`]),
    ...inked.slice(0, index).flatMap((other) => (overlap(label, other) ? [`${label.text} covers ${other.text}`] : [])),
  ]);
  expect(texts.length).toBeGreaterThan(10);
  expect(faults).toEqual([]);
}
