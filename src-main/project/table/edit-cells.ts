import { type DecimalMark, editableNumber, parseTypedNumber } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import { numberFormatOf, type TableColumn } from "../../contract/table-layout";
import { currencyOf } from "../../engine/currency";
import type { DataColumn } from "../../engine/data";
import { paddedColumn } from "../classification/nodes";
import type { Document } from "../document";
import type { FieldChange } from "../history";
import { editWeights } from "../review/edit-weights";
import type { Change } from "../store";
import { nameOf } from "../tree";
import { weightSetOf } from "../baskets";
import { describeCurrencies } from "./currencies";
import { columnFiguresOf } from "./figures";
import { isRow, type SourceColumn, type TableSource } from "./source";

export interface TableEdit {
  at: number;
  /** Null for the name column. */
  column: TableColumn | null;
  text: string;
}

export const rowTitleOf = ({ kind, tree }: TableSource, at: number): string =>
  kind === "flat" ? tree.labels[at] : nameOf(tree, at);

/** A row's own data can be typed over, and so can any figure of a group, which overrides it. */
export function isEditable(source: TableSource, column: TableColumn | null, at: number): boolean {
  if (!column) return source.names?.numbers === null && isRow(source, at);
  const { data, problem } = columnFiguresOf(source, column);
  if (problem !== undefined || data?.readOnly) return false;
  if (isRow(source, at)) return data !== undefined;
  return data?.numbers !== null || source.kind === "classification";
}

/** Takes a figure as the column shows it, with or without its signs. */
function readFigure(text: string, column: TableColumn, mark: DecimalMark): number | undefined {
  const { prefix = "", suffix = "", scale = 1 } = numberFormatOf(column.format);
  let bare = text;
  for (const sign of [prefix.trim(), suffix.trim()]) if (/^[^\d.,+-]/.test(sign)) bare = bare.replace(sign, "");
  const value = bare.trim() === "" && text.trim() !== "" ? undefined : parseTypedNumber(bare, mark);
  return value === undefined || scale === 1 ? value : Number((value / scale).toPrecision(15));
}

/** A figure goes on saying which currency it is in, where that is not the one that its column shows. */
function currencyKept(text: string, { format }: TableColumn, data: DataColumn, row: number): string {
  const typed = currencyOf(text);
  if (describeCurrencies(data)) return typed || currencyOf(data.texts[row] ?? "");
  return typed === currencyOf(format.prefix + format.suffix) ? "" : typed;
}

/** Typed or pasted cells as one change. A blank clears a row's value, and takes a group's override away. */
export function editTableCells(
  document: Document,
  source: TableSource,
  edits: TableEdit[],
  mark: DecimalMark,
  kept: Omit<TableEdit, "text">[] = [],
): Change {
  const { tree, shape, layout } = source;
  const written = new Map<SourceColumn, DataColumn>();
  const weights = new Map<number, TableEdit[]>();
  const overrides = new Map(
    layout.overrides.map((override) => [JSON.stringify([override.column, override.node]), override]),
  );
  const fields: FieldChange[] = [];
  const problems: Problem[] = [];
  let overridden = 0;

  for (const edit of edits) {
    const { at, column, text } = edit;
    const data = column ? columnFiguresOf(source, column).data : source.names;
    if (data?.weightSet && isRow(source, at)) {
      if (!weights.get(data.weightSet.id)?.push(edit)) weights.set(data.weightSet.id, [edit]);
      continue;
    }
    const header = column?.header ?? layout.nameColumn.header;
    const value = column && data?.numbers !== null ? readFigure(text, column, mark) : null;
    if (value === undefined) {
      problems.push({ code: tree.codes[at], message: `${header} takes a number, and "${text}" is not one.` });
      continue;
    }
    const after = value === null ? text.trim() : editableNumber(value);
    const record = (field: string, before: string): void => {
      if (before === after) return;
      const flat = source.kind === "flat";
      fields.push({
        node: flat ? null : tree.ids[at],
        field: flat ? `${field} of ${tree.codes[at]}` : field,
        before,
        after,
      });
    };
    if (value === null || isRow(source, at)) {
      const row = isRow(source, at) ? shape.rows[shape.firstRow[at]] : tree.ids[at];
      if (!written.has(data!)) written.set(data!, paddedColumn(data!, source.places));
      const { texts, numbers } = written.get(data!)!;
      if (numbers && Object.is(numbers[row], value)) continue;
      record(header, numbers ? editableNumber(numbers[row]) : texts[row]);
      texts[row] = column && numbers && after !== "" ? currencyKept(text, column, data!, row) + after : after;
      if (numbers) numbers[row] = value!;
    } else {
      const node = source.refer(at);
      const key = JSON.stringify([column!.id, node]);
      const recorded = fields.length;
      record(`${header} override`, editableNumber(overrides.get(key)?.value ?? NaN));
      overridden += fields.length - recorded;
      if (Number.isNaN(value)) overrides.delete(key);
      else overrides.set(key, { node, column: column!.id, value });
    }
  }
  if (problems.length > 0) throw new Refusal(problems);

  let edited = document;
  // An automatic layout is fixed at the first edit, or the new values could change its rules and decimals.
  if (fields.length > 0) edited = source.withLayout(edited, { ...layout, overrides: [...overrides.values()] });
  for (const column of written.values()) if (fields.length > 0) edited = source.withData(edited, column);
  for (const [id, typed] of weights) {
    const nodes = kept.flatMap(({ at, column }) =>
      column && columnFiguresOf(source, column).data?.weightSet?.id === id ? tree.ids[at] : [],
    );
    edited = editWeights(edited, weightSetOf(edited, id), typed, mark, nodes).document;
  }

  const [{ at, column, text }] = edits;
  const verb = overridden === 0 ? "Set" : text.trim() === "" ? "Clear the override of" : "Override";
  const summary =
    edits.length > 1
      ? `Set ${edits.length} values`
      : `${verb} ${(column ?? layout.nameColumn).header} for ${rowTitleOf(source, at)}`;
  const subjects = source.kind === "flat" ? [] : [...new Set(edits.map((edit) => tree.ids[edit.at]))];
  return { document: edited, summary, fields, subjects };
}
