import { findColumn, requireColumn } from "../../engine/formula/find-column";
import { positionsByCode } from "../tree";
import { withBlankRows } from "./blank-rows";
import { withFlatFile, withTypingIn } from "./flat-table";
import { flatTreeOf } from "./flat-tree";
import { type TableSource, withColumn } from "./source";
import type { FlatFile, GroupPath } from "./state";

export function flatSource(flat: FlatFile): TableSource {
  const shape = flatTreeOf(flat);
  const { tree, groups, names, warnings } = shape;
  const total = flat.grouping.total === null ? null : tree.codes[0];
  const refer = (at: number): GroupPath =>
    total === null
      ? { path: tree.codes[at], groups: groups.slice(0, tree.depth[at] + 1) }
      : { path: tree.codes[at].slice(total.length + 1), groups: groups.slice(0, tree.depth[at]) };
  return {
    kind: "flat",
    name: flat.name,
    tree,
    shape,
    columns: flat.data.columns,
    findColumn: (name) => findColumn(flat.data.columns, name),
    column: (name) => requireColumn(flat.data.columns, name),
    places: flat.data.rowCount,
    names,
    layout: flat.layout,
    warnings,
    refer,
    locate(node) {
      if (typeof node === "number") return -1;
      const code = total === null ? node.path : node.path === "" ? total : `${total}/${node.path}`;
      const at = positionsByCode(tree).get(code);
      return at !== undefined && refer(at).groups.join("\n") === node.groups.join("\n") ? at : -1;
    },
    withRows: (document, count, after) => withBlankRows(document, shape, count, after),
    withLayout: (document, layout) => withFlatFile(document, { ...document.table.flat!, layout }),
    withData(document, column) {
      const now = document.table.flat!;
      return withFlatFile(document, {
        ...withTypingIn(now, [column.name]),
        data: { ...now.data, columns: withColumn(now.data.columns, column) },
      });
    },
  };
}
