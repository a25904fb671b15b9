import type { TableView } from "../../contract/table";
import { columnKey, isShare, numberFormatOf, type TableColumn } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import { rowsUnder } from "../../engine/rollup/roll-up";
import { remember } from "../../engine/remember";
import type { Document } from "../../project/document";
import { describeCurrencies } from "../../project/table/currencies";
import { editTableCells, isEditable } from "../../project/table/edit-cells";
import { type ColumnFigures, columnFiguresOf, holdsText } from "../../project/table/figures";
import type { TableSource } from "../../project/table/source";
import { sourceOf } from "../../project/table/source-of";
import type { Tree } from "../../project/tree";
import { labelColumn, type LiveRule, type Sheet, type SheetColumn } from "../sheet";
import { treeWithSpecials } from "../indexes/special-rows";
import { summaryTitle, tableCaption } from "./caption";
import { colourOf, describeOverride, describeRule } from "./describe";

/** A leaf of a flat table shows the text that all its rows share. A node of the classification has its own. */
function textAt({ kind, tree, shape }: TableSource, { texts }: DataColumn, at: number): string {
  if (kind === "classification") return texts[tree.ids[at]] ?? "";
  if (!isLeaf(tree, at)) return "";
  const rows = rowsUnder(shape, at);
  return rows.every((row) => texts[row] === texts[rows[0]]) ? (texts[rows[0]] ?? "") : "";
}

function liveRuleOf(
  { rule }: TableColumn,
  { summarises, base, problem, mixture, data }: ColumnFigures,
): LiveRule | undefined {
  // Amounts in several currencies can neither be summed by a workbook nor size a chart.
  if (summarises || problem !== undefined || mixture || (data && !data.ofNode && describeCurrencies(data)))
    return undefined;
  if (rule === "sum" || rule === "mean") return { rule };
  if (!base) return undefined;
  if (rule === "weighted") return { rule: "weighted-leaves", by: columnKey(base.id) };
  return { rule: "share", of: columnKey(base.id), within: rule === "share-of-total" ? "total" : "parent" };
}

function sheetColumn(source: TableSource, column: TableColumn): SheetColumn {
  const figures = columnFiguresOf(source, column);
  const { data, problem } = figures;
  const common = {
    key: columnKey(column.id),
    header: column.header,
    tip: problem ?? describeRule(column, figures),
    width: column.width,
    editable: (at: number) => isEditable(source, column, at),
  };
  if (holdsText(figures)) return { ...common, kind: "text", value: (at) => textAt(source, data!, at) };
  return {
    ...common,
    kind: "number",
    format: numberFormatOf(column.format),
    live: liveRuleOf(column, figures),
    byFormula: column.formula && !isShare(column.rule),
    value: (at) => figures.at(at),
    look(at, mark) {
      if (problem !== undefined) return source.tree.parent[at] < 0 ? { marks: ["problem"], tip: problem } : undefined;
      if (figures.mixture?.mixed[at] && Number.isNaN(figures.at(at)))
        return { marks: ["problem"], tip: figures.mixture.message };
      const colour = colourOf(column, figures.at(at), mark);
      if (data?.ofNode?.imputed(at) && !Number.isNaN(figures.at(at))) return { ...colour, marks: ["imputed"] };
      const computed = figures.computed(at);
      return computed === undefined
        ? colour
        : { ...colour, marks: ["overridden"], tip: describeOverride(column, computed, mark) };
    },
  };
}

/** The width of an average character, in bold, as a fraction of the font's size. */
const CHARACTER_WIDTH = 0.6;
/** For the cell's padding and the toggle. */
const NAME_MARGINS = 60;

/** About what the longest name needs, in pixels. */
const widthOfNames = remember(({ labels, codes, depth }: Tree, showsCodes: boolean, fontSize: number, indent: number) =>
  labels.reduce((most, label, at) => {
    const characters = label.length + (showsCodes ? codes[at].length : 0);
    return Math.max(most, Math.round(NAME_MARGINS + depth[at] * indent + characters * fontSize * CHARACTER_WIDTH));
  }, 0),
);

function tableTitleOf({ table }: Document, { kind, name, dated }: TableSource): string {
  if (table.theme.title) return table.theme.title;
  return dated ? summaryTitle(dated) : kind === "flat" ? name.replace(/\.[a-z]{3,4}$/i, "") : "Table";
}

/** The table's own tree, without the special aggregates that follow it. */
export function treeSheet(document: Document, source: TableSource): Sheet {
  const { tree, layout } = source;
  const { header, width, fixed } = layout.nameColumn;
  const showsCodes = source.kind === "classification";
  const { fontSize, indent } = document.table.theme;
  const names: SheetColumn = {
    ...labelColumn(tree, header),
    width,
    widest: fixed ? width : widthOfNames(tree, showsCodes, fontSize, indent),
    editable: (at) => isEditable(source, null, at),
  };
  return {
    title: tableTitleOf(document, source),
    caption: tableCaption(source, document.table.theme.title === ""),
    tree,
    columns: [names, ...layout.columns.map((column) => sheetColumn(source, column))],
    showsCodes,
    labelsOnly: source.kind === "flat",
    withRows: source.withRows?.bind(source, document),
    edit(edits, mark, kept = []) {
      const columns = new Map(layout.columns.map((column) => [columnKey(column.id), column]));
      const typed = edits.map((edit) => ({ ...edit, column: columns.get(edit.column) ?? null }));
      const same = kept.map(({ at, column }) => ({ at, column: columns.get(column) ?? null }));
      return editTableCells(document, source, typed, mark, same);
    },
  };
}

export function tableSheet(document: Document, view: TableView): Sheet {
  const source = sourceOf(document, view.source);
  const sheet = treeSheet(document, source);
  const { specials = [], layout } = source;
  if (specials.length === 0) return sheet;
  const { size } = source.tree;
  const tree = treeWithSpecials(source.tree, document.method.specials);
  const columns = sheet.columns.map((column, i): SheetColumn => {
    const special = (at: number): SheetColumn =>
      i === 0 ? labelColumn(specials[at - size].tree) : sheetColumn(specials[at - size], layout.columns[i - 1]);
    return {
      ...column,
      value: (at) => (at < size ? column.value(at) : special(at).value(0)),
      look: (at, mark) => (at < size ? column.look?.(at, mark) : special(at).look?.(0, mark)),
      editable: (at) => at < size && column.editable?.(at) === true,
    };
  });
  return { ...sheet, tree, columns };
}
