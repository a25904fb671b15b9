import type { DataColumn } from "../../engine/data";
import type { Scope } from "../../engine/formula/compile";
import { isLeaf } from "../../engine/hierarchy";
import type { RowTree } from "../../engine/rollup/roll-up";
import type { Document, Version, WeightSet } from "../document";
import type { Change } from "../store";
import type { Calculation } from "../indexes/calculation";
import type { Tree } from "../tree";
import type { IndexAtPeriod } from "./index-figures";
import type { TableLayout, Override } from "./state";

export interface SourceColumn extends DataColumn {
  /** Set where the column is a set of weights, whose edits follow the rules of a review. */
  weightSet?: WeightSet;
  readOnly?: boolean;
  /** Set for a figure of the index, which every node has of its own, so that it is never rolled up. */
  ofNode?: { value: (at: number) => number; imputed: (at: number) => boolean };
}

/** What a table is drawn from: a flat file, or the classification with its leaves as the rows. */
export interface TableSource {
  kind: "flat" | "classification";
  name: string;
  tree: Tree;
  shape: RowTree;
  /** Of a classification: the version that the tree shows, which has the parts of its merged leaves. */
  version?: Version;
  columns: SourceColumn[];
  /** By name, in any letter case. */
  findColumn(name: string): SourceColumn | undefined;
  /** As `findColumn`, and it refuses an unknown name. */
  column(name: string): SourceColumn;
  /** How long a full column is. */
  places: number;
  /** The column that labels the leaves, where they can be renamed here. */
  names: SourceColumn | undefined;
  layout: TableLayout;
  warnings: string[];
  /** Set where the table shows figures of the index. Its tree and weights are then those in force in that period. */
  dated?: IndexAtPeriod<Calculation>;
  /** For each special aggregate of a dated table, a source whose one node it is. */
  specials?: TableSource[];
  /** For such a source, the table whose totals it is measured against. */
  whole?: TableSource;
  /** How an override refers to the node at a position, and the way back: -1 where there is no such node now. */
  refer(at: number): Override["node"];
  locate(node: Override["node"]): number;
  /** Adds blank rows after a position, or -1, and gives their nodes' ids. Only where rows are named here. */
  withRows?(document: Document, count: number, after: number): Change & { ids: number[] };
  withLayout(document: Document, layout: TableLayout): Document;
  /** Replaces the column of the data that has this name, or adds it, with what the user typed. */
  withData(document: Document, column: DataColumn): Document;
}

export const isRow = ({ shape, tree }: TableSource, at: number): boolean => shape.rowsAreLeaves && isLeaf(tree, at);

export const scopeOf = (source: TableSource): Scope => ({
  column: (name) => source.column(name),
  rows: (source.whole ?? source).shape.rows,
});

export function withColumn(columns: DataColumn[], column: DataColumn): DataColumn[] {
  const index = columns.findIndex((other) => other.name === column.name);
  return index < 0 ? [...columns, column] : columns.with(index, column);
}
