import type { ReportProgress } from "../contract/problem";
import { isLeaf } from "../engine/hierarchy";
import type { Records } from "../sheets/records";
import type { Sheet } from "../sheets/sheet";
import { inChunks } from "./chunks";
import { figureColumns } from "./sheet-records";

/** Deeper levels are not indented further, or a very deep tree would be mostly spaces. */
const MOST_INDENTS = 20;

/** Gives a function that writes one object. A repeated header is numbered, since a reader would keep only the last. */
export function objectWriter(headers: string[]): (value: (column: number) => number | string) => string {
  const taken = new Set<string>();
  const keys = headers.map((header) => {
    let key = header;
    for (let count = 2; taken.has(key); count++) key = `${header} (${count})`;
    taken.add(key);
    return JSON.stringify(key);
  });
  return (value) => `{${keys.map((key, column) => `${key}: ${JSON.stringify(value(column))}`).join(", ")}}`;
}

/** A list of objects, one a row. A missing number is null. */
export function* recordsJson(records: Records, report?: ReportProgress): Generator<string> {
  const objectOf = objectWriter(records.header);
  yield "[";
  yield* inChunks(
    records.rowCount,
    (row) => `${row > 0 ? "," : ""}\n  ${objectOf((column) => records.value(row, column))}`,
    report,
  );
  yield "\n]\n";
}

/** A list of the roots. Each node has its code or id, `label` and `values` by header, and a group has `children`. */
export function* nestedJson(sheet: Sheet, report?: ReportProgress): Generator<string> {
  const { tree } = sheet;
  const columns = figureColumns(sheet);
  const valuesOf = objectWriter(columns.map(({ header }) => header));
  const lineAt = (depth: number): string => `\n${"  ".repeat(Math.min(depth + 1, MOST_INDENTS))}`;

  function nodeAt(at: number): string {
    const members = [
      `"${sheet.showsCodes ? "code" : "id"}": ${JSON.stringify(tree.codes[at])}`,
      `"label": ${JSON.stringify(sheet.columns[0].value(at))}`,
      `"values": ${valuesOf((column) => columns[column].value(at))}`,
    ];
    const opening = `${lineAt(tree.depth[at])}{${members.join(", ")}`;
    if (!isLeaf(tree, at)) return `${opening}, "children": [`;
    const last = at === tree.size - 1;
    let closing = "}";
    for (let depth = tree.depth[at] - 1; depth >= (last ? 0 : tree.depth[at + 1]); depth--)
      closing += `${lineAt(depth)}]}`;
    return opening + closing + (last ? "" : ",");
  }

  yield "[";
  yield* inChunks(tree.size, nodeAt, report);
  yield "\n]\n";
}
