import type { ColumnState, TableSettings } from "../../contract/table";
import { completeSpans } from "../../engine/indexes/calendar";
import type { Document } from "../../project/document";
import { calculationOf } from "../../project/indexes/calculation";
import { columnFiguresOf } from "../../project/table/figures";
import { mainColumn } from "../../project/table/main-column";
import type { TableSource } from "../../project/table/source";
import { tableCaption } from "../../sheets/table/caption";
import { describeRule, tableWarnings } from "../../sheets/table/describe";

function indexSettings(document: Document, source: TableSource): TableSettings["index"] {
  const periods = source.kind === "classification" && calculationOf(document)?.periods;
  if (!periods) return null;
  const spans = ([1, 4] as const).flatMap((perYear) => completeSpans(periods, perYear));
  return {
    periods,
    averages: spans.filter((span) => span.periods.length > 1).map(({ label }) => label),
    chosen: periods.find((period) => period === document.table.period) ?? null,
    caption: tableCaption(source) ?? null,
  };
}

export function tableSettingsOf(document: Document, source: TableSource): TableSettings {
  const { table } = document;
  const { layout } = source;
  const columns = layout.columns.map((column): ColumnState => {
    const figures = columnFiguresOf(source, column);
    const holds =
      figures.summarises || figures.data?.ofNode ? "summary" : figures.data?.numbers === null ? "text" : "numbers";
    return { column, holds, description: describeRule(column, figures), problem: figures.problem ?? null };
  });
  const waiting = layout.overrides.filter(({ node }) => source.locate(node) < 0).length;
  const unused = `${waiting === 1 ? "1 override is" : `${waiting} overrides are`} kept for groups that the table does not have now.`;
  return {
    source: source.kind,
    name: source.name,
    rowCount: source.kind === "flat" ? source.places : source.tree.leaves,
    data: source.columns.map(({ name, numbers }) => ({ name, numeric: numbers !== null })),
    grouping: source.kind === "flat" ? table.flat!.grouping : null,
    nameColumn: layout.nameColumn,
    columns,
    mainColumn: mainColumn(source)?.id ?? null,
    index: indexSettings(document, source),
    overrides: layout.overrides.length,
    warnings: [
      ...tableWarnings(source),
      ...(source.kind === "flat" && source.tree.size === 0
        ? ["Choose a grouping, a name column or a grand total to see rows."]
        : []),
      ...(waiting > 0 ? [unused] : []),
    ],
    theme: table.theme,
  };
}
