import { findColumn } from "../../engine/formula/find-column";
import { type Document, nextId } from "../document";
import { figuresOf } from "./figures";
import { plainColumn } from "./first-layout";
import type { TableSource } from "./source";

/** Adds to a table the columns that weight its means and that it does not show. No figure changes. */
export function withWeightsShown(document: Document, source: TableSource): Document {
  const { columns } = source.layout;
  const unshown = columns.filter((column) => column.rule === "weighted" && !figuresOf(source, column).weightedBy);
  const weights = new Set(unshown.flatMap(({ weightedBy }) => findColumn(source.columns, weightedBy) ?? []));
  const added = [...weights].filter(({ numbers }) => numbers).map((data, i) => plainColumn(nextId(columns) + i, data));
  return added.length === 0
    ? document
    : source.withLayout(document, { ...source.layout, columns: [...columns, ...added] });
}
