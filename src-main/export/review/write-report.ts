import { basename } from "node:path";
import { Refusal, type ReportProgress } from "../../contract/problem";
import type { Report, ReportTable } from "../../project/review/report";
import { weightsSheet } from "../../sheets/review/report-weights";
import type { Sheet } from "../../sheets/sheet";
import { asSheet } from "../excerpt";
import { findFileFormat } from "../file-format";
import { writeAtomically } from "../write-atomically";
import { reportPage } from "./report-page";

function worksheetOf({ title, columns, rows }: ReportTable): Sheet {
  const header = columns.map((column) => column.header);
  const sheet = asSheet({ title, header, rowCount: rows.length, value: (row, column) => rows[row][column] });
  return {
    ...sheet,
    columns: sheet.columns.map((column, i) => ({ ...column, format: columns[i].format, wraps: true })),
  };
}

/** Writes a workbook or a printable page, as the path's extension says. */
export async function writeReviewReport(report: Report, path: string, progress?: ReportProgress): Promise<void> {
  const format = findFileFormat(path);
  if (format !== "xlsx" && format !== "html") {
    throw new Refusal({ file: basename(path), message: "End a review report's name with .xlsx or .html." });
  }
  if (format === "html") return writeAtomically(path, reportPage(report, progress));
  const { workbookContent } = await import("../workbook");
  const { project, opening, summary, weights, index, ranked, changes, remarks, method } = report;
  const lead = [["Project", project], ...opening.map((sentence, i) => [i === 0 ? "In brief" : "", sentence])];
  const first = worksheetOf({ ...summary, rows: [...lead, ...summary.rows] });
  const rest = [...(index ? [index] : []), ...ranked, changes, ...remarks, method].map(worksheetOf);
  const sheets = [first, weightsSheet(weights), ...rest].map((sheet) => ({ ...sheet, forPrint: true }));
  await writeAtomically(path, workbookContent(sheets, progress));
}
