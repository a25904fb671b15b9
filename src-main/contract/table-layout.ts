import type { Tone } from "./cells";
import type { NumberFormat } from "./number-format";

export const ROLLUP_RULES = [
  "sum",
  "mean",
  "weighted",
  /** A formula column's own formula, on the group's figures. */
  "formula",
  /** Rows and groups alike show their sum as a fraction of the grand total, or of their parent's. */
  "share-of-total",
  "share-of-parent",
  /** Rows show their values, and groups are empty. */
  "none",
  /** As `none`, with a note, until the user chooses a rule. */
  "undecided",
] as const;
export type RollupRule = (typeof ROLLUP_RULES)[number];
export type ShareRule = "share-of-total" | "share-of-parent";

export const isShare = (rule: RollupRule): rule is ShareRule => rule === "share-of-total" || rule === "share-of-parent";

export interface ColumnFormat {
  style: "number" | "currency" | "percent";
  decimals: number;
  /** For a currency. */
  prefix: string;
  suffix: string;
  /** Null for the usual mark where the user is. */
  thousands: "" | "," | "." | " " | "'" | null;
  plus: boolean;
  /** For a percentage: whether 0.05, and not 5, is 5%. */
  fraction: boolean;
}

export interface Threshold {
  /** The tone holds from this value up to the next threshold. */
  from: number;
  tone: Tone | null;
}

export type Colouring =
  | { by: "none" }
  /** Positive is good, unless reversed, as for costs. */
  | { by: "sign"; reversed: boolean }
  | { by: "thresholds"; below: Tone | null; thresholds: Threshold[] };

export interface TableColumn {
  id: number;
  /** The name of a column of the data or, where `formula` is true, the formula. */
  source: string;
  formula: boolean;
  header: string;
  /** In pixels. */
  width: number;
  /** A formula with a function such as `sum` is computed for each group, and does not use its rule. */
  rule: RollupRule;
  /** For the `weighted` rule: a column of the data, or the header of a formula column. */
  weightedBy: string;
  format: ColumnFormat;
  colouring: Colouring;
}

/** How the rows of a flat table become a tree. */
export interface Grouping {
  /** Outermost first. Each is a column's name or a condition. */
  groups: string[];
  /** The column that names each row. Null where the innermost groups are the leaves. */
  name: string | null;
  /** The label of the grand total, or null for none. */
  total: string | null;
}

export interface NameColumn {
  header: string;
  width: number;
  /** Set once the user has chosen the width. Until then the column grows into spare room, to fit its names. */
  fixed?: boolean;
}

export const MOST_GROUPINGS = 50;
export const MOST_THRESHOLDS = 10;
export const SOURCE_ROWS_IN_A_PAGE = 100;
export const COLUMN_WIDTHS = { least: 40, most: 1200 };

/** The key of a column in the grid. */
export const columnKey = (id: number): string => `column${id}`;

/** `market_cap` and `marketCap` become "Market Cap". Words in capitals stay so. */
export function defaultHeader(name: string): string {
  const words = name.replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, " ").split(/[\s_]+|(?<=\p{L})\.(?=\p{L}{2})/u);
  const header = words.map((word) => word.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase())).join(" ");
  return header.trim() || name;
}

export function numberFormatOf({
  style,
  decimals,
  prefix,
  suffix,
  thousands,
  plus,
  fraction,
}: ColumnFormat): NumberFormat {
  const common = { decimals, plus, thousands: thousands ?? undefined };
  if (style === "currency") return { ...common, prefix, suffix };
  return style === "percent" ? { ...common, suffix: "%", scale: fraction ? 100 : 1 } : common;
}
