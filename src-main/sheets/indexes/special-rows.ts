import type { IndexesView } from "../../contract/indexes";
import type { SpecialAggregate } from "../../contract/indexes-methods";
import { hierarchyOf } from "../../engine/hierarchy";
import { remember } from "../../engine/remember";
import type { Document } from "../../project/document";
import type { Calculation } from "../../project/indexes/calculation";
import { branchesOf, specialRowOf, specialValues } from "../../project/indexes/specials";
import type { Tree } from "../../project/tree";
import type { Sheet, SheetColumn } from "../sheet";
import { type FiguresSheet, sparklineOf } from "./figures-sheet";

/** A tree with a further root for each special aggregate. */
export const treeWithSpecials = remember((tree: Tree, specials: SpecialAggregate[]): Tree => {
  const rows = specials.map((special) => specialRowOf(tree, special));
  const parent = new Int32Array(tree.size + specials.length).fill(-1);
  const ids = new Int32Array(parent.length);
  const positions = new Int32Array(rows.reduce((most, row) => Math.max(most, row + 1), 0)).fill(-1);
  parent.set(tree.parent);
  ids.set(tree.ids);
  ids.set(rows, tree.size);
  ids.forEach((id, at) => (positions[id] = at));
  return {
    ...hierarchyOf(parent),
    ids,
    positions,
    codes: tree.codes.concat(specials.map(() => "Special")),
    labels: tree.labels.concat(specials.map(({ name }) => name)),
  };
});

/** Adds the special aggregates as further roots, after the tree. */
export function withSpecials(sheet: FiguresSheet, document: Document, whole: Calculation, view: IndexesView): Sheet {
  const { specials } = document.method;
  if (specials.length === 0 || view.show === "data") return sheet;
  const { size } = sheet.tree;
  const tree = treeWithSpecials(sheet.tree, specials);
  const count = sheet.shown.columns.length;
  const first = sheet.columns.length - count;
  const valuesAt = remember(
    (at: number) => specialValues(document, whole, view, sheet.shown, specials[at - size]),
    specials.length,
  );

  const columns = sheet.columns.map((column, i): SheetColumn => {
    function special(at: number): number | string {
      if (i >= first) return valuesAt(at)(i - first);
      if (column.key !== "weight") return i === 0 ? tree.labels[at] : "";
      const branches = branchesOf(sheet.tree, whole.baskets.at(-1)!.tree, specials[at - size]);
      return [...branches].reduce((sum, branch) => sum + (Number(column.value(branch)) || 0), 0);
    }
    return {
      ...column,
      value: (at) => (at < size ? column.value(at) : special(at)),
      editable: (at) => at < size && column.editable?.(at) === true,
      look(at, mark) {
        if (at < size) return column.look?.(at, mark);
        return column.kind === "sparkline" ? sparklineOf(count, valuesAt(at)) : undefined;
      },
    };
  });
  const filter = sheet.filter?.bind(sheet);
  return { ...sheet, tree, columns, filter: filter && ((at) => at >= size || filter(at)) };
}
