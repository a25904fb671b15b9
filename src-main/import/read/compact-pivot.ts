import type { DataColumn } from "../../engine/data";
import { namesTotal } from "../detect/names";
import { depthsFromSums } from "../hierarchy/sum-depths";

/** A compact pivot table, taken apart. */
export interface CompactPivot {
  /** The rows that are groups. */
  groupRows: number[];
  /** For each level above the items: by row, the name of the group that the row is in. */
  groups: string[][];
}

/** Null unless the table has one column of names, and a first or last row that is the total of each level. */
export function compactPivotOf(columns: DataColumn[]): CompactPivot | null {
  const [names, other] = columns.filter(({ numbers }) => !numbers).map(({ texts }) => texts);
  const totalAt = names && !other ? [names.length - 1, 0].find((row) => namesTotal(names[row])) : undefined;
  if (totalAt === undefined) return null;
  for (const { numbers } of columns.toReversed()) {
    const found =
      numbers &&
      depthsFromSums(
        numbers.filter((_, row) => row !== totalAt),
        numbers[totalAt],
      );
    if (!found) continue;
    const itemDepth = found.at(-1)!;
    const depths = found.toSpliced(totalAt, 0, Infinity);
    const groups = Array.from({ length: itemDepth }, (_, level) => {
      let group = "";
      return depths.map((depth, row) => (row === totalAt ? "" : depth === level ? (group = names[row]) : group));
    });
    return { groupRows: depths.flatMap((depth, row) => (depth < itemDepth ? row : [])), groups };
  }
  return null;
}
