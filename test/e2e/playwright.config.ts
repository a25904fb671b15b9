import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: ".",
  outputDir: "../../test-results",
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  projects: [
    { name: "app" },
    { name: "stand-in", testMatch: ["main-job.spec.ts", "desktop.spec.ts", "help.spec.ts"], use: { standIn: true } },
  ],
});
