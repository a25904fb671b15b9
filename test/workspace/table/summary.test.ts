import { expect, test } from "vitest";
import { pricesSample } from "../../../app/samples/prices";
import { contentOf } from "../../../src-main/export/content";
import { workbookSheet } from "../../../src-main/export/workbook-sheet";
import { sheetOf } from "../../../src-main/sheets/sheet-of";
import { idOf, workspaceWith } from "../../documents";
import { bytesOf, workbookIn } from "../../export/sheets";

const view = { name: "table", source: "classification" };

function scene(document = pricesSample()) {
  const { workspace, ask } = workspaceWith(document);
  const cell = (shown, row, header) => {
    const { tree, columns } = sheetOf(workspace.document, shown);
    const at = tree.codes.includes(row) ? tree.codes.indexOf(row) : tree.labels.indexOf(row);
    return (header ? columns.find((column) => column.header === header) : columns.at(-1)).value(at);
  };
  return {
    workspace,
    ask,
    headers: () => sheetOf(workspace.document, view).columns.map(({ header }) => header),
    value: (row, header) => cell(view, row, header),
    inIndexes: (row, settings) => cell({ name: "indexes", ...settings }, row),
    add: (column) => ask("table.addColumn", { view, column }),
  };
}

test("an index project opens on the summary, whose figures are those of the Indexes view", async () => {
  const { ask, headers, value, inIndexes, workspace } = scene();
  expect(headers().slice(1, 6)).toEqual(["Weight", "Index", "Monthly change", "Annual change", "Contribution"]);
  const { periods } = (await ask("table.settings", { view })).index;
  for (const until of [periods.at(-1), periods[14]]) {
    await ask("table.setPeriod", { period: until });
    expect(["Index", "Monthly change", "Annual change", "Contribution"].map((header) => value("01", header))).toEqual(
      [{}, { show: "rate" }, { show: "rate", over: "year" }, { show: "contributions", over: "year" }].map((settings) =>
        inIndexes("01", { ...settings, until }),
      ),
    );
    const basket = workspace.document.weightSets.findLast(({ start }) => start <= until);
    expect(value("01.1.1", "Weight")).toBe(basket.weights[idOf(workspace.document, "01.1.1")]);
  }
  await expect(ask("table.setPeriod", { period: "1999-01" })).rejects.toThrow("no index for 1999-01");
});

test("a figure of a fixed period or an average is a column, and formulas read each group's own figures", async () => {
  const { add, value, inIndexes } = scene();
  await add({ kind: "figure", figure: "index", period: "2023" });
  expect(value("01", "Index, 2023")).toBe(inIndexes("01", { average: "year", until: "2023-12" }));
  await add({ kind: "formula", name: "Since", formula: "[index] - [index 2023-06]" });
  expect(value("01", "Since")).toBe(inIndexes("01", {}) - inIndexes("01", { until: "2023-06" }));
  await expect(add({ kind: "formula", name: "Bad", formula: "[index 1999]" })).rejects.toThrow("no index for 1999");
});

test("special aggregates follow the tree, with every column", async () => {
  const sample = pricesSample();
  const specials = [{ id: 0, name: "Less food", mode: "exclude", nodes: [idOf(sample, "01")] }];
  const { add, value, inIndexes, workspace } = scene({ ...sample, method: { ...sample.method, specials } });
  const { tree } = sheetOf(workspace.document, view);
  expect(tree.labels.at(-1)).toBe("Less food");
  expect(value("Less food", "Index")).toBe(inIndexes("Less food", {}));
  await add({ kind: "share-of-total", of: 0 });
  for (const header of ["Weight", "Contribution", "Weight, share of total"])
    expect(value("Less food", header) + value("01", header)).toBeCloseTo(value(tree.codes[0], header), 9);
});

test("a table from before the summary keeps its columns, and takes the summary on request", async () => {
  const sample = pricesSample();
  const { add, headers } = scene({ ...sample, table: { ...sample.table, withoutSummary: true } });
  expect(headers()).not.toContain("Index");
  await add({ kind: "summary" });
  expect(headers().slice(1, 3)).toEqual(["Weight", "Index"]);
});

test("a workbook of the summary has its title and caption above the header, and its formulas below", async () => {
  const sheet = workbookSheet(pricesSample(), view);
  const [worksheet] = (await workbookIn(await bytesOf(await contentOf(sheet, "xlsx", { project: "CPI" })))).worksheets;
  expect(["A1", "A2", "D3"].map((address) => worksheet.getCell(address).value)).toEqual([
    expect.stringMatching(/^CPI: Summary for \w+ \d{4}$/),
    expect.stringContaining("percentage points"),
    "Weight",
  ]);
  expect(worksheet.getCell("D4").formula).toMatch(/^SUM\(D5,/);
});
