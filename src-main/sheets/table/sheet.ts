import type { TableView } from "../../contract/table";
import { columnKey, numberFormatOf, type TableColumn } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import { rowsUnder } from "../../engine/rollup/roll-up";
import type { Document } from "../../project/document";
import { editCells, isEditable } from "../../project/table/edit-cells";
import { type Figures, figuresOf } from "../../project/table/figures";
import type { TableSource } from "../../project/table/source";
import { sourceOf } from "../../project/table/source-of";
import { labelColumn, type LiveRule, type Sheet, type SheetColumn } from "../sheet";
import { colourOf, describeOverride, describeRule } from "./describe";

/** A leaf of a flat table shows the text that all its rows share. A node of the classification has its own. */
function textAt({ kind, tree, shape }: TableSource, { texts }: DataColumn, at: number): string {
  if (kind === "classification") return texts[tree.ids[at]] ?? "";
  if (!isLeaf(tree, at)) return "";
  const rows = rowsUnder(shape, at);
  return rows.every((row) => texts[row] === texts[rows[0]]) ? (texts[rows[0]] ?? "") : "";
}

function liveRuleOf({ rule }: TableColumn, { summarises, weightedBy, problem }: Figures): LiveRule | undefined {
  if (summarises || rule === "none" || problem !== undefined) return undefined;
  return rule === "weighted" ? weightedBy && { rule, by: columnKey(weightedBy.id) } : { rule };
}

function sheetColumn(source: TableSource, column: TableColumn): SheetColumn {
  const figures = figuresOf(source, column);
  const { data, problem } = figures;
  const common = {
    key: columnKey(column.id),
    header: column.header,
    tip: problem ?? describeRule(column, figures),
    width: column.width,
    editable: (at: number) => isEditable(source, column, at),
  };
  if (data?.numbers === null) return { ...common, kind: "text", value: (at) => textAt(source, data, at) };
  return {
    ...common,
    kind: "number",
    format: numberFormatOf(column.format),
    live: liveRuleOf(column, figures),
    value: (at) => figures.at(at),
    look(at, mark) {
      if (problem !== undefined) return source.tree.parent[at] < 0 ? { marks: ["problem"], tip: problem } : undefined;
      const colour = colourOf(column, figures.at(at), mark);
      const computed = figures.computed(at);
      return computed === undefined
        ? colour
        : { ...colour, marks: ["overridden"], tip: describeOverride(column, computed, mark) };
    },
  };
}

export function tableSheet(document: Document, view: TableView): Sheet {
  const source = sourceOf(document, view.source);
  const { tree, layout } = source;
  const names = { ...labelColumn(tree), ...layout.nameColumn, editable: (at: number) => isEditable(source, null, at) };
  return {
    title: document.table.theme.title || (source.kind === "flat" ? source.name.replace(/\.[a-z]{3,4}$/i, "") : "Table"),
    tree,
    columns: [names, ...layout.columns.map((column) => sheetColumn(source, column))],
    showsCodes: source.kind === "classification",
    labelsOnly: source.kind === "flat",
    edit(edits, mark) {
      const columns = new Map(layout.columns.map((column) => [columnKey(column.id), column]));
      const typed = edits.map((edit) => ({ ...edit, column: columns.get(edit.column) ?? null }));
      return editCells(document, source, typed, mark);
    },
  };
}
