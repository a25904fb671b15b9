import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { replaceFile } from "../../src-main/storage/replace-file";
import { temporaryFolder } from "../documents";

vi.mock("node:fs/promises", { spy: true });
afterEach(() => vi.mocked(rename).mockReset());

const fault = (code) => Object.assign(new Error(code), { code, syscall: "write" });
const writeNew = (temporary) => writeFile(temporary, "new");

function scene() {
  const folder = temporaryFolder();
  const path = join(folder, "cpi.weighbridge");
  writeFileSync(path, "old");
  const contents = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  return { folder, path, contents };
}

test.each([
  ["ENOSPC", "The disk is full"],
  ["EDQUOT", "The disk is full"],
  ["EROFS", "read-only"],
  ["EACCES", "read-only"],
  ["ESTALE", "drive is not answering"],
])("%s in the middle of a write is explained, and leaves only the old file", async (code, cause) => {
  const { path, contents } = scene();
  const write = (temporary) => writeNew(temporary).then(() => Promise.reject(fault(code)));
  await expect(replaceFile(path, write)).rejects.toThrow(new RegExp(`^cpi.weighbridge: .*${cause}`));
  expect(contents()).toEqual(["old"]);
});

test.each(["EBUSY", "EPERM"])("a file that stays locked (%s) is left as it was", async (code) => {
  const { path, contents } = scene();
  vi.mocked(rename).mockRejectedValue(fault(code));
  await expect(replaceFile(path, writeNew)).rejects.toThrow("program has it locked");
  expect(contents()).toEqual(["old"]);
});

test("a file that is locked for a moment is replaced", async () => {
  const { path, contents } = scene();
  vi.mocked(rename).mockRejectedValueOnce(fault("EBUSY"));
  await replaceFile(path, writeNew);
  expect(contents()).toEqual(["new"]);
});

// Windows has no modes, and only an administrator may link to a file there.
test.skipIf(process.platform === "win32")("a link stays a link, and the file keeps its mode", async () => {
  const { folder, path } = scene();
  chmodSync(path, 0o660);
  const { mode } = statSync(path);
  symlinkSync(path, join(folder, "link"));
  await replaceFile(join(folder, "link"), writeNew);
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect([readFileSync(path, "utf8"), statSync(path).mode]).toEqual(["new", mode]);
});

test("what a crash left long ago is cleared away, and a save in progress is not", async () => {
  const { folder, path, contents } = scene();
  writeFileSync(join(folder, ".weighbridge-000000000000.tmp"), "stale");
  utimesSync(join(folder, ".weighbridge-000000000000.tmp"), 0, 0);
  writeFileSync(join(folder, ".weighbridge-111111111111.tmp"), "in progress");
  await replaceFile(path, writeNew);
  expect(contents()).toEqual(["in progress", "new"]);
});
