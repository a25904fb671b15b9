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
