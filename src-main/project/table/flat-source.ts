import { positionsByCode } from "../tree";
import { withFlatFile } from "./flat-table";
import { flatTreeOf } from "./flat-tree";
import { type TableSource, withColumn } from "./source";
import type { FlatFile, GroupPath } from "./state";

export function flatSource(flat: FlatFile): TableSource {
  const shape = flatTreeOf(flat);
  const { tree, groups, names, skipped } = shape;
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
    places: flat.data.rowCount,
    names,
    layout: flat.layout,
    warnings: skipped,
    refer,
    locate(node) {
      if (typeof node === "number") return -1;
      const code = total === null ? node.path : node.path === "" ? total : `${total}/${node.path}`;
      const at = positionsByCode(tree).get(code);
      return at !== undefined && refer(at).groups.join("\n") === node.groups.join("\n") ? at : -1;
    },
    withLayout: (document, layout) => withFlatFile(document, { ...document.table.flat!, layout }),
    withData(document, column) {
      const now = document.table.flat!;
      return withFlatFile(document, { ...now, data: { ...now.data, columns: withColumn(now.data.columns, column) } });
    },
  };
}
