// `npm test`: installs what is missing, then runs every check. It stops at the first that fails.
import { existsSync } from "node:fs";
import { fetchElectron } from "./fetch-electron.mjs";
import { build, installPackages, npm, succeeds } from "./steps.mjs";

function installWithApt() {
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  succeeds("apt-get", ["update", "-qq"], options);
  succeeds("apt-get", ["install", "-y", "-qq", "chromium", "fonts-liberation"], options);
}

/** Needed beside Electron too: some tests open an exported page, or stand in for Electron. */
async function provideBrowser() {
  const { findBrowser } = await import("./find-browser.mjs");
  if (!findBrowser() && existsSync("/etc/debian_version") && process.getuid?.() === 0) installWithApt();
  if (!findBrowser()) succeeds(process.execPath, ["node_modules/@playwright/test/cli.js", "install", "chromium"]);
  if (findBrowser()) return;
  console.error("The tests need Chromium, Chrome or Edge. Install one, or give its path in WEIGHBRIDGE_BROWSER.");
  process.exit(1);
}

installPackages();
if (process.env.WEIGHBRIDGE_HOST !== "browser") fetchElectron();
await provideBrowser();
for (const check of ["format:check", "lint", "typecheck"]) npm(["run", check]);
build();
for (const tests of ["test:unit", "test:cases", "test:e2e"]) npm(["run", tests]);
