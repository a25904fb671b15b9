import type { ExportFormat } from "../../../src-main/contract/exporting";
import type { Over, ShownFigure } from "../../../src-main/contract/indexes-methods";

export const VIEWS = ["classification", "review", "indexes", "table", "revisions"] as const;
export const REPORTS = ["review", "signed", "links", "levels", "matrix"] as const;
export const SEPARATORS = { comma: ",", semicolon: ";", tab: "\t" } as const;
export const DECIMAL_MARKS = { point: ".", comma: "," } as const;

export interface ExportFlags {
  view?: (typeof VIEWS)[number];
  report?: (typeof REPORTS)[number];
  weights?: string;
  against?: string;
  show?: ShownFigure | "summary";
  at?: string;
  over?: Over;
  average?: "quarter" | "year";
  to?: string;
  source?: "flat" | "classification";
  branch?: string;
  depth?: number;
  out?: string;
  format?: ExportFormat;
  value?: string;
  separator?: keyof typeof SEPARATORS;
  decimal?: keyof typeof DECIMAL_MARKS;
  excel?: boolean;
}
