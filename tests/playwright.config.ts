import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "browser",
  outputDir: "../target/browser-tests",
  forbidOnly: Boolean(process.env.CI),
  // The solver takes a core of its own.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: process.env.RONDO_BROWSER },
    screenshot: "only-on-failure",
  },
});
