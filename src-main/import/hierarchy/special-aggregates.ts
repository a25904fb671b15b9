/** Beyond this many rows, some of them are bound to add up by chance. */
const MOST_SEARCHED = 40;
const MOST_COMPONENTS = 1_000;

/** Whether some nodes add up to a total in every basket that states it, to within a share of that total. */
export function addUp(
  parts: readonly number[],
  total: number,
  baskets: readonly Float64Array[],
  tolerance: number,
): boolean {
  const stated = baskets.filter((weights) => weights[total] > 0);
  return (
    stated.length > 0 &&
    stated.every((weights) => {
      const sum = parts.reduce((own, node) => own + (weights[node] || 0), 0);
      return Math.abs(sum - weights[total]) <= tolerance * weights[total];
    })
  );
}

/** The share of the total by which rounding may put the sum of the rows off. Any more would let rows add up by chance. */
function roundingOf(total: number, rows: number[], baskets: readonly Float64Array[]): number {
  const [MOST, LEAST] = [0.002, 1e-9];
  const weights = baskets.findLast((own) => own[total] > 0)!;
  const decimals = rows.reduce((most, row) => Math.max(most, String(weights[row]).split(".")[1]?.length ?? 0), 0);
  return Math.max(LEAST, Math.min(MOST, (0.75 * 10 ** -decimals * Math.sqrt(rows.length + 1)) / weights[total]));
}

function* withoutSome(nodes: number[], count: number, from = 0): Generator<number[]> {
  if (count === 0) yield nodes;
  else for (let at = from; at < nodes.length; at++) yield* withoutSome(nodes.toSpliced(at, 1), count - 1, at);
}

/**
 * The rows that make up a total, where others overlap them. Offices list the components first, with at most a row or two
 * among them that is part of another. Null where no rows add up, or where two sets of as many rows do.
 */
export function componentsOf(total: number, rows: number[], baskets: readonly Float64Array[]): number[] | null {
  // With one basket there is one sum to meet, and leaving out rows at will meets it too easily.
  const mostLeftOut = rows.length > MOST_SEARCHED ? 0 : baskets.length > 1 ? 2 : rows.length < 12 ? 1 : 0;
  const tolerance = roundingOf(total, rows, baskets);
  const found = new Map<string, number[]>();
  for (let end = Math.min(rows.length, MOST_COMPONENTS); end > 1; end--)
    for (let count = 0; count <= mostLeftOut; count++)
      for (const some of withoutSome(rows.slice(0, end), count))
        if (some.length > 1 && addUp(some, total, baskets, tolerance)) found.set(some.join(), some);
  // Others put the special aggregates straight under the total.
  for (let start = 1; found.size === 0 && start < Math.min(rows.length - 2, MOST_SEARCHED); start++)
    if (addUp(rows.slice(start), total, baskets, roundingOf(total, rows.slice(start), baskets)))
      return rows.slice(start);
  const [most, next] = [...found.values()].sort((a, b) => b.length - a.length);
  return most && most.length !== next?.length ? most : null;
}
