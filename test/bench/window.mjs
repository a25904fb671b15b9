import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";
import { findBrowser } from "../../app/scripts/find-browser.mjs";
import { median } from "./processes.mjs";

const EDITS = 21;

const cellOf = (page, code, column) => page.locator(`[role=row][data-code="${code}"] [col-id="${column}"]`);
const tab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

/** Starts the app in the browser host, and gives `work` the page and the milliseconds until `ready` showed. */
async function withApp(cli, folder, files, ready, work) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: "en-GB" });
  page.setDefaultTimeout(120_000);
  const start = performance.now();
  const env = { ...process.env, WEIGHBRIDGE_DATA: mkdtempSync(join(folder, "data-")) };
  const server = spawn(process.execPath, [cli, ...files, "--browser", "--no-open"], { cwd: folder, env });
  try {
    const [url] = await once(createInterface(server.stdout), "line");
    await page.goto(url);
    await page.waitForFunction((selector) => document.querySelector(selector), ready);
    return await work(page, performance.now() - start);
  } finally {
    await browser.close();
    server.kill("SIGKILL");
  }
}

/** Runs in the page: from the Enter key to the end of the first frame that has the new total and the new headline. */
function watchForFigures() {
  const texts = () =>
    ['[data-code="ALL"] [col-id="weight"]', ".headline"].map(
      (selector) => document.querySelector(selector).textContent,
    );
  const before = texts();
  window.painted = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("The total and the headline did not both change.")), 20_000);
    addEventListener(
      "keydown",
      ({ timeStamp }) => {
        const observer = new MutationObserver(() => {
          if (texts().some((text, i) => text === before[i])) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      },
      { capture: true, once: true },
    );
  });
}

/** E5 stays where it is in every workload. Its weight goes up and down far enough to move the headline. */
async function editLatency(page, view) {
  await tab(page, view);
  await page.getByRole("button", { name: "All", exact: true }).click();
  const times = [];
  for (let i = 0; i < EDITS; i++) {
    await cellOf(page, "E5", "weight").click();
    await page.keyboard.type(String((i % 2 === 0 ? 1 : 7) * 1_000_000 * view.length));
    await page.waitForTimeout(300);
    await page.evaluate(watchForFigures);
    await page.keyboard.press("Enter");
    times.push(await page.evaluate(() => window.painted));
  }
  return median(times);
}

/** The longest task on the page's thread during each action. The browser reports only those over 50 ms. */
async function longestTasks(page) {
  await page.evaluate(() => {
    window.longest = 0;
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) window.longest = Math.max(window.longest, duration);
    }).observe({ type: "longtask" });
  });
  const level = (name) => page.getByRole("button", { name, exact: true }).click();
  async function scroll(x, y) {
    await page.mouse.move(600, 400);
    for (let i = 0; i < 30; i++) await page.mouse.wheel(x, y).then(() => page.waitForTimeout(30));
  }
  const actions = {
    "switching views": async () => {
      for (const view of ["Classification", "Review", "Indexes", "Table", "Charts", "Classification"])
        await tab(page, view).then(() => page.waitForTimeout(1500));
    },
    folding: async () => {
      await level("2");
      for (let i = 0; i < 4; i++) await cellOf(page, "D0", "label").locator(".tree-toggle").click();
    },
    "moving a branch": async () => {
      await cellOf(page, "D1", "parent").click();
      await page.keyboard.type("D2\n");
      await cellOf(page, "D1", "label").waitFor({ state: "detached" });
      await page.keyboard.press("ControlOrMeta+z");
    },
    "opening everything": () => level("All"),
    searching: async () => {
      await page.getByRole("searchbox", { name: "Find" }).pressSequentially("E9876", { delay: 120 });
      await cellOf(page, "E9876", "label").waitFor();
      await page.keyboard.press("Escape");
    },
    scrolling: async () => {
      await scroll(0, 2000);
      await tab(page, "Indexes");
      await page.waitForTimeout(1000);
      await scroll(-200, 500);
    },
  };
  const longest = {};
  for (const [name, action] of Object.entries(actions)) {
    await page.evaluate(() => (window.longest = 0));
    await action();
    await page.waitForTimeout(1000);
    longest[name] = await page.evaluate(() => window.longest);
  }
  return longest;
}

export const firstScreen = (cli, folder) =>
  withApp(cli, folder, [], ".start-screen", (_page, milliseconds) => milliseconds);

export function measureWindow(cli, folder, withTasks) {
  return withApp(cli, folder, ["project.weighbridge"], '[data-code="ALL"]', async (page, open) => ({
    open,
    tasks: withTasks ? await longestTasks(page) : {},
    Classification: await editLatency(page, "Classification"),
    Review: await editLatency(page, "Review"),
  }));
}
