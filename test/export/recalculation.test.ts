import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { portfolioSample } from "../../app/samples/portfolio";
import { pricesSample } from "../../app/samples/prices";
import { workbookContent } from "../../src-main/export/workbook";
import { workbookSheet } from "../../src-main/export/workbook-sheet";
import { removeTableColumn } from "../../src-main/project/table/edit-layout";
import { sourceOf } from "../../src-main/project/table/source-of";
import { treeOf } from "../../src-main/project/tree";
import { withWeightSet } from "../../src-main/project/weight-sets";
import { sheetOf } from "../../src-main/sheets/sheet-of";
import { idOf, temporaryFolder } from "../documents";
import { bytesOf, sheetWith, workbookIn } from "./sheets";

const hasLibreOffice = spawnSync("soffice", ["--version"]).status === 0;

/** The workbook as LibreOffice computes it, with no cached value to go by, after `edit` has changed each worksheet. */
function recalculated(bytes, edit) {
  const files = unzipSync(bytes);
  for (const name of Object.keys(files).filter((path) => path.startsWith("xl/worksheets/")))
    files[name] = strToU8(edit(strFromU8(files[name]).replace(/(?<=<\/f>)<v>[^<]*<\/v>/g, "")));
  const folder = temporaryFolder();
  writeFileSync(join(folder, "book.xlsx"), zipSync(files));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile")).href}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", "book.xlsx"], {
    cwd: folder,
  });
  return workbookIn(readFileSync(join(folder, "out/book.xlsx")));
}

test.runIf(hasLibreOffice)("with a weight changed, LibreOffice computes the figures that the app does", async () => {
  const sample = pricesSample();
  const basket = { ...sample.weightSets[0], start: null };
  const before = { ...sample, weightSets: [basket] };
  // Its sibling, fresh fruit, is imputed in some months, and must follow.
  const leaf = idOf(before, "01.1.1");
  const after = withWeightSet(before, { ...basket, weights: basket.weights.with(leaf, 250) });
  const scattered = Array.from({ length: 30 }, (_, i) => [
    [`G${i}`, "T"],
    [`L${i}`, `G${i}`, i],
  ]).flat();
  const rebased = (document, reference) => ({
    ...document,
    method: { ...document.method, settings: { ...document.method.settings, reference } },
  });
  const portfolio = portfolioSample();
  const unshownWeights = removeTableColumn(
    portfolio,
    sourceOf(portfolio),
    portfolio.table.flat.layout.columns[0].id,
  ).document;
  const sheetsOf = (document) => [
    sheetOf(document, { name: "indexes" }),
    sheetOf(document, { name: "classification", weightSet: null }),
    sheetOf(portfolioSample(), { name: "table" }),
    workbookSheet(rebased(document, "2023"), { name: "indexes", average: "quarter" }),
    workbookSheet(rebased(document, "2023-06"), { name: "indexes", from: "2024-01" }),
    workbookSheet(unshownWeights, { name: "table" }),
    sheetWith([["T"], ...scattered]),
  ];

  const weightCell = new RegExp(`(<c r="[DE]${treeOf(before).positions[leaf] + 2}"[^>]*><v>)${basket.weights[leaf]}<`);
  const workbook = await recalculated(await bytesOf(workbookContent(sheetsOf(before))), (xml) =>
    xml.replace(weightCell, (_, start) => `${start}250<`),
  );
  const expected = await workbookIn(await bytesOf(workbookContent(sheetsOf(after))));

  expected.worksheets.forEach((worksheet, i) => {
    let formulas = 0;
    worksheet.eachRow((row) =>
      row.eachCell((cell) => {
        const found = workbook.worksheets[i].getCell(cell.address);
        if (!cell.formula) return;
        formulas++;
        expect(found.result, `${worksheet.name}!${cell.address}`).toBeCloseTo(cell.result, 6);
      }),
    );
    expect(formulas, worksheet.name).toBeGreaterThan(30);
  });
  const quarters = sheetOf(rebased(after, "2023"), { name: "indexes", average: "quarter" }).columns.at(-1);
  const total = (worksheet, header) => worksheet.getRow(2).getCell(worksheet.getRow(1).values.indexOf(header));
  expect(total(workbook.worksheets[3], quarters.header).formula).toMatch(/^100\*AVERAGE\(.*\)\/AVERAGE\(/);
  expect(total(workbook.worksheets[3], quarters.header).result).toBeCloseTo(quarters.value(0), 9);
  expect(total(workbook.worksheets[5], "Yield").formula).toContain("SUMPRODUCT");
  const indexes = sheetOf(after, { name: "indexes" });
  const groups = indexes.tree.size - indexes.tree.leaves;
  const latest = workbook.worksheets[0].getColumn(workbook.worksheets[0].columnCount).values;
  expect(latest.filter((value) => value?.formula)).toHaveLength(groups);
  expect(latest[2].result).toBeCloseTo(indexes.columns.at(-1).value(0), 9);
});
