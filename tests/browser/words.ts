// The page's words in each language, for tests that run in both.
import { readFileSync } from "node:fs";

import type { Frame, Page } from "@playwright/test";

const FRENCH = JSON.parse(readFileSync(new URL("../../web/translations/fr.json", import.meta.url), "utf8")) as Record<string, string>;

export type Language = "en" | "fr";

/** Each language goes with one theme, so that a test covers both of each in two runs. */
export const LANGUAGES = [["en", "light"], ["fr", "dark"]] as const;

export type Say = (english: string, values?: Record<string, string | number>) => string;

/** Gives a message as the page words it. */
export function speaker(language: Language): Say {
  return (english, values = {}) => {
    const message = language === "fr" ? (FRENCH[english] ?? "missing") : english;
    return message.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
  };
}

/** Every text and label on the page that has a different French. */
export async function englishOn(page: Page | Frame): Promise<string[]> {
  const texts = await page.locator("body *").evaluateAll((elements) =>
    elements.flatMap((element) => [
      ...[...element.childNodes].filter((node) => node instanceof Text).map((node) => node.data),
      ...["title", "aria-label", "placeholder"].map((name) => element.getAttribute(name) ?? ""),
    ]),
  );
  const french = new Set(Object.values(FRENCH));
  return texts.filter((text) => (Object.hasOwn(FRENCH, text) && !french.has(text)) || /\b(the|and|of|with|is)\b/.test(text));
}
