import { type MethodSettings, twoPeriodFormulaOf } from "../../contract/indexes-methods";
import type { MergedIndexes } from "../../engine/indexes/merge-indexes";
import type { Basket, LeafIndexes } from "../../engine/indexes/plan";
import { asChanges, linksOf } from "../../engine/indexes/since-links";
import { Elementary } from "../../engine/prices/elementary";
import { fillByOverallMean } from "../../engine/prices/overall-mean";
import type { Quotes } from "../../engine/prices/quotes";
import { remember } from "../../engine/remember";
import { checkPricesFit } from "../prices/fitting";
import { findPosition, positionsOfCodes, type Tree } from "../tree";
import { type Feeds, rowsByCode } from "./feeds";
import { irregularNodes, JoinedSeries, type CodeSwitch } from "./joined-series";
import { codesOf, type BasketLayout } from "./layout";
import type { Correction, Method } from "./method";
import { carriedPrices, type PriceIndex, priceIndexOf, rowOfCode, sharedLinks, sourceRowsOf } from "./source-rows";

export interface LeafData {
  /** As the sources give them. */
  imported: LeafIndexes;
  corrected: LeafIndexes;
  /** Null where there are no prices. */
  priceIndex: PriceIndex | null;
  unlinkedSwitches: CodeSwitch[];
  /** Where a node has other figures under a former code than under its present one. */
  superseded: CodeSwitch[];
}

const placed = remember(
  (
    feeds: Feeds,
    data: MergedIndexes,
    layout: BasketLayout,
  ): Pick<LeafData, "imported" | "unlinkedSwitches" | "superseded"> => {
    const { scale, codes } = data;
    const { tree, sourced } = layout;
    const irregular = irregularNodes(layout);
    const joined = new JoinedSeries(layout, data, feeds);
    const rows: LeafIndexes["rows"] = tree.codes.map(() => undefined);
    positionsOfCodes(tree, codes).forEach((at, row) => {
      if (sourced[at]) rows[at] = data.rows[row];
    });
    // Nodes of different baskets may share a code, and only one of them has been found by it.
    for (let at = 0; at < tree.size; at++)
      if (irregular[at]) rows[at] = joined.rowOf(at);
      else if (sourced[at]) rows[at] ??= rowOfCode(data, tree.codes[at]);
    const { kind } = feeds;
    const sinceLink = kind === "since-link";
    const imported: LeafIndexes =
      kind === "period-on-period"
        ? { kind, rows, scale }
        : { kind: "fixed-base", rows, scale, sinceLink, opensOnLink: sinceLink };
    return {
      imported,
      unlinkedSwitches: joined.unlinkedSwitches.filter(({ at }) => at >= 0),
      superseded: [...joined.superseded.values()],
    };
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
export function pricedCodesOf({ quotes }: Feeds, layout: BasketLayout, at: number, basket: number): number[] {
  return quotes ? codesOf(layout, at, basket).flatMap((code) => rowsByCode(quotes.table).get(code) ?? []) : [];
}

/** The changes that fill the gaps are always those on the period before. */
function filledByOverallMean(
  feeds: Feeds,
  layout: BasketLayout,
  baskets: Basket[],
  links: number[] | null,
  { elementary: formula, order }: MethodSettings,
): Float64Array {
  const { quotes, periods } = feeds;
  const { table } = quotes!;
  const elementary = new Elementary(quotes!, table.price.slice(), twoPeriodFormulaOf(formula));
  const { imported } = placed(feeds, sourceRowsOf(feeds, null, links), layout);
  const leaves = links ? asChanges(imported, links) : imported;
  fillByOverallMean(
    elementary,
    { tree: layout.tree, periodCount: periods.length, leaves, baskets, order, missing: "parent" },
    {
      codesOf: (at, basket) => pricedCodesOf(feeds, layout, at, basket),
      periods: Int32Array.from(table.periods, (label) => periods.indexOf(label)),
    },
  );
  return elementary.prices;
}

/** The leaves' series before any is imputed. Only the overall mean makes them depend on the weights. */
export function leafDataOf(
  { settings, corrections }: Method,
  feeds: Feeds,
  layout: BasketLayout,
  baskets: Basket[],
): LeafData {
  checkPricesFit(feeds.sources, settings);
  const { quotes, kind, periods } = feeds;
  const links = quotes && kind === "since-link" ? sharedLinks(linksOf(baskets, periods.length)) : null;
  const filled = (own: Quotes): Float64Array =>
    settings.priceFill === "overall-mean"
      ? filledByOverallMean(feeds, layout, baskets, links, settings)
      : carriedPrices(own, settings.priceFill);
  const priceIndex = quotes && priceIndexOf(quotes, filled(quotes), links, settings);
  const { imported, unlinkedSwitches, superseded } = placed(feeds, sourceRowsOf(feeds, priceIndex, links), layout);
  return {
    imported,
    corrected: corrected(imported, corrections, layout.tree, feeds),
    priceIndex,
    unlinkedSwitches,
    superseded,
  };
}
