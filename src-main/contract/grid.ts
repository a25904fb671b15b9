import { z } from "zod";
import type { Cell, ColumnSpec } from "./cells";
import { decimalMark, nodeId } from "./ids";
import type { DoubtfulFigure } from "./doubtful-figure";
import { answering } from "./request";
import { view } from "./views";

/** Which rows of a tree are showing, and in what order. It is a plain value that the page keeps. */
export const folding = z.strictObject({
  /** Levels down to this one are showing… */
  level: z.int().min(1),
  /** …except that these nodes are opened or closed by hand. */
  opened: z.array(nodeId),
  closed: z.array(nodeId),
  search: z.string().max(1000),
  /** Only this node's branch is showing. */
  branch: nodeId.nullable(),
  sort: z.strictObject({ column: z.string(), descending: z.boolean() }).nullable(),
});
export type Folding = z.output<typeof folding>;

const query = z.strictObject({ view, folding, decimalMark });
export type GridQuery = z.output<typeof query>;

const index = z.int().min(0);
/** Rows and columns as shown, both ends included. */
const block = z.strictObject({ top: index, bottom: index, left: index, right: index });
export type Block = z.output<typeof block>;

export interface GridRow {
  id: number;
  code: string;
  /** Roots have depth 0, as has every row of a flat list. */
  depth: number;
  state: "leaf" | "open" | "closed";
  /** The row of its parent, or -1. */
  parentRow: number;
  /** Whether it matches the search, rather than showing for the sake of a relative. */
  match: boolean;
  /** By column key, for the columns asked for and the pinned ones. */
  cells: Record<string, Cell>;
}

export interface Page {
  rowCount: number;
  /** The first is the tree column. */
  columns: ColumnSpec[];
  /** Whether the tree column shows each code before its label. */
  showsCodes: boolean;
  /** Whether a list pasted below the last row adds rows. */
  addsRows: boolean;
  levels: number;
  matches: number;
  /** The name of the branch in focus. */
  branch: string | null;
  top: number;
  rows: GridRow[];
  /** Where the node that was asked for stands, or else the nearest group above it that shows. */
  followed: { id: number; row: number } | null;
}

export const gridRequests = {
  "grid.page": answering<Page>().to(z.strictObject({ query, block, follow: nodeId.nullable() })),
  /** The groups above a node, which must be open for it to show. */
  "grid.ancestors": answering<number[]>().to(z.strictObject({ view, node: nodeId })),
  "grid.nodes": answering<number[]>().to(z.strictObject({ query, top: index, bottom: index })),
  "grid.nextMatch": answering<number | null>().to(z.strictObject({ query, after: z.int().min(-1) })),
  /** Types one text into a column of one or several nodes. */
  "grid.edit": answering().to(z.strictObject({ query, nodes: z.array(nodeId), column: z.string(), text: z.string() })),
  "grid.copy": answering<string>().to(z.strictObject({ query, block })),
  /** Changes nothing. It gives a figure that the paste would have to guess at, if there is one. */
  "grid.checkPaste": answering<DoubtfulFigure | null>().to(z.strictObject({ query, block, text: z.string() })),
  "grid.paste": answering<Block>().to(z.strictObject({ query, block, text: z.string() })),
  "grid.clear": answering().to(z.strictObject({ query, block })),
  "grid.fillDown": answering().to(z.strictObject({ query, block })),
  "grid.replace": answering<number>().to(
    z.strictObject({
      query,
      column: z.string(),
      find: z.string().min(1),
      replacement: z.string(),
      matchCase: z.boolean(),
      wholeCell: z.boolean(),
      /** Counts the cells that would change, and changes none. */
      preview: z.boolean(),
    }),
  ),
};
