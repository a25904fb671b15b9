import type { IndexesOverview, NodeMethod, SourceSummary } from "../../contract/indexes-answers";
import { isLeaf } from "../../engine/hierarchy";
import { calendarOf } from "../../engine/indexes/calendar";
import { remember } from "../../engine/remember";
import { type KnownCodes, knownCodesOf } from "../../project/classification/problems/known-codes";
import type { Document, Source } from "../../project/document";
import { type Calculation, calculationOf } from "../../project/indexes/calculation";
import { sourcedNodesOf } from "../../project/indexes/feeds";
import { titleOf } from "../../project/indexes/node-title";
import { indexProblems } from "../../project/indexes/problems";
import { describeNodeRule, isGiven } from "../../project/indexes/set-method";
import { leavesIn, specialRowOf } from "../../project/indexes/specials";
import { correctionsByQuote, pricedPeriods } from "../../project/prices/collected";
import { leafOfQuote, leafQuotesOf, placedPrice } from "../../project/prices/leaf-quotes";
import { allNodesOf, findPosition, positionsByCode, type Tree, treeOf } from "../../project/tree";

const MOST_LISTED = 200;

const sourceSummaries = remember(
  (sources: Source[], tree: Tree, sourced: Uint8Array, known: KnownCodes): SourceSummary[] => {
    const positions = positionsByCode(tree);
    return sources.map(({ id, name, data: { kind, codes, periods } }) => {
      const counts = { leaves: 0, groups: 0, unknown: 0 };
      for (const code of codes) {
        const at = positions.get(code);
        counts[!known.has(code) ? "unknown" : at === undefined || sourced[at] ? "leaves" : "groups"]++;
      }
      return { id, name, kind, first: periods[0] ?? "", last: periods.at(-1) ?? "", ...counts };
    });
  },
);

function ownReferenceOf({ baskets: [{ link, set }, later], periods, feeds }: Calculation): string {
  if (set.reference !== null && !later) return `The weights' own, ${set.reference}`;
  if (link >= 0) return `First link, ${periods[link]}`;
  if (feeds.kind === "fixed-base") return "As imported";
  if (feeds.quotes?.table.basePrice) return "The base prices’ period";
  if (feeds.quotes && feeds.kind === "since-link") return `First period, ${periods[0]}`;
  return feeds.sources.every(({ data }) => data.kind === "prices")
    ? `First period, ${periods[0]}`
    : `Before ${periods[0]}`;
}

function priceCorrectionsOf(calculation: Calculation): IndexesOverview["priceCorrections"] {
  const { quotes, priceCorrections } = calculation.feeds;
  return [...correctionsByQuote(quotes!, priceCorrections)]
    .slice(-MOST_LISTED)
    .filter(([quote]) => leafOfQuote(calculation, quote))
    .map(([quote, { imported, value }]) => ({
      ...placedPrice(calculation, quote),
      imported,
      leftOut: value === "left-out",
    }));
}

export function indexesOverviewOf(document: Document): IndexesOverview {
  const { settings, checks, rules, specials, corrections } = document.method;
  const tree = allNodesOf(document);
  const calculation = calculationOf(document);
  const periods = calculation?.periods ?? [];
  const calendar = calendarOf(periods);
  const perYear = calendar?.[0].perYear ?? 0;
  const problems = indexProblems(document).slice(0, MOST_LISTED);
  const sources = sourceSummaries(document.sources, tree, sourcedNodesOf(tree, rules), knownCodesOf(document));
  const exists = (node: number): boolean => findPosition(tree, node) >= 0;
  const title = (node: number): ReturnType<typeof titleOf> => titleOf(tree, tree.positions[node]);
  const quotes = calculation?.feeds.quotes;
  const standing = corrections.filter(({ node }) => exists(node));
  return {
    settings,
    checks,
    sources,
    obstacles: calculation ? [] : problems,
    warnings: calculation ? problems : [],
    periods,
    perYear,
    years: perYear > 1 ? [...new Set(calendar!.map(({ year }) => String(year)))] : [],
    ownReference: calculation ? ownReferenceOf(calculation) : "",
    firstRoot: tree.size > 0 ? titleOf(tree, 0) : null,
    hasPublished: sources.some(({ kind, groups }) => kind !== "prices" && groups > 0),
    hasBasePrices: quotes?.table.basePrice !== undefined,
    hasEmptyPeriods:
      quotes && !quotes.table.basePrice ? pricedPeriods(quotes.table).size < quotes.table.periods.length : false,
    baskets: (calculation?.baskets ?? []).map(({ set, first, end, link }) => ({
      name: set.name,
      first: periods[first],
      last: periods[end - 1],
      link: periods[link] ?? null,
    })),
    rules: rules
      .filter(({ node }) => exists(node))
      .slice(-MOST_LISTED)
      .map((rule) => ({ node: title(rule.node), text: describeNodeRule(tree, rule) })),
    specials: specials.map((special) => ({
      ...special,
      nodes: special.nodes.filter(exists).map(title),
      leaves: leavesIn(treeOf(document), special),
      row: specialRowOf(calculation?.tree ?? tree, special),
    })),
    corrections: standing.slice(-MOST_LISTED).map(({ node, period, value }) => ({ node: title(node), period, value })),
    correctionCount: standing.length,
    priceCorrections: quotes ? priceCorrectionsOf(calculation!) : [],
  };
}

export function nodeMethodOf(document: Document, node: number): NodeMethod | null {
  const tree = allNodesOf(document);
  const at = findPosition(tree, node);
  if (at < 0) return null;
  const calculation = calculationOf(document);
  const rule = document.method.rules.find((other) => other.node === node);
  const donor = rule?.rule === "donor" ? findPosition(tree, rule.donor) : -1;
  return {
    leaf: isLeaf(tree, at),
    rule: rule?.rule ?? null,
    donor: donor < 0 ? null : titleOf(tree, donor),
    given: isGiven(document, tree.codes[at]),
    priced: calculation !== null && leafQuotesOf(calculation, node) !== null,
  };
}
