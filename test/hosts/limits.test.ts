import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { LIMITS } from "../../src-main/contract/limits";
import { encodeProject } from "../../src-main/storage/project-format";
import { temporaryFolder } from "../documents";
import { flatProject } from "../storage/projects";
import { dist } from "./built-app";

const CAP = { heapMegabytes: 1024, megabytes: 1536, seconds: 110 };
/** The heap's cap does not cover typed arrays, so the process also says how much memory it ever held. */
const REPORT_PEAK = "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

const past = (limit) => LIMITS[limit].most + 1;
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** An archive whose last entry claims to unpack to `size` bytes. */
function claiming(size, names) {
  // Bytes that do not shrink, so that the claim is one that deflate could meet.
  const noise = createHash("shake128", { outputLength: 1_000_000 }).digest();
  const bytes = Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, noise]))));
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x03\x04") + 22);
  return bytes;
}

/** For each limit: the command, the name of its file, what the file holds, and a size to stretch it to. */
const CASES = {
  fileBytes: () => [["structure"], "in.csv", "code,weight\n", past("fileBytes")],
  unpackedWorkbookBytes: () => [
    ["structure"],
    "in.xlsx",
    claiming(past("unpackedWorkbookBytes"), ["[Content_Types].xml", "xl/workbook.xml", "xl/worksheets/sheet1.xml"]),
  ],
  workbookCells: () => [
    ["structure"],
    "in.xlsx",
    zipSync({
      "xl/workbook.xml": Buffer.alloc(1),
      "xl/worksheets/1.xml": Buffer.alloc(4 * past("workbookCells"), "</c>"),
    }),
  ],
  unpackedProjectBytes: () => [
    ["export"],
    "in.weighbridge",
    claiming(past("unpackedProjectBytes"), ["manifest.json", "arrays.bin"]),
  ],
  rows: () => [["structure"], "in.csv", `code,weight\nA,1\n${"\n".repeat(past("rows"))}B,1\n`],
  columns: () => [["indexes"], "in.csv", lines(2, () => lines(past("columns"), String).replaceAll("\n", ","))],
  nodes: () => [["structure"], "in.csv", `code,parent,weight\n${lines(past("nodes"), (i) => `N${i},,1`)}`],
  values: () => [["indexes"], "in.csv", `code,period,value\n${lines(11_000, (i) => `N${i},${10_000 + i},100`)}`],
  depth: () => [
    ["structure"],
    "in.csv",
    `code,parent,weight\nN0,,\n${lines(past("depth"), (i) => `N${i + 1},N${i},1`)}`,
  ],
  generatedChildren: () => [
    ["nest", "--parent", "country", "--name", "site", "--rule", `. ~ ${past("generatedChildren")}`],
    "in.csv",
    "country\nAU\n",
  ],
  formulaLength: () => [
    ["rollup", "--group", "kind", "--column", `long=1${"+1".repeat(past("formulaLength"))}`],
    "in.csv",
    "kind,x\na,1\n",
  ],
};

function refusalOf([command, ...flags], name, content, size = content.length) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  truncateSync(path, size);
  const node = [`--max-old-space-size=${CAP.heapMegabytes}`, "--import", REPORT_PEAK];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...node, join(dist, "cli.js"), command, path, ...flags],
    {
      encoding: "utf8",
      timeout: CAP.seconds * 1000,
    },
  );
  expect([status, stdout], stderr).toEqual([1, ""]);
  expect(Number(/peak (\d+)/.exec(stderr)[1]) / 1024).toBeLessThan(CAP.megabytes);
  return stderr;
}

test.each(Object.entries(LIMITS))(
  "past the limit on %s, the refusal names it within the caps",
  (limit, { most, of }) => {
    expect(refusalOf(...CASES[limit]())).toContain(`The limit is ${most.toLocaleString("en")} ${of}`);
  },
);

test.each([
  [2_000_000, "history.0.id is wrong"],
  [11_000_000, "The limit is 10,000,000 records"],
])("a small project that unpacks to %i empty records is refused within the caps", (count, cause) => {
  const entries = unzipSync(Buffer.concat(encodeProject(flatProject(1))));
  const json = Buffer.from(entries["project.json"])
    .toString()
    .replace('"history":[', `$&${"{},".repeat(count)}{}`);
  const bytes = zipSync({ ...entries, "project.json": Buffer.from(json) }, { level: 1 });
  expect(refusalOf(["export"], "in.weighbridge", bytes)).toContain(cause);
});

test("the manual states every limit", () => {
  const manual = readFileSync(new URL("../../docs/project-format.md", import.meta.url), "utf8");
  const table = manual.toLowerCase().replaceAll(/ +/g, " ");
  for (const { most, of } of Object.values(LIMITS)) expect(table).toContain(`| ${of} | ${most.toLocaleString("en")} |`);
});
