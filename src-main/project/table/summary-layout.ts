import type { DataColumn } from "../../engine/data";
import { findColumn } from "../../engine/formula/find-column";
import { nextId } from "../document";
import { figureColumn, summaryFigures } from "./index-figures";
import type { SourceColumn } from "./source";
import type { TableLayout } from "./state";

/** The name by which a layout reads a figure, which gives way to a column of the classification. */
export const figureSource = (columns: readonly DataColumn[], name: string): string =>
  findColumn(columns, name) ? `project ${name}` : name;

/** A layout with the figures that a release prints, after its weights. */
export function withSummary(layout: TableLayout, data: readonly SourceColumn[], periods: string[]): TableLayout {
  const added = summaryFigures(periods).map((figure, i) =>
    figureColumn(nextId(layout.columns) + i, figureSource(data, figure), { figure, period: null }, periods),
  );
  const weights = layout.columns.findIndex(({ source }) => findColumn(data, source)?.weightSet);
  return { ...layout, columns: layout.columns.toSpliced(weights + 1, 0, ...added) };
}
