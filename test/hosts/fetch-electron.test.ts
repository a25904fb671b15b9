import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { downloadOnce } from "../../app/scripts/fetch-electron.mjs";
import { temporaryFolder } from "../documents";

test("a download that failed says so, and is tried again only on request or under another Node", () => {
  const folder = temporaryFolder();
  const installer = 'require("node:fs").appendFileSync(`${__dirname}/tries`, "x"); process.exit(1);';
  writeFileSync(join(folder, "install.js"), installer);
  const said = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => said.mockRestore());
  function triesAfter(insist) {
    said.mockClear();
    downloadOnce(folder, insist);
    expect(said.mock.lastCall[0]).toMatch(/could not be downloaded.*To try again, run: node/);
    return readFileSync(join(folder, "tries"), "utf8").length;
  }
  expect([false, false, true].map(triesAfter)).toEqual([1, 1, 2]);
  writeFileSync(join(folder, "download-failed.txt"), "v18.0.0");
  expect(triesAfter(false)).toBe(3);
});
