import { basename } from "node:path";
import { Refusal, type ReportProgress } from "../../contract/problem";
import { type ComparisonChoice, comparisonOf } from "../../project/review/comparison";
import type { Project } from "../../project/store";
import { reviewReport } from "../../sheets/review/report";
import type { ReportTable } from "../../sheets/review/report-tables";
import type { Sheet } from "../../sheets/sheet";
import { asSheet } from "../excerpt";
import { findFileFormat } from "../file-format";
import { writeAtomically } from "../write-atomically";
import { reportPage } from "./report-page";

function worksheetOf({ title, columns, rows }: ReportTable): Sheet {
  const header = columns.map((column) => column.header);
  const sheet = asSheet({ title, header, rowCount: rows.length, value: (row, column) => rows[row][column] });
  return { ...sheet, columns: sheet.columns.map((column, i) => ({ ...column, format: columns[i].format })) };
}

/** Writes a workbook or a printable page, as the path's extension says. */
export async function writeReviewReport(
  { document, history }: Project,
  choice: ComparisonChoice,
  path: string,
  progress?: ReportProgress,
): Promise<void> {
  const format = findFileFormat(path);
  if (format !== "xlsx" && format !== "html") {
    throw new Refusal({ file: basename(path), message: "End a review report's name with .xlsx or .html." });
  }
  const report = reviewReport(comparisonOf(document, choice), history, format === "html", progress);
  if (format === "html") return writeAtomically(path, reportPage(report, progress));
  const { workbookContent } = await import("../workbook");
  const { summary, weights, index, findings } = report;
  const rest = [...(index ? [index] : []), ...findings].map(worksheetOf);
  await writeAtomically(path, workbookContent([worksheetOf(summary), weights, ...rest], progress));
}
