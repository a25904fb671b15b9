import { linkSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { documentOf, queryOf, temporaryFolder, workspaceWith } from "../../documents";
import { readWhole } from "../../import/readings";
import { BASKET } from "../../export/sheets";

function scene(rows = BASKET) {
  const folder = temporaryFolder();
  const { workspace, request } = workspaceWith(documentOf(rows));
  const exportTo = (name, { folding = {}, ...choices } = {}) =>
    request("exporting.view", {
      ...queryOf({ name: "classification", weightSet: null }, folding),
      file: workspace.grant(join(folder, name), "write").handle,
      rows: "all",
      format: "csv",
      separator: ",",
      ...choices,
    });
  return { folder, workspace, exportTo, read: (name) => readFileSync(join(folder, name), "utf8") };
}

const codesIn = (csv) =>
  csv
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => line.split(",")[0]);

test("all rows go in the order shown, or only those that are showing", async () => {
  const { exportTo, read } = scene();
  const folding = { level: 2, sort: { column: "weight", descending: true } };
  await exportTo("all.csv", { folding });
  await exportTo("showing.csv", { folding, rows: "showing" });
  expect(codesIn(read("all.csv"))).toEqual(["T", "02", "01", "01.1.1", "9.10"]);
  expect(codesIn(read("showing.csv"))).toEqual(["T", "02", "01"]);
});

test.each([
  ["a.csv", { separator: ",", decimalMark: "." }],
  ["b.csv", { separator: ";", decimalMark: "," }],
  ["c.csv", { separator: "\t", decimalMark: "," }],
  ["d.xlsx", { format: "xlsx" }],
])("%s, exported with %j, reads back as it was, guarded labels included", async (name, choices) => {
  const rows = [...BASKET, ["03", "T", 1234.5, "@home"], ["04", "T", 0.25, "-Café; thé"]];
  const { exportTo, folder } = scene(rows);
  await exportTo(name, choices);
  const { classification: value } = await readWhole(readFileSync(join(folder, name)));
  expect(value.codes).toEqual(rows.map(([code]) => code));
  expect(value.labels).toEqual(rows.map(([, , , label]) => label));
  expect([...value.weights].slice(2)).toEqual([30, 10, 60, 1234.5, 0.25]);
});

test("a file that was imported is not replaced, under any of its names", async () => {
  const { exportTo, folder, workspace, read } = scene();
  writeFileSync(join(folder, "source.csv"), "mine");
  linkSync(join(folder, "source.csv"), join(folder, "link.csv"));
  workspace.sourcePaths.add(join(folder, "source.csv"));
  for (const name of ["source.csv", "link.csv"]) {
    expect(await exportTo(name)).toMatchObject({ outcome: "refused", problems: [{ file: name }] });
    expect(read(name)).toBe("mine");
  }
});

test.each(["csv", "xlsx", "html", "json"])("a cancelled %s export leaves the old file and no other", async (format) => {
  const { exportTo, folder, workspace, read } = scene(Array.from({ length: 20_000 }, (_, i) => [`N${i}`, "", 1]));
  writeFileSync(join(folder, "out"), "old");
  workspace.surroundings.cancelled = () => true;
  expect(await exportTo("out", { format })).toEqual({ outcome: "cancelled" });
  expect([readdirSync(folder), read("out")]).toEqual([["out"], "old"]);
});
