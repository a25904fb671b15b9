// A review's report as plain data, so that a sign-off can keep it whole. `sheets/review/report.ts` makes one.
import type { CellLook, ColumnSpec } from "../../contract/cells";
import type { NumberFormat } from "../../contract/number-format";
import type { ReviewChart } from "../../contract/review-answers";

/** A plain table whose figures keep their full precision, with the format to print each column in. */
export interface ReportTable {
  title: string;
  columns: { header: string; format?: NumberFormat }[];
  rows: (number | string)[][];
}

/** A column of the table of all weights, by position. */
export interface ReportColumn extends ColumnSpec {
  values: Float64Array | string[];
  /** Each cell's place among `looks`, or -1. */
  lookOf: Int32Array;
  looks: CellLook[];
}

export interface Report {
  project: string;
  title: string;
  /** What changed and what it did, in three sentences. */
  opening: string[];
  summary: ReportTable;
  chart: ReviewChart | null;
  /** The index before and after, period by period. */
  index: ReportTable | null;
  /** The largest effects and changes. */
  ranked: ReportTable[];
  /** Every change, weight by weight, and with one line for each bulk change. */
  changes: ReportTable;
  briefChanges: ReportTable;
  /** The flags and the notes. */
  remarks: ReportTable[];
  method: ReportTable;
  weights: { codes: string[]; labels: string[]; parents: Int32Array; columns: ReportColumn[] };
}
