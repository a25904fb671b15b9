import type { ElementaryFormula, MethodSettings, PriceFill } from "../../contract/indexes-methods";
import type { IndexTable } from "../../engine/data";
import { type MergedIndexes, mergeIndexes } from "../../engine/indexes/merge-indexes";
import type { Basket, LeafIndexes } from "../../engine/indexes/plan";
import { carryBackward, carryForward } from "../../engine/prices/carry";
import { Elementary } from "../../engine/prices/elementary";
import { fillByOverallMean } from "../../engine/prices/overall-mean";
import type { Quotes } from "../../engine/prices/quotes";
import type { Document } from "../document";
import { remember } from "../remember";
import { findPosition, positionsByCode, type Tree, treeOf } from "../tree";
import { checkQuantities, type Feeds, rowsByCode, takersOf } from "./feeds";
import type { Correction } from "./method";

export interface LeafData {
  /** As the sources give them. */
  imported: LeafIndexes;
  corrected: LeafIndexes;
  /** Null where there are no prices. */
  elementary: Elementary | null;
}

const carried = remember((quotes: Quotes, formula: ElementaryFormula, fill: PriceFill) => {
  const carry = fill === "carry-forward" ? carryForward : fill === "carry-backward" ? carryBackward : null;
  return new Elementary(quotes, carry?.(quotes) ?? quotes.table.price, formula);
});

const merged = remember((feeds: Feeds, elementary: Elementary | null): MergedIndexes => {
  const tables: IndexTable[] = elementary ? [...feeds.tables, elementary.table()] : feeds.tables;
  return mergeIndexes(tables, feeds.periods);
}, 3);

const placed = remember(({ kind }: Feeds, data: MergedIndexes, tree: Tree, takers: Uint8Array): LeafIndexes => {
  const { scale, codes, blank } = data;
  const rows: LeafIndexes["rows"] = [];
  // Files mostly list the leaves in tree order, and trying the next row first spares looking each code up.
  let next = 0;
  for (let at = 0; at < tree.size; at++) {
    const row = !takers[at] ? undefined : codes[next] === tree.codes[at] ? next : rowsByCode(data).get(tree.codes[at]);
    if (row !== undefined) next = row + 1;
    rows.push(row === undefined ? (takers[at] ? blank : undefined) : data.rows[row]);
  }
  return kind === "period-on-period"
    ? { kind, rows, scale }
    : { kind: "fixed-base", rows, scale, sinceLink: kind === "since-link" };
}, 3);

const corrected = remember((leaves: LeafIndexes, corrections: Correction[], tree: Tree, periods: string[]) => {
  if (corrections.length === 0) return leaves;
  const rows = leaves.rows.slice();
  for (const { node, period, kind, value } of corrections) {
    const [at, t] = [findPosition(tree, node), periods.indexOf(period)];
    const row = rows[at];
    if (!row || t < 0 || kind !== leaves.kind) continue;
    const changed = row === leaves.rows[at] ? row.slice() : row;
    changed[t] = value === null ? NaN : value * (leaves.scale / 100);
    rows[at] = changed;
  }
  return { ...leaves, rows };
}, 3);

function filledByOverallMean(
  { quotes, periods }: Feeds,
  tree: Tree,
  leaves: LeafIndexes,
  baskets: Basket[],
  { elementary: formula, order }: MethodSettings,
): Elementary {
  const { table } = quotes!;
  const elementary = new Elementary(quotes!, table.price.slice(), formula);
  const positions = positionsByCode(tree);
  fillByOverallMean(
    elementary,
    { tree, periodCount: periods.length, leaves, baskets, order, missing: "parent" },
    {
      positions: Int32Array.from(table.codes, (code) => positions.get(code) ?? -1),
      periods: Int32Array.from(table.periods, (label) => periods.indexOf(label)),
    },
  );
  return elementary;
}

/** The leaves' series before any is imputed. Only the overall mean makes them depend on the weights. */
export function leafDataOf(document: Document, feeds: Feeds, baskets: Basket[]): LeafData {
  const { settings, rules, corrections } = document.method;
  const tree = treeOf(document);
  const leavesWith = (elementary: Elementary | null): LeafIndexes =>
    placed(feeds, merged(feeds, elementary), tree, takersOf(tree, rules));
  checkQuantities(feeds, settings.elementary);
  const elementary =
    feeds.quotes &&
    (settings.priceFill === "overall-mean"
      ? filledByOverallMean(feeds, tree, leavesWith(null), baskets, settings)
      : carried(feeds.quotes, settings.elementary, settings.priceFill));
  const imported = leavesWith(elementary);
  return { imported, corrected: corrected(imported, corrections, tree, feeds.periods), elementary };
}
