import { parse } from "node:path";
import type { ExportFormat } from "../../../src-main/contract/exporting";
import { Refusal } from "../../../src-main/contract/problem";
import { sameWeight } from "../../../src-main/engine/weights/retarget";
import { contentOf } from "../../../src-main/export/content";
import { excerptOf } from "../../../src-main/export/excerpt";
import { fileFormatOf } from "../../../src-main/export/file-format";
import { writeReviewReport } from "../../../src-main/export/review/write-report";
import { workbookSheet } from "../../../src-main/export/workbook-sheet";
import { writeAtomically } from "../../../src-main/export/write-atomically";
import type { Document } from "../../../src-main/project/document";
import { type WeightComparison, weightComparisonOf } from "../../../src-main/project/review/comparison";
import type { Report } from "../../../src-main/project/review/report";
import { sinceSignOff } from "../../../src-main/project/review/since-sign-off";
import { levelRecords, matrixRecords, parentLinkRecords } from "../../../src-main/sheets/classification/shapes";
import { basisInWords } from "../../../src-main/sheets/review/columns";
import { reviewReport } from "../../../src-main/sheets/review/report";
import type { Sheet } from "../../../src-main/sheets/sheet";
import { sheetOf } from "../../../src-main/sheets/sheet-of";
import { readProject } from "../../../src-main/storage/project-file";
import { allRows } from "../../../src-main/workspace/exporting/view-rows";
import { print } from "../output";
import { warn } from "../warn";
import { WrongCall } from "../wrong-call";
import { chosenView, chosenWeights, nodeNamed, withChosenTable } from "./chosen-view";
import { DECIMAL_MARKS, type ExportFlags, SEPARATORS } from "./flags";

const SHAPES = { links: parentLinkRecords, levels: levelRecords, matrix: matrixRecords };

/** The review's old weights are printed at their own total, whichever basis its changes are on. */
function warnOfBasis(comparison: WeightComparison): void {
  const { basis, old, now } = comparison;
  if (basis === "unscaled" || !old || sameWeight(old.total, now.total)) return;
  const message = `Change is measured from ${basisInWords(comparison)}, but the old weights are printed at their own total, so the rows do not subtract. --report review prints the weights that it is measured from.`;
  warn([{ message }]);
}

function chosenSheet(document: Document, flags: ExportFlags, format: ExportFormat): Sheet {
  const view = chosenView(document, flags);
  const sheet = (format === "xlsx" ? workbookSheet : sheetOf)(withChosenTable(document, flags), view);
  if (sheet.tree.size === 0) throw new Refusal(`The project has no rows in its ${view.name} view.`);
  if (view.name === "review") warnOfBasis(weightComparisonOf(document, view));
  const branch = flags.branch === undefined ? null : nodeNamed(sheet.tree, "--branch", flags.branch);
  return excerptOf(sheet, allRows(sheet, { branch, level: flags.depth ?? Infinity }));
}

/** The report of a set's last sign-off, or without --weights of the project's last. */
function signedReport(document: Document, flags: ExportFlags): Report {
  if (flags.against !== undefined)
    throw new WrongCall("a signed report keeps its own comparison, so it takes no --against");
  const { weightSet } = chosenWeights(document, flags);
  const seal = document.review.seals.findLast((one) => weightSet === null || one.weightSet === weightSet);
  if (!seal)
    throw new Refusal(`${flags.weights ?? "The project"} has no signed report. Sign the weights off in the window.`);
  return seal.report;
}

export async function runExport(path: string, flags: ExportFlags): Promise<void> {
  const { report, out, decimal = "point", separator = decimal === "comma" ? "semicolon" : "comma" } = flags;
  const { project } = await readProject(path);
  const { document } = project;
  if (report === "signed") return writeReviewReport(signedReport(document, flags), out!);
  if (report === "review") {
    const comparison = weightComparisonOf(document, chosenWeights(document, flags));
    warn(sinceSignOff(comparison).map((message) => ({ message })));
    return writeReviewReport(reviewReport(comparison, project.history, { project: parse(path).name }), out!);
  }

  const format = flags.format ?? (out === undefined ? "csv" : fileFormatOf(out));
  const table = report
    ? SHAPES[report](document, chosenWeights(document, flags).weightSet)
    : chosenSheet(document, flags, format);
  const decimalMark = DECIMAL_MARKS[decimal];
  const content = await contentOf(table, format, {
    csv: { separator: SEPARATORS[separator], decimalMark, forExcel: flags.excel ?? false },
    size: flags.value,
    decimalMark,
    project: parse(path).name,
    theme: document.table.theme,
  });
  await (out === undefined ? print(content) : writeAtomically(out, content));
}
