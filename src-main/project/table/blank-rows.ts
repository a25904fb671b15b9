import { checkLimit } from "../../contract/limits";
import { Refusal } from "../../contract/problem";
import { findColumn } from "../../engine/formula/find-column";
import { isLeaf } from "../../engine/hierarchy";
import { rowsUnder } from "../../engine/rollup/roll-up";
import { countOf, paddedColumn } from "../classification/nodes";
import type { Document } from "../document";
import type { Change } from "../store";
import { withFlatFile } from "./flat-table";
import type { FlatTree } from "./flat-tree";

/** Adds blank rows to a flat table, in the group at a position or in that of the row there. A row's id is its place. */
export function withBlankRows(
  document: Document,
  shape: FlatTree,
  count: number,
  after: number,
): Change & { ids: number[] } {
  const { tree, groups, names } = shape;
  if (!names || names.numbers)
    throw new Refusal(
      "To add rows, the table must show them by name. Choose a column of text for that under Grouping.",
    );
  const flat = document.table.flat!;
  const { rowCount } = flat.data;
  checkLimit("nodes", rowCount + count);
  const levels = after < 0 ? 0 : tree.depth[after] + Number(flat.grouping.total === null) - Number(isLeaf(tree, after));
  const inherited = groups.slice(0, levels).map((group) => findColumn(flat.data.columns, group));
  const columns = flat.data.columns.map((column) => {
    const longer = paddedColumn(column, rowCount + count);
    if (inherited.includes(column)) {
      const model = rowsUnder(shape, after).at(-1)!;
      longer.texts.fill(column.texts[model], rowCount);
      longer.numbers?.fill(column.numbers![model], rowCount);
    }
    return longer;
  });
  return {
    document: withFlatFile(document, { ...flat, data: { rowCount: rowCount + count, columns } }),
    summary: `Add ${countOf(count, "row")}`,
    ids: Array.from({ length: count }, (_, i) => rowCount + i),
  };
}
