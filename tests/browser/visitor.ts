// Someone who uses the page in Firefox or WebKit, and waits for what they look for.
import type { OtherBrowser, Point } from "./other-browsers";
import { type Box, centre, expect } from "./rondo";

/** The first element that is drawn and matches, or `undefined`. */
const found = (selector: string, text = ""): string =>
  `[...document.querySelectorAll(${JSON.stringify(selector)})].find((element) => element.getClientRects().length && element.textContent.includes(${JSON.stringify(text)}))`;

/** A chart takes one frame to learn its size, and another to be drawn at it. */
const DRAWN = "(async () => { for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame); })()";

/** Neither driver hands over a download, so the page's are caught on their way to the browser. */
const CATCH_DOWNLOADS = `(() => {
  const [blobs, create] = [new Map(), URL.createObjectURL];
  URL.createObjectURL = (blob) => { const address = create(blob); blobs.set(address, blob); return address; };
  window.caught = null;
  HTMLAnchorElement.prototype.click = async function () { window.caught = [...new Uint8Array(await blobs.get(this.href).arrayBuffer())]; };
})()`;

export class Visitor {
  constructor(readonly browser: OtherBrowser) {}

  /** Waits until the expression gives something. While a page is loading it may fail. */
  async value(expression: string): Promise<unknown> {
    let value: unknown;
    const read = async (): Promise<unknown> => (value = await this.browser.evaluate(expression).catch(() => undefined));
    await expect.poll(read, { message: expression, intervals: [100] }).toBeTruthy();
    return value;
  }

  async sees(selector: string, text?: string): Promise<void> {
    await this.value(`Boolean(${found(selector, text)})`);
  }

  /** Once it holds still. It is in the window's pixels, also where a magnified element is measured in its own. */
  async box(selector: string, text?: string): Promise<Box> {
    return (await this.value(`(async () => {
      const measure = (element) => {
        const zoom = "currentCSSZoom" in element ? 1 : Number(getComputedStyle(element.closest("main") ?? document.body).zoom);
        const { x, y, width, height } = element.getBoundingClientRect();
        return { x: x * zoom, y: y * zoom, width: width * zoom, height: height * zoom };
      };
      const before = measure(${found(selector, text)});
      await ${DRAWN};
      return JSON.stringify(before) === JSON.stringify(measure(${found(selector, text)})) && before;
    })()`)) as Box;
  }

  async screenshot(file: string): Promise<void> {
    await this.browser.evaluate(DRAWN);
    await this.browser.screenshot(file);
  }

  async centre(selector: string, text?: string): Promise<Point> {
    return centre(await this.box(selector, text));
  }

  async click(text: string, selector = "button"): Promise<void> {
    await this.browser.click(await this.centre(selector, text));
  }

  /** The file that the Export dialog gives for one of its groups, in one format. */
  async exported(group: string, format: string): Promise<Buffer> {
    await this.browser.evaluate(CATCH_DOWNLOADS);
    await this.click("Export");
    await this.click(format, `dialog [aria-label="${group}"] button`);
    return Buffer.from((await this.value("window.caught")) as number[]);
  }
}
