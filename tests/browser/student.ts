// A student on a phone, who has no mouse and no arrow keys.
import type { Browser, BrowserContextOptions, Locator, Page } from "@playwright/test";

import { box, centre, expect, Rondo } from "./rondo";
import { type Language, type Say, speaker } from "./words";

export class Student extends Rondo {
  readonly say: Say;
  readonly verdict: Locator;
  readonly remarks: Locator;
  readonly errors: string[] = [];

  constructor(page: Page, language: Language) {
    super(page);
    this.say = speaker(language);
    this.verdict = page.locator(".score [role=status]");
    this.remarks = page.locator(".violations");
    page.on("pageerror", (error) => this.errors.push(error.message));
  }

  static async opening(browser: Browser, link: string, language: Language = "en", options: BrowserContextOptions = {}): Promise<Student> {
    const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, locale: language };
    const student = new Student(await (await browser.newContext({ ...phone, ...options })).newPage(), language);
    await student.page.goto(link);
    await expect(student.gantt).toBeVisible();
    return student;
  }

  /** `name` is in English. */
  async tap(name: string): Promise<void> {
    await this.button(this.say(name)).tap();
  }

  /** Drags a bar that lasts `duration` by so much time, with a thumb that lands `beside` pixels off its middle. */
  async slide(operation: string, duration: number, time: number, beside = 0): Promise<void> {
    const bar = await box(this.bar(operation));
    const [x, y] = centre(bar);
    const devtools = await this.page.context().newCDPSession(this.page);
    const at = (share: number): { x: number; y: number }[] => [{ x: x + beside + (share * time * bar.width) / duration, y: y + 3 * share }];
    await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (const share of [0.25, 0.5, 0.75, 1, 1]) await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await devtools.detach();
  }

  /** Signs, and gives the answer's link. The dialog stays open. */
  async handIn(name: string): Promise<string> {
    await this.tap("Hand in");
    await this.field(this.say("Your name")).tap();
    await this.page.keyboard.insertText(name);
    return this.field(this.say("Link")).inputValue();
  }

  async leave(): Promise<void> {
    expect(this.errors).toEqual([]);
    await this.page.context().close();
  }
}
