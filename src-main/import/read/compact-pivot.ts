import type { DataColumn } from "../../engine/data";
import { grandTotalRows } from "../hierarchy/grand-total";
import { depthsFromSums } from "../hierarchy/sum-depths";
import type { TableGroups } from "./flat-groups";

/** Null unless the table has one column of names, and a first or last row that is the total of each level. */
export function compactPivotOf(columns: DataColumn[]): TableGroups | null {
  const [names, other] = columns.filter(({ numbers }) => !numbers).map(({ texts }) => texts);
  if (!names || other) return null;
  for (const { numbers } of columns.toReversed()) {
    const totals = numbers ? grandTotalRows(numbers, (row) => names[row]) : [];
    if (!numbers || totals.length === 0) continue;
    const found = depthsFromSums(
      numbers.filter((_, row) => !totals.includes(row)),
      numbers[totals[0]],
    );
    if (!found) continue;
    const itemDepth = found.at(-1)!;
    const depths = found.toSpliced(totals[0], 0, ...totals.map(() => Infinity));
    const groups = Array.from({ length: itemDepth }, (_, level) => {
      let group = "";
      return depths.map((depth, row) => (totals.includes(row) ? "" : depth === level ? (group = names[row]) : group));
    });
    const latest: number[] = [];
    const parents = depths.map((depth, row) => {
      if (depth < itemDepth) latest[depth] = row;
      return latest[depth - 1] ?? -1;
    });
    return { groupRows: depths.flatMap((depth, row) => (depth < itemDepth ? row : [])), parents, groups };
  }
  return null;
}
