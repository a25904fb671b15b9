import type { ReportProgress } from "../../contract/problem";
import type { DataColumn } from "../../engine/data";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { rowsUnder } from "../../engine/rollup/roll-up";
import { isRow, type TableSource } from "../../project/table/source";
import type { Sheet } from "../../sheets/sheet";
import { objectWriter } from "../json";

const PIECE_LENGTH = 1 << 16;
const MOST_INDENT = 20;

/** A column of codes such as `007` or `01.1` stays text, although each would pass for a number. */
function cellReader({ texts, numbers }: DataColumn): (row: number) => number | string {
  const isText = !numbers || texts.some((text) => /^0\d/.test(text));
  return (row) => (isText ? (texts[row] ?? "") : (numbers[row] ?? NaN));
}

/**
 * A branch as nested JSON, or the whole table for -1. Each group has its id, its label and its subgroups as `children`,
 * and holds either the `rows` that are directly in it or its computed `values`. A missing number is null.
 */
export function* groupsJson(
  source: TableSource,
  sheet: Sheet,
  branch: number,
  holding: "rows" | "values",
  report: ReportProgress,
): Generator<string> {
  const { tree, shape } = source;
  const cells = source.columns.map(cellReader);
  const shown = sheet.columns.slice(1);
  const writeRow = objectWriter(source.columns.map(({ name }) => name));
  const writeValues = objectWriter(shown.map(({ header }) => header));
  const [first, end] = branch < 0 ? [0, tree.size] : [branch, tree.end[branch]];
  // A number is a group to write, and a text closes or separates groups.
  const pending: (number | string)[] = [branch];
  let piece = "";

  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    if (typeof at === "string") {
      piece += at;
      continue;
    }
    const depth = at === branch ? 0 : tree.depth[at] - (tree.depth[branch] ?? -1);
    const indent = `\n${"  ".repeat(Math.min(depth, MOST_INDENT))}`;
    const children = childrenOf(tree, at);
    const [id, label] = at < 0 ? [null, sheet.title] : [tree.codes[at], tree.labels[at]];
    piece += `${at === branch ? "" : indent}{"id": ${JSON.stringify(id)}, "label": ${JSON.stringify(label)}`;
    if (holding === "values" && at >= 0) piece += `, "values": ${writeValues((column) => shown[column].value(at))}`;

    const direct = children.filter((child) => isRow(source, child)).map((child) => shape.rows[shape.firstRow[child]]);
    const rows = holding === "values" ? [] : at >= 0 && isLeaf(tree, at) ? rowsUnder(shape, at) : direct;
    for (let i = 0; i <= rows.length; i++) {
      if (i < rows.length)
        piece += `${i === 0 ? ', "rows": [' : ","}${indent}  ${writeRow((column) => cells[column](rows[i]))}`;
      else if (i > 0) piece += `${indent}]`;
      if (piece.length < PIECE_LENGTH) continue;
      report(Math.max(0, at - first) / (end - first));
      yield piece;
      piece = "";
    }

    const groups = children.filter((child) => !isRow(source, child));
    piece += groups.length > 0 ? ', "children": [' : "}";
    groups.reverse().forEach((group, i) => pending.push(i === 0 ? `${indent}]}` : ",", group));
  }
  yield `${piece}\n`;
}
