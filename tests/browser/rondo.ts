// The `rondo` fixture: the built site, served from a subfolder, with the Bar stool example open and solved.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";

import { test as base, expect, type Frame, type Locator, type Page } from "@playwright/test";
import axe from "axe-core";
import sirv from "sirv";

const SUBFOLDER = "/courses/planning/rondo";
const TESTS = path.dirname(import.meta.dirname);
export const DIST = path.join(TESTS, "..", "dist");

export const fixture = (name: string): string => path.join(TESTS, "fixtures", name);

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export async function box(locator: Locator): Promise<Box> {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x, y, width, height };
  });
}

export const centre = ({ x, y, width, height }: Box): [number, number] => [x + width / 2, y + height / 2];

/** A problem file, as far as the tests read one. */
export interface ProblemFile {
  name?: string;
  machines: { id: string; copies?: number }[];
  operations: { id: string; machine?: string; duration: number; position: [number, number] }[];
  precedences: { from: string; to: string; lag?: number }[];
  schedule?: { status: string; operations: { id: string; start: number }[] };
}

export class Rondo {
  readonly result: Locator;
  readonly gantt: Locator;
  readonly graph: Locator;
  readonly alert: Locator;
  readonly title: Locator;
  readonly nodes: Locator;

  constructor(readonly page: Page) {
    this.result = page.locator("[data-status]");
    this.gantt = page.locator("svg[data-view=gantt]");
    this.graph = page.locator("svg[data-view=graph]");
    this.alert = page.getByRole("alert");
    this.title = page.getByRole("heading", { level: 1 });
    this.nodes = this.graph.locator("[data-operation]");
  }

  bar(operation: string, set = 0): Locator {
    return this.gantt.locator(`[data-operation="${operation}"][data-set="${set}"]`);
  }

  node(operation: string): Locator {
    return this.graph.locator(`[data-operation="${operation}"]`);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Shows a view of the lower pane, whether it has a tab or is in the menu. */
  async view(name: string): Promise<void> {
    if (!(await this.button(name).isVisible())) await this.page.locator(".more > button").click();
    await this.button(name).click();
  }

  /** Changes to French, which has to be downloaded first. */
  async useFrench(): Promise<void> {
    await this.button("Français").click();
    await expect(this.page.locator("html")).toHaveAttribute("lang", "fr");
  }

  /** A field of the goal panel, which takes the place of the selection's. */
  async setting(label: string): Promise<Locator> {
    const close = this.button("Back to the goal");
    if (await close.isVisible()) await close.click();
    return this.unfolded(label);
  }

  private async unfolded(label: string): Promise<Locator> {
    const folded = this.page.locator(".goal details:not([open])").filter({ has: this.field(label) });
    if (await folded.count()) await folded.locator("summary").click();
    return this.field(label);
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Opens a file, and waits until its shop has replaced the example. */
  async open(file: string): Promise<void> {
    await this.page.locator("input[type=file]").setInputFiles(file);
    await expect(this.page).not.toHaveTitle(/Bar stool/);
  }

  async pick(name: string, content: string | object): Promise<void> {
    const buffer = Buffer.isBuffer(content) ? content : Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
    await this.page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
  }

  /** Types over a field's text, and presses Enter. */
  async enter(label: string, text: string): Promise<void> {
    await (await this.unfolded(label)).fill(text);
    await this.field(label).press("Enter");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async drag(from: [number, number], to: [number, number]): Promise<void> {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 5 });
    await this.page.mouse.up();
  }

  async handle(operation: string): Promise<[number, number]> {
    const { x, y, width, height } = await box(this.node(operation).locator(".box"));
    return [x + width, y + height / 2];
  }

  /** The text of the file that a button downloads. */
  async download(button = "Save file"): Promise<string> {
    if (["Save file", "Enregistrer"].includes(button)) await this.page.getByRole("button", { name: /^Export(er)?$/ }).click();
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    return readFile(await download.path(), "utf8");
  }

  /** The file that the Export dialog gives for one of its groups, in one format. */
  async exported(group: string, format: string): Promise<Buffer> {
    await this.button("Export").click();
    const button = this.page.getByRole("dialog").getByRole("group", { name: group, exact: true }).getByRole("button", { name: format });
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return readFile(await download.path());
  }

  /** The document, by way of Save file. */
  async saved(): Promise<ProblemFile> {
    return JSON.parse(await this.download()) as ProblemFile;
  }

  /** The document without its schedule, which may still be on its way. */
  async drawing(): Promise<ProblemFile> {
    return { ...(await this.saved()), schedule: undefined };
  }

  async share(): Promise<string> {
    await this.button("Share").click();
    return this.field("Link").inputValue();
  }

  async showShops(): Promise<Locator> {
    await this.title.getByRole("button").click();
    await expect(this.page.getByRole("dialog")).toBeVisible();
    return this.page.getByRole("dialog");
  }

  async openExample(title: string): Promise<void> {
    await (await this.showShops()).getByRole("button", { name: title }).click();
    await expect(this.title).toHaveText(title);
  }

  async shopNames(): Promise<string[]> {
    const names = await (await this.showShops()).locator(".shop strong").allTextContents();
    await this.press("Escape");
    return names;
  }

  /** Waits for an optimum with these figures, named as in the result bar's attributes. */
  async expectOptimal(figures: Record<string, string>): Promise<void> {
    for (const [name, value] of Object.entries({ ...figures, status: "optimal" })) {
      await expect(this.result).toHaveAttribute(`data-${name}`, value);
    }
  }

  async figure(name: string): Promise<number> {
    await expect(this.result).toHaveAttribute(`data-${name}`, /\d/);
    return Number(await this.result.getAttribute(`data-${name}`));
  }
}

export interface Host {
  address: string;
  /** Every path that it was asked for. */
  requests: string[];
  /** From now on, it redirects to the same files at `address`, but for those that it still `keeps`. */
  moveTo: (address: string, keeps?: string[]) => void;
  stop: () => void;
}

/** Serves a folder on loopback, under any subfolder of /courses. Each request sees the folder as it is then. */
export async function serve(folder: string): Promise<Host> {
  const files = sirv(folder, { dev: true });
  const requests: string[] = [];
  let move: { address: string; keeps: string[] } | undefined;
  const server = createServer((request, response) => {
    requests.push(request.url ?? "");
    const [, subfolder, file = ""] = /^(\/courses\/\w+\/rondo)\/(.*)/.exec(request.url ?? "") ?? [];
    if (subfolder === undefined) {
      response.writeHead(404).end();
    } else if (move && subfolder === SUBFOLDER && !move.keeps.includes(file)) {
      response.writeHead(301, { location: move.address + file }).end();
    } else {
      request.url = `/${file}`;
      files(request, response);
    }
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUBFOLDER}/`,
    requests,
    moveTo: (address, keeps = []) => {
      move = { address, keeps };
    },
    stop: () => {
      server.close().closeAllConnections();
    },
  };
}

/** Under every rule of axe-core, or `only` one. */
export async function expectAccessible(page: Page | Frame, only?: string): Promise<void> {
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify({ runOnly: only, resultTypes: ["violations"] })})`);
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

export const test = base.extend<{ rondo: Rondo }, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies
    async ({}, use) => {
      const { address, stop } = await serve(DIST);
      await use(address);
      stop();
    },
    { scope: "worker" },
  ],

  rondo: async ({ page, site }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) errors.push(message.text());
    });
    await page.addInitScript(recordMessages);
    await page.addInitScript(returnToBarStool);
    await page.goto(site);
    const rondo = new Rondo(page);
    await rondo.expectOptimal({});
    await use(rondo);
    expect(errors.filter((message) => !message.includes("on purpose"))).toEqual([]);
  },
});

/** As if the Bar stool had been open last. It has setups, a lag and a buffer, which the first example has not. */
export function returnToBarStool(): void {
  try {
    if (localStorage.getItem("rondo.open") === null) localStorage.setItem("rondo.open", "bar-stool");
  } catch {
    // A blank page has no storage.
  }
}

export interface SentSchedule {
  period?: string;
  placements: { start: string }[];
}

declare global {
  interface Window {
    /** The last schedule that the worker sent, as it sent it. */
    sentSchedule?: SentSchedule;
    /** What the page has asked of the worker, and when it last did. */
    requests: PageMessage[];
    askedAt: number;
    workerScript: string | URL;
  }
}

interface PageMessage {
  Solve?: { start?: { period?: string }; seat: { rank: number } };
  Hear?: object;
}

export interface WorkerMessage {
  Report?: { report: { state: string; seconds: number; finding?: { Scheduled?: { schedule: SentSchedule } } } };
}

function recordMessages(): void {
  window.requests = [];
  window.Worker = class extends Worker {
    isLeader = false;

    override postMessage(message: PageMessage): void {
      this.isLeader ||= message.Solve?.seat.rank === 0;
      window.requests.push(message);
      window.askedAt = performance.now();
      super.postMessage(message);
    }

    constructor(script: string | URL) {
      super(script);
      if (String(script).includes("program=solver")) window.workerScript = script;
      this.addEventListener("message", ({ data }: MessageEvent<WorkerMessage>) => {
        if (!this.isLeader) return;
        window.sentSchedule = data.Report?.report.finding?.Scheduled?.schedule ?? window.sentSchedule;
      });
    }
  };
}

export { expect };
