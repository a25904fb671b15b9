import type { NumberFormat } from "./number-format";

export interface ColumnSpec {
  key: string;
  header: string;
  /** What the column means, shown over its header. */
  tip?: string;
  kind: "text" | "number" | "sparkline";
  /** In pixels. */
  width: number;
  /** For the tree column: how wide it may grow where the window has room to spare. */
  widest?: number;
  format?: NumberFormat;
  /** Stays in view beside the tree column. */
  pinned?: boolean;
}

/** Each mark has a sign of its own in the cell, so that colour never carries it alone. */
export type Mark = "imputed" | "overridden" | "locked" | "edited" | "supplied" | "problem";

export type Tone = "good" | "bad" | "warning" | "muted" | "accent";

/** How a cell is shown, beyond its value. */
export interface CellLook {
  /** Shown in place of the formatted value. */
  text?: string;
  marks?: Mark[];
  tip?: string;
  tone?: Tone;
  /** Draws the text as a badge in its tone. */
  badge?: boolean;
  /** Draws a bar behind the text, from 0 to 1 of the cell's width. */
  bar?: number;
  /** The points of a sparkline, with null for a gap. */
  points?: (number | null)[];
}

export interface Cell extends CellLook {
  text: string;
  /** What the editor opens with. Absent where the cell cannot be edited. */
  draft?: string;
}
