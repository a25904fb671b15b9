import type { Plan } from "../detect/plan";
import { beyondChance } from "./chance-sums";
import type { CompactPivot } from "./compact-pivot";
import { describeRows, type FlatRows, hasFigures, offerToSkip } from "./flat-rows";
import { rowSumTest } from "./rounded-sums";

/** More steps than this align the names, and nest nothing. */
const MOST_LEVELS = 8;
/** Where a smaller share of the rows are in groups, the indents do not show how the table is built. */
const LEAST_NESTED = 0.5;

/**
 * The groups of a table whose `names` are indented under them. A stray space makes no group, so most rows that have
 * others under them must be their sum. `totals` are the rows that are named as such.
 */
export function indentedGroupsOf(
  rows: FlatRows,
  { names, indents }: { names: string[]; indents: number[] },
  totals: ReadonlySet<number>,
  plan: Plan,
): CompactPivot | null {
  const { findings } = plan;
  const open: number[] = [];
  const parents = indents.map((indent, row) => {
    while (open.length > 0 && indents[open.at(-1)!] >= indent) open.pop();
    return open[open.push(row) - 2] ?? -1;
  });
  const above = (row: number): number[] => (parents[row] < 0 ? [] : [...above(parents[row]), parents[row]]);
  if (new Set(indents).size > MOST_LEVELS) return null;

  const heads = new Set(parents.filter((parent) => parent >= 0));
  const parts = new Map(Array.from(heads, (head): [number, number[]] => [head, []]));
  for (const row of indents.keys()) {
    const head = above(row).findLast((other) => hasFigures(rows, other));
    if (head !== undefined && hasFigures(rows, row)) parts.get(head)!.push(row);
  }
  const isSum = rowSumTest(rows.amounts);
  const isItem = (row: number): boolean => heads.has(row) || !totals.has(row);
  const addsUp = (head: number): boolean =>
    isSum(head, parts.get(head)!) || isSum(head, parts.get(head)!.filter(isItem));
  const stated = [...heads].filter((head) => hasFigures(rows, head) && parts.get(head)!.length > 0);
  const misfits = new Set(stated.filter((head) => !addsUp(head)));
  const nested = parents.filter((parent, row) => parent >= 0 || heads.has(row)).length;
  if (nested < LEAST_NESTED * parents.length) return null;
  if (!stated.some((head) => !misfits.has(head) && parts.get(head)!.length > 1)) return null;
  if (misfits.size > 0)
    findings.warn(
      `The indented rows do not add up to the row above them, so both are counted: ${describeRows(rows, [...misfits], names)}.`,
    );
  if (misfits.size > stated.length / 2) return null;
  const [only, second] = stated.filter((head) => !misfits.has(head));
  const leaves = [...indents.keys()].filter((row) => !heads.has(row) && !totals.has(row));
  const isTotalled = [...totals].some((row) => isSum(row, leaves));
  const sum = { row: only, added: parts.get(only)!.filter(isItem) };
  if (second === undefined && !isTotalled && !beyondChance(rows.amounts, [sum])) {
    findings.warn(
      `${describeRows(rows, [only], names[only] === names[only + 1] ? [] : names)} is the sum of the rows indented under it, but is counted as data, as that may be chance.`,
      { offers: offerToSkip(plan, [rows.lines[only]]) },
    );
    return null;
  }

  // A group that kept the word in its name would make each of its rows look like a total.
  const groupName = (head: number): string[] => {
    const name = names[head].replace(/^total\W+|\W+total$/i, "");
    return totals.has(head) && name === names[head] ? [] : [name];
  };
  const paths = names.map((_, row) => [...above(row), ...(misfits.has(row) ? [row] : [])].flatMap(groupName));
  const depth = paths.reduce((most, path) => Math.max(most, path.length), 0);
  return {
    groupRows: [...heads].filter(
      (head) => !misfits.has(head) && (parts.get(head)!.length > 0 || !hasFigures(rows, head)),
    ),
    groups: Array.from({ length: depth }, (_, level) =>
      paths.map((path, row) => path[level] ?? (totals.has(row) ? "" : names[row])),
    ),
  };
}
