import { childrenIn, liesIn } from "./basket-tree";
import { arithmeticFactor, geometricShare } from "./mean";
import { versionSpansOf, type Stage } from "./plan";
import { combined, meanOver, type Sides } from "./price-index";
import { emptyRows, type FillRow, fromTheTop } from "./rows";
import type { Series } from "./series";

interface Group {
  relatives: Float64Array;
  /** The product of the shares on its path, over the sum of its children's unscaled shares. */
  factor: Float64Array;
}

/** Whose shares add up to 1: all children's, or only those of the children that were not imputed. */
export type Among = "all" | "observed";

/** The product of the shares on the way from a node up to the target. NaN outside it, and under a supplied group. */
function sharesInVersion(series: Series, { tree, given }: Stage, target: number, among: Among): FillRow {
  const { periodCount, order } = series.plan;
  const [relatives, own, childShares] = emptyRows(3, periodCount);

  function unscaledShares(at: number, parent: Float64Array, into: Float64Array): void {
    series.weightsBefore(at, into);
    series.relatives(at, relatives);
    if (among === "observed") series.ownValues(at, own);
    for (let t = 0; t < periodCount; t++) {
      const counts = into[t] > 0 && !Number.isNaN(own[t]);
      into[t] = counts ? into[t] * arithmeticFactor(relatives[t], parent[t], order) : 0;
    }
  }

  function fill(at: number, above: Group | null, into: Float64Array): void {
    if (!above) return void into.fill(1);
    unscaledShares(at, above.relatives, into);
    for (let t = 0; t < periodCount; t++) into[t] *= above.factor[t];
  }

  const groupOf = fromTheTop<Group>(tree.parent, target, (at, above) => {
    const [groupRelatives, factor, total] = emptyRows(3, periodCount);
    series.relatives(at, groupRelatives);
    fill(at, above, factor);
    for (const child of childrenIn(tree, at)) {
      unscaledShares(child, groupRelatives, childShares);
      for (let t = 0; t < periodCount; t++) total[t] += childShares[t];
    }
    for (let t = 0; t < periodCount; t++) factor[t] = given[at] ? NaN : factor[t] / (total[t] || Infinity);
    return { relatives: groupRelatives, factor };
  });

  return (at, into) => {
    if (liesIn(tree, at, target)) fill(at, at === target ? null : groupOf(tree.parent[at]), into);
    else into.fill(NaN);
  };
}

/** In each period, the path is that of the tree in force. */
function pathShares(series: Series, target: number, among: Among): FillRow {
  const versionSpans = versionSpansOf(series.plan.baskets);
  const fills = versionSpans.map((span) => sharesInVersion(series, span, target, among));
  const row = new Float64Array(series.plan.periodCount);
  return (at, into) => {
    fills[0](at, into);
    for (let span = 1; span < versionSpans.length; span++) {
      fills[span](at, row);
      into.set(row.subarray(versionSpans[span].first, versionSpans[span].end), versionSpans[span].first);
    }
  };
}

/** Weighs the two sides of a superlative index so that their changes in the target add up to its change. */
function acrossSides(sides: Sides, target: number, rowsOf: (series: Series) => FillRow): FillRow {
  const [first, second] = sides.map(rowsOf);
  if (!sides[1]) return first;
  const [share, other] = emptyRows(2, sides[0].plan.periodCount);
  sides[0].relatives(target, share);
  sides[1].relatives(target, other);
  for (let t = 0; t < share.length; t++) share[t] = geometricShare(share[t], other[t]);
  return (at, into) => {
    first(at, into);
    second(at, other);
    for (let t = 0; t < into.length; t++) into[t] = share[t] * into[t] + (1 - share[t]) * other[t];
  };
}

/** A node's share in the target's change over each period. */
export function sharesIn(sides: Sides, target: number, among: Among): FillRow {
  return acrossSides(sides, target, (series) => pathShares(series, target, among));
}

/** In percentage points over one period: 100 × (x − 1) × the shares on the path. */
export function periodContributions(sides: Sides, target: number): FillRow {
  return acrossSides(sides, target, (series) => {
    const shares = pathShares(series, target, "all");
    const [relatives, whole] = emptyRows(2, series.plan.periodCount);
    series.relatives(target, whole);
    return (at, into) => {
      shares(at, into);
      series.relatives(at, relatives);
      for (let t = 0; t < into.length; t++) {
        if (Number.isNaN(whole[t])) into[t] = NaN;
        else if (into[t] !== 0) into[t] *= 100 * (relatives[t] - 1);
      }
    };
  });
}

/**
 * Turns one-period contributions c into C(t) = Σ c(s) × I(s − 1) / I(e), over the periods s after e = `earlier[t]` up
 * to t. Across a link this is Ribe's method. A missing c adds nothing, and C is missing where all are, or where I is.
 */
export function accumulator(
  sides: Sides,
  target: number,
  earlier: Int32Array,
): (steps: Float64Array, into: Float64Array) => void {
  const relatives = new Float64Array(earlier.length);
  combined(sides, "relatives")(target, relatives);
  return (steps, into) => {
    for (let t = 0; t < into.length; t++) {
      let sum = 0;
      let growth = 1;
      let found = false;
      for (let s = earlier[t] + 1; s <= t && earlier[t] >= 0; growth *= relatives[s++]) {
        if (Number.isNaN(steps[s])) continue;
        sum += steps[s] * growth;
        found = true;
      }
      into[t] = found && growth > 0 ? sum : NaN;
    }
  };
}

/**
 * Turns one-period contributions into those to the change in an average. A node's running total of index points is
 * Σ c(s) × I(s − 1) / 100. Its contribution is the change in the mean of that, over the earlier mean of I, times 100.
 */
export function averager(
  sides: Sides,
  target: number,
  pairs: readonly (readonly [earlier: number[] | undefined, later: number[]])[],
): (steps: Float64Array, into: Float64Array) => void {
  const [levels, relatives, points] = emptyRows(3, sides[0].plan.periodCount);
  combined(sides, "levels")(target, levels);
  combined(sides, "relatives")(target, relatives);
  return (steps, into) => {
    for (let t = 0; t < points.length; t++)
      points[t] = (points[t - 1] ?? 0) + ((steps[t] * levels[t]) / relatives[t] || 0);
    pairs.forEach(([earlier, later], column) => {
      const known =
        earlier &&
        meanOver(levels, later) > 0 &&
        steps.subarray(earlier[0] + 1, later.at(-1)! + 1).some((step) => !Number.isNaN(step));
      into[column] = known ? (meanOver(points, later) - meanOver(points, earlier)) / meanOver(levels, earlier) : NaN;
    });
  };
}
