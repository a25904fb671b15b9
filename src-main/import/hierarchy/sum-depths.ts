/** Published figures are rounded, so a group may miss the sum of its parts by this share. */
const ROUNDING = 0.0005;
const MOST_LEVELS = 6;
/** One group that adds up may be chance. */
const LEAST_GROUPS = 2;

const agree = (sum: number, stated: number): boolean => Math.abs(sum - stated) <= ROUNDING * Math.abs(stated);

/** The depth of each row, where all leaves lie `levels` deep and each group is the sum of its parts. Otherwise null. */
function depthsWith(figures: ArrayLike<number>, levels: number): number[] | null {
  const depths: number[] = [];
  let branching = 0;
  function readRow(depth: number): boolean {
    const stated = figures[depths.length] || 0;
    if (depths.push(depth) > figures.length) return false;
    if (depth === levels - 1) return true;
    let [sum, parts] = [0, 0];
    // A part too small to show in the sum still belongs to it, if it brings the sum no further off.
    const fitsToo = (): boolean =>
      depths.length < figures.length &&
      Math.abs(sum + (figures[depths.length] || 0) - stated) <= Math.abs(sum - stated);
    while (parts === 0 || !agree(sum, stated) || fitsToo()) {
      sum += figures[depths.length] || 0;
      parts++;
      if (!readRow(depth + 1)) return false;
    }
    if (parts > 1) branching++;
    return true;
  }
  while (depths.length < figures.length) if (!readRow(0)) return null;
  return branching >= LEAST_GROUPS ? depths : null;
}

/** Half of the last digit that the figures show. A balancing item or two may show more than the rest. */
export function roundingOf(figures: number[]): number {
  const decimals = figures.map((figure) => String(figure).split(".")[1]?.length ?? 0).sort((a, b) => b - a);
  return 0.5 * 10 ** -Math.min(decimals[Math.floor(decimals.length / 20)] ?? 0, 6);
}

/**
 * The same for a statistical office's table, whose branches differ in depth. From the last row up, a row is a group if it is
 * the sum of the `leastParts` or more that follow. A match by chance loses weight, so the top rows then miss the total.
 */
function unevenDepths(figures: number[], total: number, leastParts: number): number[] | null {
  const rounding = roundingOf(figures);
  const near = (sum: number, stated: number, count: number): boolean =>
    Math.abs(sum - stated) <= (count === 1 ? 0 : 1.5 * rounding * Math.sqrt(count + 1));
  const parents = figures.map(() => -1);
  const open: number[] = [];
  let branching = 0;
  for (let row = figures.length - 1; row >= 0; row--) {
    let [sum, count] = [0, 0];
    const next = (): number => figures[open[open.length - 1 - count]];
    while (count < open.length && Math.abs(sum + next() - figures[row]) <= Math.abs(sum - figures[row]))
      [sum, count] = [sum + next(), count + 1];
    if (count >= leastParts && figures[row] > 0 && near(sum, figures[row], count)) {
      for (const part of open.splice(-count)) parents[part] = row;
      if (count > 1) branching++;
    }
    open.push(row);
  }
  const top = open.reduce((sum, row) => sum + figures[row], 0);
  if (branching <= LEAST_GROUPS || open.length < 2 || !near(top, total, open.length)) return null;
  const depths: number[] = [];
  for (const parent of parents) depths.push(parent < 0 ? 0 : depths[parent] + 1);
  return depths.every((depth) => depth < MOST_LEVELS) ? depths : null;
}

/** As `depthsFromSums`, where the leaves need not all lie at one depth. */
export function anyDepthsFromSums(figures: Float64Array, total: number): number[] | null {
  const list = Array.from(figures);
  return depthsFromSums(figures, total) ?? unevenDepths(list, total, 1) ?? unevenDepths(list, total, 2);
}

/**
 * A compact pivot table lists each group above its parts in one column, and loses its indents when it is saved as text.
 * Gives each row's depth where the figures show that: every row is a group that adds up, or a part of one. `total` is
 * the table's grand total, without which sums of a few round figures prove too little.
 */
export function depthsFromSums(figures: ArrayLike<number>, total: number): number[] | null {
  let sum = 0;
  for (let row = 0; row < figures.length; row++) sum += figures[row] || 0;
  // Each level adds up to the total once.
  const levels = Math.round(sum / total);
  return levels >= 2 && levels <= MOST_LEVELS && agree(sum / levels, total) ? depthsWith(figures, levels) : null;
}

/** Published weights are rounded, so their sums are a little off. */
const TOLERANCE = 0.01;

/** How many groups have a figure of their own, and how many of those differ from the sum of their parts. */
export function tally(parents: ArrayLike<number>, weights: Float64Array): { stated: number; off: number } {
  const below = new Float64Array(parents.length);
  let [stated, off] = [0, 0];
  for (let at = parents.length - 1; at >= 0; at--) {
    if (below[at] > 0 && weights[at] > 0) {
      stated++;
      if (Math.abs(below[at] - weights[at]) > TOLERANCE * weights[at]) off++;
    }
    if (parents[at] >= 0) below[parents[at]] += weights[at] || below[at];
  }
  return { stated, off };
}
