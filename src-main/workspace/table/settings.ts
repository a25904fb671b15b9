import type { ColumnState, TableSettings } from "../../contract/table";
import type { Document } from "../../project/document";
import { figuresOf } from "../../project/table/figures";
import { mainColumn } from "../../project/table/main-column";
import type { TableSource } from "../../project/table/source";
import { describeRule, warningsOf } from "../../sheets/table/describe";

export function settingsOf({ table }: Document, source: TableSource): TableSettings {
  const { layout } = source;
  const columns = layout.columns.map((column): ColumnState => {
    const figures = figuresOf(source, column);
    const holds = figures.summarises ? "summary" : figures.data?.numbers === null ? "text" : "numbers";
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
    overrides: layout.overrides.length,
    warnings: [
      ...warningsOf(source),
      ...(source.kind === "flat" && source.tree.size === 0
        ? ["Choose a grouping, a name column or a grand total to see rows."]
        : []),
      ...(waiting > 0 ? [unused] : []),
    ],
    theme: table.theme,
  };
}
