import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import Papa from "papaparse";
import { expect, test, vi } from "vitest";
import { addRollupCommand } from "../../app/cli/rollup/command";
import { temporaryFolder } from "../documents";

const fixture = (name) => fileURLToPath(new URL(`../fixtures/cases/tables/${name}`, import.meta.url));
const recordsIn = (path) => Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data;

function fileOf(text) {
  const path = join(temporaryFolder(), "input.csv");
  writeFileSync(path, text);
  return path;
}

async function run(...words) {
  const out = join(temporaryFolder(), "out.csv");
  const written = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const program = new Command().exitOverride();
  addRollupCommand(program);
  try {
    await program.parseAsync([...words, "--out", out], { from: "user" });
    return { records: recordsIn(out), warnings: written.mock.calls.join("") };
  } finally {
    written.mockRestore();
  }
}

test("commas in a condition and signs in a column's name are not taken for separators", async () => {
  const file = fileOf("owner's team,a=b,ratio:x\nRed,1,2\nRed,3,4\n");
  const groups = `owner's team,if([a=b] > 2, "big, red", 'small')`;
  const { records } = await run(
    "rollup",
    file,
    "--group",
    groups,
    "--column",
    "a=b:mean",
    "--column",
    "a=b",
    "--column",
    "ratio:x",
  );
  expect(records[0]).toEqual({ id: "Red", parent: "", label: "Red", "a=b": "4", "a=b:mean": "2", "ratio:x": "6" });
  expect(records.map(({ label }) => label)).toEqual(["Red", "small", "big, red"]);
});

test("every wrong flag is named at once", async () => {
  const flags = [
    "--group",
    "[value] >",
    "--name",
    "who",
    "--column",
    "region",
    "--column",
    "gain:max",
    "--column",
    "x=sum(",
  ];
  await expect(run("rollup", fixture("holdings.csv"), ...flags)).rejects.toThrow(
    /--group.*\n.*"who".*\n.*holds text[^]*A rule is.*\n.*closing \)/,
  );
});

test("each bad override is named by its line", async () => {
  const overrides = fileOf("id,column,value\nMining,value,1\nHealth,size,2\nHealth,value,lots\n");
  const call = run(
    "rollup",
    fixture("holdings.csv"),
    "--group",
    "sector",
    "--column",
    "value",
    "--overrides",
    overrides,
  );
  await expect(call).rejects.toThrow(/line 2, code Mining.*\n.*line 3.*"size".*\n.*line 4.*"lots"/);
});

test("a stray word among figures is named by its line", async () => {
  const file = fileOf("team,cost\nRed,1\n\nRed,pending\nBlue,3\nBlue,4\n");
  await expect(run("rollup", file, "--group", "team", "--column", "c=sum(cost)")).rejects.toThrow(
    'line 4: "pending" under cost',
  );
});

test("an override of a formula over rows says that it reaches no group above", async () => {
  const overrides = fileOf("id,column,value\nAll/Red,middle,9\n");
  const flags = ["--group", "team", "--total", "All", "--column", "middle=median(n)", "--overrides", overrides];
  const { records, warnings } = await run("rollup", fileOf("team,n\nRed,1\nBlue,3\n"), ...flags);
  expect(records.map(({ middle }) => middle)).toEqual(["2", "9", "3"]);
  expect(warnings).toContain("no group above it");
});
