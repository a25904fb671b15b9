import type { CellLook, ColumnSpec } from "../contract/cells";
import type { DecimalMark } from "../contract/number-format";
import type { Change } from "../project/store";
import type { Tree } from "../project/tree";

/** How a workbook can compute a column for itself. Other columns are named by key. */
export type LiveRule =
  /** A group is the sum, or the plain mean, of its children. */
  | { rule: "sum" | "mean" }
  /** A group is the mean of its children that have a value, weighted by another column. */
  | { rule: "weighted"; by: string }
  /** A group is the weighted mean of the leaves under it, for which an overridden group stands in. */
  | { rule: "weighted-leaves"; by: string }
  /** Every row is 100 × the mean of its cells in one run of columns / the mean of those in another. */
  | { rule: "rebased"; of: string[]; on: string[] }
  /** Every row is its value in another column over that of its parent, or over the sum of the roots. */
  | { rule: "share"; of: string; within: "parent" | "total" };

export interface SheetColumn extends ColumnSpec {
  /** At full precision, for the node at a position. A missing number is NaN. */
  value(at: number): number | string;
  /** Asked only for cells in view and in formatted exports. */
  look?(at: number, mark: DecimalMark): CellLook | undefined;
  editable?(at: number): boolean;
  /** A cell whose value this rule does not reproduce, such as an override, is written as a constant. */
  live?: LiveRule;
  /** Set where a user's formula computes it from other columns, which a workbook cannot do again. */
  byFormula?: boolean;
  /** Set where a workbook is to break its long texts into lines. */
  wraps?: boolean;
}

export interface CellPlace {
  at: number;
  column: string;
}

export interface CellEdit extends CellPlace {
  /** As typed or pasted, and different from what the editor opened with. */
  text: string;
}

/**
 * One view of a document: a tree and its columns. The grid, the clipboard, the exports and the command line all read
 * sheets, so they cannot disagree. A sheet is made for every request and must be cheap: remember what is costly.
 */
export interface Sheet {
  title: string;
  /** A line under the title, for what the figures cannot be read without. */
  caption?: string;
  /** Set where it is meant to be printed, as one with a caption is too. */
  forPrint?: boolean;
  tree: Tree;
  /** The first is the tree column, whose value is the label. */
  columns: SheetColumn[];
  /** Whether the tree column shows each code before its label. */
  showsCodes: boolean;
  /** Set where codes are only paths of labels, so that a search would match all that is under a match. */
  labelsOnly?: boolean;
  /** Shows only the nodes that pass, and their ancestors. */
  filter?(at: number): boolean;
  /** Shows a flat list in place of the tree: those of these positions that pass the filter, in this order. */
  list?: () => Int32Array;
  /** Adds blank rows after a position, or -1, and gives their ids. Absent where a paste cannot add rows. */
  withRows?(count: number, after: number): Change & { ids: number[] };
  /**
   * Turns edits of editable cells into one change, or throws a `Refusal` that names each bad one. The `kept` cells were
   * given the text that they had, so the edits must not move them.
   */
  edit?(edits: CellEdit[], mark: DecimalMark, kept?: CellPlace[]): Change;
}

export function labelColumn(tree: Tree, header = "Name"): SheetColumn {
  return { key: "label", header, kind: "text", width: 360, value: (at) => tree.labels[at] };
}
