import { type DecimalMark, editableNumber, parseTypedNumber } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import type { DataColumn } from "../../engine/data";
import { rememberWeakly } from "../../engine/remember";
import { type Document, idCount } from "../document";
import type { FieldChange } from "../history";
import type { Change } from "../store";
import { allNodesOf } from "../tree";
import { paddedColumn, withClassification } from "./nodes";
import { tableAfterRenaming } from "./table-references";

const OWN_COLUMNS = ["name", "label", "code", "parent", "weight", "share", "level"];

/** Digits with a leading zero are codes, although they read as numbers. */
export const holdsFigures = rememberWeakly(
  ({ texts, numbers }: DataColumn) => numbers !== null && !texts.some((text) => /^0\d/.test(text)),
);

function columnNamed(document: Document, name: string): DataColumn {
  const column = document.classification.attributes.find((other) => other.name === name);
  if (!column) throw new Refusal(`There is no column “${name}” any more.`);
  return column;
}

function withColumnReplaced(document: Document, old: DataColumn, replacement: DataColumn[]): Document {
  const attributes = document.classification.attributes.flatMap((column) => (column === old ? replacement : column));
  return withClassification(document, { attributes });
}

export function checkedColumnName(document: Document, typed: string, renamed?: DataColumn): string {
  const name = typed.trim();
  const others = document.classification.attributes.flatMap((column) => (column === renamed ? [] : column.name));
  if (name === "") throw new Refusal("A column needs a name.");
  if ([...OWN_COLUMNS, ...others].some((other) => other.toLowerCase() === name.toLowerCase()))
    throw new Refusal(`There is already a column “${name}”. Choose another name.`);
  return name;
}

export function addColumn(document: Document, typed: string, kind: "text" | "number"): Change {
  const name = checkedColumnName(document, typed);
  const column = { name, texts: [], numbers: kind === "number" ? new Float64Array(0) : null };
  const attributes = [...document.classification.attributes, column];
  return { document: withClassification(document, { attributes }), summary: `Add the column ${name}` };
}

export function renameColumn(document: Document, old: string, typed: string): Change {
  const column = columnNamed(document, old);
  const name = checkedColumnName(document, typed, column);
  return {
    document: {
      ...withColumnReplaced(document, column, [{ ...column, name }]),
      table: tableAfterRenaming(document, old, name),
    },
    summary: `Rename the column ${old} to ${name}`,
  };
}

export function removeColumn(document: Document, name: string): Change {
  return {
    document: withColumnReplaced(document, columnNamed(document, name), []),
    summary: `Remove the column ${name}`,
  };
}

/** Types into one of the classification's other columns. A column of numbers takes only numbers and blanks. */
export function editColumn(
  document: Document,
  name: string,
  edits: readonly { node: number; text: string }[],
  mark: DecimalMark,
): { document: Document; fields: FieldChange[] } {
  const tree = allNodesOf(document);
  const old = columnNamed(document, name);
  const column = paddedColumn(old, idCount(document));
  const problems: Problem[] = [];
  const fields = edits.map(({ node, text }) => {
    column.texts[node] = text.trim();
    if (column.numbers) {
      const number = parseTypedNumber(text, mark);
      if (number === undefined)
        problems.push({
          code: tree.codes[tree.positions[node]],
          message: `${name} holds numbers, and “${text}” is not one.`,
        });
      column.numbers[node] = number ?? NaN;
      if (!/^\s*\d+\s*$/.test(text)) column.texts[node] = editableNumber(column.numbers[node]);
    }
    return { node, field: name, before: old.texts[node] ?? "", after: column.texts[node] };
  });
  if (problems.length > 0) throw new Refusal(problems);
  return { document: withColumnReplaced(document, old, [column]), fields };
}
