import { z } from "zod";
import { decimalMark, fileHandle, nodeId, noParams } from "./ids";
import { answering } from "./request";
import { FIGURE_NAMES } from "./table-figures";
import type { Grouping, NameColumn, RollupRule, TableColumn } from "./table-layout";
import { grouping, nameColumn, tableColumn, tableTheme } from "./table-schemas";
import type { TableTheme } from "./table-theme";

export const tableView = z.strictObject({
  name: z.literal("table"),
  /** By default the flat table where there is one, and otherwise the classification. */
  source: z.enum(["flat", "classification"]).optional(),
});
export type TableView = z.output<typeof tableView>;

const newColumn = z.discriminatedUnion("kind", [
  /** A column that the data has, or an empty one to type numbers or text into. */
  z.strictObject({ kind: z.enum(["data", "numbers", "text"]), name: z.string() }),
  z.strictObject({ kind: z.literal("formula"), name: z.string(), formula: z.string() }),
  /** The share of the shown column with this id. */
  z.strictObject({ kind: z.enum(["share-of-total", "share-of-parent"]), of: z.int().min(0) }),
  /** A figure of the index, in a fixed period or, for null, in the table's. */
  z.strictObject({ kind: z.literal("figure"), figure: z.enum(FIGURE_NAMES), period: z.string().min(1).nullable() }),
  /** The figures that a release prints. */
  z.strictObject({ kind: z.literal("summary") }),
]);
export type NewColumn = z.output<typeof newColumn>;

export interface ColumnState {
  column: TableColumn;
  /** `summary` is a figure of the index, or a formula that is computed for each group. Neither has a rule. */
  holds: "numbers" | "text" | "summary";
  /** How a group gets its value, in words. */
  description: string;
  problem: string | null;
}

export interface TableSettings {
  source: "flat" | "classification";
  name: string;
  rowCount: number;
  data: { name: string; numeric: boolean }[];
  /** Null for the classification, which has its own tree. */
  grouping: Grouping | null;
  nameColumn: NameColumn;
  columns: ColumnState[];
  /** The id of the column that holds the main amount. Null where none adds up. */
  mainColumn: number | null;
  /** Null where the table can show no index. */
  index: {
    periods: string[];
    /** The complete quarters and years, for which an index, a rate or a contribution is that of the average. */
    averages: string[];
    /** Null for the latest. */
    chosen: string | null;
    /** What its figures are, in a line. Null while it shows none. */
    caption: string | null;
  } | null;
  overrides: number;
  warnings: string[];
  theme: TableTheme;
}

export type FormulaCheck =
  | { problem: string }
  | { result: string; summarises?: boolean; /** The rule that suits it. */ rule?: RollupRule };

export interface NodeFigures {
  title: string;
  rowCount: number;
  figures: { header: string; text: string; explanation: string; overridden: boolean }[];
}

export interface SourceRows {
  title: string;
  rowCount: number;
  columns: { name: string; numeric: boolean }[];
  rows: string[][];
}

const view = tableView;
const id = z.int().min(0);
/** Null stands for the whole table. */
const branch = nodeId.nullable();

export const tableRequests = {
  "table.settings": answering<TableSettings>().to(z.strictObject({ view })),
  "table.setGrouping": answering().to(z.strictObject({ grouping })),
  "table.removeFlat": answering().to(noParams),
  /** `weights` is the id of a summed column of the flat table. */
  "table.makeClassification": answering().to(z.strictObject({ weights: id })),
  "table.setTheme": answering().to(z.strictObject({ theme: tableTheme })),
  "table.setPeriod": answering().to(z.strictObject({ period: z.string().min(1).nullable() })),
  "table.setNameColumn": answering().to(z.strictObject({ view, nameColumn })),
  "table.addColumn": answering().to(z.strictObject({ view, column: newColumn })),
  "table.setColumn": answering().to(z.strictObject({ view, column: tableColumn })),
  "table.moveColumn": answering().to(z.strictObject({ view, id, to: z.int().min(0) })),
  "table.removeColumn": answering().to(z.strictObject({ view, id })),
  "table.clearOverrides": answering().to(z.strictObject({ view, nodes: z.array(nodeId).nullable() })),
  /** Says what is wrong with a formula, or what it would give, and changes nothing. */
  "table.checkFormula": answering<FormulaCheck>().to(
    z.strictObject({ view, text: z.string(), use: z.enum(["column", "grouping"]), decimalMark }),
  ),
  "table.node": answering<NodeFigures | null>().to(z.strictObject({ view, node: nodeId, decimalMark })),
  "table.sourceRows": answering<SourceRows>().to(z.strictObject({ view, node: branch, top: z.int().min(0) })),
  "table.exportGroups": answering().to(
    z.strictObject({ view, node: branch, holding: z.enum(["rows", "values"]), file: fileHandle }),
  ),
};
