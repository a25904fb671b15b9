import type { DataColumn } from "../../engine/data";
import type { RowTree } from "../../engine/rollup/roll-up";
import type { Document, WeightSet } from "../document";
import type { Tree } from "../tree";
import type { Layout, Override } from "./state";

export interface SourceColumn extends DataColumn {
  /** Set where the column is a set of weights, whose edits follow the rules of a review. */
  weightSet?: WeightSet;
  readOnly?: boolean;
}

/** What a table is drawn from: a flat file, or the classification with its leaves as the rows. */
export interface TableSource {
  kind: "flat" | "classification";
  name: string;
  tree: Tree;
  shape: RowTree;
  columns: SourceColumn[];
  /** How long a full column is. */
  places: number;
  /** The column that labels the leaves, where they can be renamed here. */
  names: SourceColumn | undefined;
  layout: Layout;
  warnings: string[];
  /** How an override refers to the node at a position, and the way back: -1 where there is no such node now. */
  refer(at: number): Override["node"];
  locate(node: Override["node"]): number;
  withLayout(document: Document, layout: Layout): Document;
  /** Replaces the column of the data that has this name, or adds it. */
  withData(document: Document, column: DataColumn): Document;
}

export function withColumn(columns: DataColumn[], column: DataColumn): DataColumn[] {
  const index = columns.findIndex((other) => other.name === column.name);
  return index < 0 ? [...columns, column] : columns.with(index, column);
}
