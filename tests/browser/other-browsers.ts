// Firefox and WebKit as people have them. Playwright drives only its own builds of them, so Puppeteer
// drives Firefox, and Selenium drives WebKitGTK, which has the engine of Safari.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";

import { launch } from "puppeteer-core";
import { Builder, By, Key } from "selenium-webdriver";

import { expect } from "./rondo";

export type Point = [number, number];

/** The little that the main flows need. Pointer and keys go through the browser's own input. */
export interface OtherBrowser {
  goto: (address: string) => Promise<unknown>;
  /** Gives the value of a JavaScript expression, once it has settled. */
  evaluate: (expression: string) => Promise<unknown>;
  click: (point: Point, count?: 1 | 2) => Promise<void>;
  drag: (from: Point, to: Point) => Promise<void>;
  /** A tab is the Tab key, and a line break is Enter. */
  type: (text: string) => Promise<void>;
  upload: (file: string) => Promise<void>;
  screenshot: (file: string) => Promise<unknown>;
  close: () => Promise<void>;
}

/** Large enough for Present to magnify the page. */
const SCREEN = { width: 1600, height: 1000 };

export async function startFirefox(program: string): Promise<OtherBrowser> {
  const browser = await launch({ browser: "firefox", executablePath: program, defaultViewport: SCREEN });
  const page = await browser.newPage();
  return {
    // A page that leads on at once ends the wait for its loading with an error.
    goto: (address) => page.evaluate((target) => setTimeout(() => (location.href = target)), address),
    evaluate: (expression) => page.evaluate(expression),
    click: (point, count = 1) => page.mouse.click(...point, { count }),
    drag: async (from, to) => {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 5 });
      await page.mouse.up();
    },
    type: async (text) => {
      for (const key of text) await (key === "\t" ? page.keyboard.press("Tab") : page.keyboard.type(key));
    },
    upload: async (file) => (await page.$("input[type=file]"))?.uploadFile(file),
    screenshot: async (file) => {
      writeFileSync(file, await page.screenshot());
    },
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function startWebKit(program: string): Promise<OtherBrowser> {
  const port = await freePort();
  const address = `http://127.0.0.1:${port}`;
  const screen = `--server-args=-screen 0 ${SCREEN.width}x${SCREEN.height}x24`;
  // A process group of its own lets the screen, the driver and the browser be ended together.
  const { pid } = spawn("xvfb-run", ["--auto-servernum", screen, program, `--port=${port}`], { detached: true, stdio: "ignore" });
  const stop = (): void => {
    if (pid) process.kill(-pid);
  };
  try {
    await expect.poll(() => fetch(`${address}/status`).then(Boolean, () => false)).toBe(true);
    const driver = await new Builder().usingServer(address).withCapabilities({ browserName: "MiniBrowser" }).build();
    await driver.manage().window().setRect(SCREEN);
    const at = ([x, y]: Point): { x: number; y: number } => ({ x: Math.round(x), y: Math.round(y) });
    return {
      goto: (target) => driver.get(target),
      evaluate: (expression) => driver.executeScript(`return ${expression}`),
      click: (point, count = 1) => driver.actions().move({ ...at(point), duration: 0 })[count === 1 ? "click" : "doubleClick"]().perform(),
      drag: (from, to) => driver.actions().move(at(from)).press().move(at([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2])).move(at(to)).release().perform(),
      type: (text) => driver.actions().sendKeys(text.replaceAll("\t", Key.TAB).replaceAll("\n", Key.RETURN)).perform(),
      upload: (file) => driver.findElement(By.css("input[type=file]")).sendKeys(file),
      screenshot: async (file) => {
        writeFileSync(file, await driver.takeScreenshot(), "base64");
      },
      close: () => driver.quit().finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
