import { checkLimit } from "../../contract/limits";
import { editableNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import type { NewColumn } from "../../contract/table";
import { defaultHeader, type Grouping, isShare, type NameColumn, type TableColumn } from "../../contract/table-layout";
import type { TableTheme } from "../../contract/table-theme";
import { requireColumn } from "../../engine/formula/find-column";
import { levelOf } from "../../engine/rollup/group-labels";
import { type Document, nextId } from "../document";
import { calculate } from "../indexes/calculation";
import type { Change } from "../store";
import { columnFiguresOf } from "./figures";
import { formulaColumn, plainColumn, shareColumn, suggestedColumn } from "./first-layout";
import { withFlatFile } from "./flat-table";
import { flatTreeOf } from "./flat-tree";
import { figureColumn } from "./index-figures";
import type { TableSource } from "./source";
import type { FlatFile, Override } from "./state";
import { suggestedRule } from "./suggested-rule";
import { figureSource, withSummary } from "./summary-layout";

export function flatFileOf(document: Document): FlatFile {
  if (!document.table.flat) throw new Refusal("The project has no flat table.");
  return document.table.flat;
}

export function columnWithId({ layout }: TableSource, id: number): TableColumn {
  const column = layout.columns.find((other) => other.id === id);
  if (!column) throw new Refusal("That column is no longer in the table.");
  return column;
}

/** Refuses a column that could not be computed among these. */
function checked(source: TableSource, column: TableColumn, columns = source.layout.columns): TableColumn {
  const { problem } = columnFiguresOf({ ...source, layout: { ...source.layout, columns } }, column);
  if (problem !== undefined) throw new Refusal(problem);
  return column;
}

export function setGrouping(document: Document, grouping: Grouping): Change {
  const old = flatFileOf(document);
  const { columns } = old.data;
  for (const text of grouping.groups) if (!old.grouping.groups.includes(text)) levelOf(text, columns);
  if (new Set(grouping.groups).size < grouping.groups.length)
    throw new Refusal("The table is grouped by that already.");
  const headerFor = (name: string | null): string => (name === null ? "Name" : defaultHeader(name));
  let { nameColumn } = old.layout;
  if (grouping.name !== old.grouping.name) {
    if (grouping.name !== null) requireColumn(columns, grouping.name);
    if (nameColumn.header === headerFor(old.grouping.name))
      nameColumn = { ...nameColumn, header: headerFor(grouping.name) };
  }
  const flat = { ...old, grouping, layout: { ...old.layout, nameColumn } };
  // Building the tree now refuses one that is past the limit, while the old grouping still stands.
  flatTreeOf(flat);
  return { document: withFlatFile(document, flat), summary: "Change the grouping" };
}

export function removeFlatTable(document: Document): Change {
  return { document: withFlatFile(document, null), summary: `Remove the table ${flatFileOf(document).name}` };
}

export function setTheme(document: Document, theme: TableTheme): Change {
  return { document: { ...document, table: { ...document.table, theme } }, summary: "Change the table's theme" };
}

export function setNameColumn(document: Document, source: TableSource, wanted: NameColumn): Change {
  const nameColumn = wanted.width === source.layout.nameColumn.width ? wanted : { ...wanted, fixed: true };
  return { document: source.withLayout(document, { ...source.layout, nameColumn }), summary: "Change the name column" };
}

function periodsOf(document: Document, source: TableSource): string[] {
  if (source.kind === "flat") throw new Refusal("A flat table has no index. Show the classification's table.");
  return calculate(document).periods;
}

/** Null follows the latest period. */
export function setPeriod(document: Document, period: string | null): Change {
  if (period !== null && !calculate(document).periods.includes(period))
    throw new Refusal(`There is no index for ${period}.`);
  const { period: _, ...table } = document.table;
  return {
    document: { ...document, table: period === null ? table : { ...table, period } },
    summary: `Show ${period ?? "the latest period"} in the table`,
  };
}

export function addTableColumn(document: Document, source: TableSource, wanted: NewColumn): Change {
  const { layout, places } = source;
  const id = nextId(layout.columns);
  const withColumn = (edited: Document, column: TableColumn): Change => ({
    document: source.withLayout(edited, { ...layout, columns: [...layout.columns, column] }),
    summary: `Add the column ${column.header}`,
  });
  checkLimit("columns", Math.max(layout.columns.length, source.columns.length) + 1);
  if ("of" in wanted) {
    const of = columnWithId(source, wanted.of);
    if (of.rule !== "sum" || columnFiguresOf(source, of).summarises)
      throw new Refusal(`A share needs a column that adds up, and ${of.header} does not.`);
    return withColumn(document, checked(source, shareColumn(id, of, wanted.kind)));
  }
  if (wanted.kind === "summary") {
    const edited = withSummary(layout, source.columns, periodsOf(document, source));
    return { document: source.withLayout(document, edited), summary: "Add the summary of the index" };
  }
  if (wanted.kind === "figure") {
    const name = figureSource(
      source.columns,
      wanted.period === null ? wanted.figure : `${wanted.figure} ${wanted.period}`,
    );
    return withColumn(document, checked(source, figureColumn(id, name, wanted, periodsOf(document, source))));
  }
  const name = wanted.kind === "data" ? wanted.name : wanted.name.trim();
  if (name === "" && wanted.kind !== "data") throw new Refusal("Give the column a name.");
  if (wanted.kind === "data") return withColumn(document, suggestedColumn(id, source.column(name), source.columns));
  if (wanted.kind === "formula") {
    const column = checked(source, formulaColumn(id, name, wanted.formula));
    return withColumn(document, { ...column, rule: suggestedRule(source, wanted.formula) });
  }
  if (source.findColumn(name)) throw new Refusal(`There is a column "${name}" already.`);
  const numbers = wanted.kind === "numbers" ? new Float64Array(places).fill(NaN) : null;
  const data = { name, texts: Array.from({ length: places }, () => ""), numbers };
  return withColumn(source.withData(document, data), plainColumn(id, data));
}

export function setColumn(document: Document, source: TableSource, column: TableColumn): Change {
  const old = columnWithId(source, column.id);
  // A formula column is known to those weighted by it only by its header.
  const follows = (other: TableColumn): boolean =>
    old.formula && other.weightedBy === old.header && !source.findColumn(old.header);
  // A share of a formula column holds its own copy of the formula.
  const isShareOfIt = (other: TableColumn): boolean =>
    old.formula && old.rule === "sum" && other.formula && isShare(other.rule) && other.source === old.source;
  const columns = source.layout.columns.map((other) => {
    if (other === old) return column;
    if (isShareOfIt(other)) return { ...other, source: column.source };
    return follows(other) ? { ...other, weightedBy: column.header } : other;
  });
  const recomputed = (["source", "formula", "rule", "weightedBy"] as const).filter((key) => old[key] !== column[key]);
  if (recomputed.length > 0) checked(source, column, columns);
  return {
    document: source.withLayout(document, { ...source.layout, columns }),
    summary: `Change the column ${column.header}`,
    fields: recomputed.map((key) => ({
      node: null,
      field: `${key === "rule" ? "Rule" : key === "weightedBy" ? "Weights" : "Formula"} of ${column.header}`,
      before: String(old[key]),
      after: String(column[key]),
    })),
  };
}

export function moveColumn(document: Document, source: TableSource, id: number, to: number): Change {
  const column = columnWithId(source, id);
  const columns = source.layout.columns.filter((other) => other !== column).toSpliced(to, 0, column);
  return {
    document: source.withLayout(document, { ...source.layout, columns }),
    summary: `Move the column ${column.header}`,
  };
}

/** The data stays, and the column can be added again. Its overrides go. */
export function removeTableColumn(document: Document, source: TableSource, id: number): Change {
  const { header } = columnWithId(source, id);
  const columns = source.layout.columns.filter((other) => other.id !== id);
  const overrides = source.layout.overrides.filter((override) => override.column !== id);
  return {
    document: source.withLayout(document, { ...source.layout, columns, overrides }),
    summary: `Remove the column ${header}`,
  };
}

/** Clears the overrides of some nodes, or for null every one, even those of groups that the table no longer has. */
export function clearOverrides(document: Document, source: TableSource, nodes: number[] | null): Change {
  const chosen = new Set(nodes);
  const goes = (override: Override): boolean => !nodes || chosen.has(source.tree.ids[source.locate(override.node)]);
  const cleared = source.layout.overrides.filter(goes);
  if (cleared.length === 0) throw new Refusal("There is no override here to clear.");
  const overrides = source.layout.overrides.filter((override) => !goes(override));
  const headers = new Map(source.layout.columns.map(({ id, header }) => [id, header]));
  return {
    document: source.withLayout(document, { ...source.layout, overrides }),
    summary: cleared.length === 1 ? "Clear an override" : `Clear ${cleared.length} overrides`,
    fields: cleared.map(({ node, column, value }) => ({
      node: typeof node === "number" ? node : null,
      field: `${headers.get(column)} override${typeof node === "number" ? "" : ` of ${node.path || "the total"}`}`,
      before: editableNumber(value),
      after: "",
    })),
  };
}
