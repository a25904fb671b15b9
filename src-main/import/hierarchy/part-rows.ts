// The "of which" lines of a list of weights.
import { continuesParts, hintsAtPart, namesPart, namesTotal } from "../detect/names";
import { isRoundTotal } from "../detect/profile";
import { mayNamePart } from "../read/flat-parts";
import type { Forest } from "./forest";
import { addUp } from "./special-aggregates";

interface List {
  forest: Forest;
  weights: Float64Array;
  baskets: readonly Float64Array[];
  dropped: ReadonlySet<number>;
  /** The share of a total by which its parts may miss it. */
  tolerance: number;
}

const nameIn = ({ labels, codes }: Forest, node: number): string => labels[node] || codes[node];

/** Whether a group, or the whole list where that is -1, has the sum that it should with some rows left out. */
function addsUpWithout({ forest, weights, baskets, dropped, tolerance }: List, group: number, some: number[]): boolean {
  const { parents } = forest;
  const [gone, groups] = [new Set(some), new Set(parents)];
  const rows = [...parents.keys()].filter(
    (row) => !gone.has(row) && !dropped.has(row) && (group < 0 ? !groups.has(row) : parents[row] === group),
  );
  if (group >= 0) return rows.length === 0 || addUp(rows, group, baskets, tolerance);
  const total = rows.findLast((row) => namesTotal(nameIn(forest, row)));
  if (total === undefined) return isRoundTotal(rows.reduce((sum, row) => sum + (weights[row] || 0), 0));
  return addUp(
    rows.filter((row) => row !== total),
    total,
    baskets,
    tolerance,
  );
}

/**
 * The rows that are parts of a row above them, and those that may be, where no total shows which. Lines that make up the
 * whole of their group are its components.
 */
export function partRowsIn(list: List): { parts: number[]; doubtful: number[] } {
  const { forest, weights, baskets, dropped, tolerance } = list;
  const { parents } = forest;
  const nodes = [...parents.keys()];
  const nameOf = (node: number): string => nameIn(forest, node);
  const completes = (node: number): boolean =>
    parents[node] >= 0 &&
    addUp(
      nodes.filter((other) => parents[other] === parents[node]),
      parents[node],
      baskets,
      tolerance,
    );
  const named = nodes.filter((node) => !dropped.has(node) && mayNamePart(nameOf(node)) && !completes(node));
  const isHinted = (node: number): boolean => hintsAtPart(nameOf(node)) && weights[node] > 0;
  const sure = named.filter((node) => !isHinted(node) && namesPart(nameOf(node)));
  const possible = named.filter(isHinted);
  for (const part of sure.filter((node) => node > 0 && weights[node] > 0)) {
    const goesOn = (node: number): boolean =>
      parents[node] === parents[part] && continuesParts(nameOf(node), nameOf(part - 1)) && !mayNamePart(nameOf(node));
    for (let node = part + 1; goesOn(node); node++) possible.push(node);
  }

  const groupOf = (node: number): number => (weights[parents[node]] > 0 ? parents[node] : -1);
  const [parts, doubtful]: number[][] = [[...sure], []];
  for (const group of new Set(possible.map(groupOf))) {
    const own = possible.filter((node) => groupOf(node) === group);
    if (!addsUpWithout(list, group, sure))
      (addsUpWithout(list, group, [...sure, ...own]) ? parts : doubtful).push(...own);
  }
  return { parts: parts.sort((a, b) => a - b), doubtful };
}
