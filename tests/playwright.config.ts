import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "browser",
  testMatch: process.env.RONDO_BENCHMARK_SHOPS ? "*.bench.ts" : "*.spec.ts",
  outputDir: "../target/browser-tests",
  forbidOnly: Boolean(process.env.CI),
  // A test spends much of its time waiting, but its solver takes a core, so more would not help.
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: process.env.RONDO_BROWSER },
    // It would answer ahead of the routes that tests set. Those that are about it allow it.
    serviceWorkers: "block",
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
  },
});
