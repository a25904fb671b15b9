import type { MethodSettings } from "../../contract/indexes-methods";
import type { MergedIndexes } from "../../engine/indexes/merge-indexes";
import type { Basket, LeafIndexes } from "../../engine/indexes/plan";
import { Elementary } from "../../engine/prices/elementary";
import { fillByOverallMean } from "../../engine/prices/overall-mean";
import { remember } from "../remember";
import { findPosition, type Tree } from "../tree";
import { checkQuantities, type Feeds, rowsByCode } from "./feeds";
import { irregularNodes, JoinedSeries, type Seam } from "./joined-series";
import { codesOf, type Layout } from "./layout";
import type { Correction, Method } from "./method";
import { elementaryOf, sourceRowsOf } from "./source-rows";

export interface LeafData {
  /** As the sources give them. */
  imported: LeafIndexes;
  corrected: LeafIndexes;
  /** Null where there are no prices. */
  elementary: Elementary | null;
  seams: Seam[];
  /** Where a node has other figures under a former code than under its present one. */
  shadowed: Seam[];
}

const placed = remember(
  (feeds: Feeds, data: MergedIndexes, layout: Layout): Pick<LeafData, "imported" | "seams" | "shadowed"> => {
    const { scale, codes, blank } = data;
    const { tree, takers } = layout;
    const irregular = irregularNodes(layout);
    const joined = new JoinedSeries(layout, data, feeds);
    const rows: LeafIndexes["rows"] = [];
    // Files mostly list the leaves in tree order, and trying the next row first spares looking each code up.
    let next = 0;
    for (let at = 0; at < tree.size; at++) {
      if (!takers[at] || irregular[at]) {
        rows.push(takers[at] ? joined.rowOf(at) : undefined);
        continue;
      }
      const row = codes[next] === tree.codes[at] ? next : rowsByCode(data).get(tree.codes[at]);
      if (row !== undefined) next = row + 1;
      rows.push(row === undefined ? blank : data.rows[row]);
    }
    const { kind } = feeds;
    const sinceLink = kind === "since-link";
    const imported: LeafIndexes =
      kind === "period-on-period"
        ? { kind, rows, scale }
        : { kind: "fixed-base", rows, scale, sinceLink, opensOnLink: sinceLink };
    return { imported, seams: joined.seams.filter(({ at }) => at >= 0), shadowed: [...joined.shadowed.values()] };
  },
  3,
);

const corrected = remember(
  (leaves: LeafIndexes, corrections: Correction[], tree: Tree, { periods, kind, linkFactor }: Feeds) => {
    if (corrections.length === 0) return leaves;
    const rows = leaves.rows.slice();
    for (const { node, period, kind: own, value } of corrections) {
      const [at, t] = [findPosition(tree, node), periods.indexOf(period)];
      const row = rows[at];
      if (!row || t < 0 || own !== kind) continue;
      const changed = row === leaves.rows[at] ? row.slice() : row;
      changed[t] = value === null ? NaN : value * linkFactor(tree.codes[at], period) * (leaves.scale / 100);
      rows[at] = changed;
    }
    return { ...leaves, rows };
  },
  3,
);

/** The places, in the price table's list, of the codes that a node's data may stand under in a basket. */
export function pricedCodesOf({ quotes }: Feeds, layout: Layout, at: number, basket: number): number[] {
  return quotes ? codesOf(layout, at, basket).flatMap((code) => rowsByCode(quotes.table).get(code) ?? []) : [];
}

function filledByOverallMean(
  feeds: Feeds,
  layout: Layout,
  baskets: Basket[],
  { elementary: formula, order }: MethodSettings,
): Elementary {
  const { quotes, periods } = feeds;
  const { table } = quotes!;
  const elementary = new Elementary(quotes!, table.price.slice(), formula);
  const leaves = placed(feeds, sourceRowsOf(feeds, null), layout).imported;
  fillByOverallMean(
    elementary,
    { tree: layout.tree, periodCount: periods.length, leaves, baskets, order, missing: "parent" },
    {
      codesOf: (at, basket) => pricedCodesOf(feeds, layout, at, basket),
      periods: Int32Array.from(table.periods, (label) => periods.indexOf(label)),
    },
  );
  return elementary;
}

/** The leaves' series before any is imputed. Only the overall mean makes them depend on the weights. */
export function leafDataOf(
  { settings, corrections }: Method,
  feeds: Feeds,
  layout: Layout,
  baskets: Basket[],
): LeafData {
  checkQuantities(feeds, settings.elementary);
  const elementary =
    feeds.quotes &&
    (settings.priceFill === "overall-mean"
      ? filledByOverallMean(feeds, layout, baskets, settings)
      : elementaryOf(feeds.quotes, settings.elementary, settings.priceFill));
  const { imported, seams, shadowed } = placed(feeds, sourceRowsOf(feeds, elementary), layout);
  return { imported, corrected: corrected(imported, corrections, layout.tree, feeds), elementary, seams, shadowed };
}
