import { isGeks } from "../../contract/indexes-methods";
import { type Problem, Refusal } from "../../contract/problem";
import type { IndexKind, IndexTable } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import { calendarOf, FREQUENCY_NAMES } from "../../engine/indexes/calendar";
import { linkTables } from "../../engine/indexes/link-tables";
import { joinIndexes, unchain } from "../../engine/indexes/merge-indexes";
import { sortPeriods } from "../../engine/periods";
import type { Quotes } from "../../engine/prices/quotes";
import { remember, rememberWeakly } from "../../engine/remember";
import type { Source, Version } from "../document";
import { collectedPrices, pricedPeriods, type PriceRules, quotesOn } from "../prices/collected";
import { checkOneCurrency } from "../prices/fitting";
import { findPosition, type Tree, treeOfVersion, treeWithParts } from "../tree";
import type { Method, PriceCorrection } from "./method";

/** The sources that give data to a leaf. Any other holds only published figures, or nothing that matches. */
export interface Feeds {
  sources: Source[];
  periods: string[];
  /** Period-on-period as soon as one source is, or holds prices that are chained. */
  kind: IndexKind;
  /** The indexes, all of that kind, but for fixed-base ones beside prices that are compared with their links. */
  tables: IndexTable[];
  quotes: Quotes | null;
  /** The corrections of prices that apply. */
  priceCorrections: PriceCorrection[];
  /** The periods that are passed over for having no prices. */
  bridged: string[];
  /** Where sources are linked: the codes that two of them have with no period in common. Otherwise null. */
  unlinked: string[] | null;
  /** A correction is kept on the base of its own source. This takes it to the base of the linked series. */
  linkFactor: (code: string, period: string) => number;
  /** The first period that is aggregated. Changes often begin with a blank period, which is then their reference. */
  opening: number;
}

const placesOfCodes = rememberWeakly((codes: string[]) => {
  const places = new Map<string, number>();
  for (let row = 0; row < codes.length; row++) places.set(codes[row], row);
  return places;
});

/** Each code's place in a source's list of codes. */
export function rowsByCode({ codes }: { codes: string[] }): ReadonlyMap<string, number> {
  return placesOfCodes(codes);
}

/** By position: 1 for each node that takes its series from the sources, which is a leaf or a supplied group. */
export const sourcedNodesOf = rememberWeakly((tree: Tree, rules: Method["rules"]): Uint8Array => {
  const sourced = new Uint8Array(tree.size);
  for (let at = 0; at < tree.size; at++) if (isLeaf(tree, at)) sourced[at] = 1;
  for (const { node, rule } of rules)
    if (rule === "supplied" && findPosition(tree, node) >= 0) sourced[tree.positions[node]] = 1;
  return sourced;
});

/** The node whose series a node follows, the one that that follows, and so on. */
export function followedBy({ follows }: Version, id: number): number[] {
  const followed: number[] = [];
  for (let node = follows[id]; node >= 0; node = follows[node]) followed.push(node);
  return followed;
}

function feedsAny(data: Source["data"], version: Version, rules: Method["rules"]): boolean {
  const tree = treeWithParts(version);
  const sourced = sourcedNodesOf(tree, rules);
  // The first leaf is nearly always there, and finding it so is quicker than filing every code.
  if (data.codes.includes(tree.codes[sourced.indexOf(1)])) return true;
  const rows = rowsByCode(data);
  const feeds = (code: string, at: number): boolean =>
    sourced[at] === 1 &&
    (rows.has(code) || followedBy(version, tree.ids[at]).some((id) => rows.has(version.codes[id])));
  if (tree.codes.some(feeds)) return true;
  // A merged leaf may have a series of its own, which is not one among the published figures of groups.
  const shown = treeOfVersion(version);
  const listed = shown.codes.flatMap((code, at) => (rows.has(code) ? at : []));
  return listed.length > 0 && listed.every((at) => isLeaf(shown, at));
}

function nothingMatches({ name, data }: Source, tree: Tree): Problem {
  const leaves = tree.codes.filter((_, at) => isLeaf(tree, at));
  const examples = `Its codes are like ${data.codes.slice(0, 3).join(", ")}, and the leaves' are like ${leaves.slice(0, 3).join(", ")}.`;
  return { file: name, message: `None of its codes is a leaf of the classification. ${examples}` };
}

function checkFrequencies(sources: Source[]): void {
  const frequencies = sources.map(({ data }) => {
    const calendar = calendarOf(data.periods);
    return calendar ? FREQUENCY_NAMES[calendar[0].perYear] : "not by the calendar";
  });
  const odd = frequencies.findIndex((frequency) => frequency !== frequencies[0]);
  if (odd < 0) return;
  throw new Refusal({
    file: sources[odd].name,
    message: `Its periods are ${frequencies[odd]}, but those of ${sources[0].name} are ${frequencies[0]}. Sources must have one frequency.`,
  });
}

function periodsOf(tables: Source["data"][]): string[] {
  return tables.length === 1 ? tables[0].periods : sortPeriods([...new Set(tables.flatMap((table) => table.periods))]);
}

export function hasValueIn({ codes, periods, values }: IndexTable, period: string): boolean {
  const t = periods.indexOf(period);
  return t >= 0 && codes.some((_, row) => values[row * periods.length + t] > 0);
}

/** The parts of the method that decide how the sources are joined. */
interface Joining extends PriceRules {
  linking: boolean;
  /** Whether prices are compared with their links. */
  direct: boolean;
  bridge: boolean;
}

const joiningOf = remember(
  (
    priceCorrections: PriceCorrection[],
    ties: Method["ties"],
    ...[linking, direct, bridge, absentAsBlank]: boolean[]
  ): Joining => ({
    priceCorrections,
    ties,
    linking,
    direct,
    bridge,
    absentAsBlank,
  }),
  4,
);

/**
 * Whether the leaves' values are since a link. What those stand on differs from basket to basket, so they can be set
 * beside no others. Levels can be put over the links that prices are compared with, as those are in the data.
 */
function areSinceLink(sources: Source[], direct: boolean): boolean {
  const isStated = ({ data }: Source): boolean =>
    data.kind === "prices" ? !!data.basePrice : data.kind === "since-link";
  const isDirect = ({ data }: Source): boolean => direct && data.kind === "prices";
  const stated = sources.find(isStated);
  const linked = stated ?? sources.find(isDirect);
  const other = sources.find((source) =>
    stated ? !isStated(source) : !isDirect(source) && source.data.kind !== "fixed-base",
  );
  if (!linked || !other) return linked !== undefined;
  const own =
    linked.data.kind !== "prices"
      ? "indexes are since"
      : `prices are compared with ${stated ? "base prices at" : "those at"}`;
  throw new Refusal({
    file: linked.name,
    message: `Its ${own} each basket's link, but the figures of ${other.name} are not. Such indexes cannot be mixed with another kind.`,
  });
}

const joined = remember((joining: Joining, ...sources: Source[]): Feeds => {
  checkFrequencies(sources);
  checkOneCurrency(sources);
  const sinceLink = areSinceLink(sources, joining.direct);
  const all = sources.map(({ data }) => data);
  const [prices, indexes] = [
    all.filter((data) => data.kind === "prices"),
    all.filter((data) => data.kind !== "prices"),
  ];
  const collected = prices.length > 0 ? collectedPrices(prices, joining.priceCorrections) : null;
  // Base prices stand on their link, which cannot be passed over.
  const priced = joining.bridge && collected && !collected.table.basePrice ? pricedPeriods(collected.table) : null;
  const isEmpty = (label: string): boolean =>
    priced !== null && priced.size > 0 && !priced.has(label) && !indexes.some((table) => hasValueIn(table, label));
  const listed = periodsOf(all);
  const bridged = listed.filter(isEmpty);
  const periods = bridged.length > 0 ? listed.filter((label) => !bridged.includes(label)) : listed;
  const fixed = indexes.filter((data) => data.kind === "fixed-base");
  const linked = joining.linking && fixed.length > 1 ? linkTables(fixed, listed) : null;
  const levels = linked ? [linked.table] : fixed;
  const linkFactor = linked && fixed.length === all.length ? linked.factorOf : () => 1;
  const common = {
    sources,
    periods,
    bridged,
    unlinked: linked?.unlinked ?? null,
    linkFactor,
    priceCorrections: collected?.standing ?? [],
  };
  if (sinceLink) {
    const tables = [...levels, ...indexes.filter((data) => data.kind === "since-link")];
    return {
      ...common,
      kind: "since-link",
      tables,
      quotes: collected && quotesOn(collected, periods, joining),
      opening: 0,
    };
  }
  if (fixed.length === all.length) return { ...common, kind: "fixed-base", tables: levels, quotes: null, opening: 0 };
  const steps = indexes.filter((data) => data.kind === "period-on-period");
  const tables: IndexTable[] = [...steps];
  // Beside prices alone, the first period is the reference of every leaf. Otherwise its change is unknown.
  // Fixed-base tables are joined on all the periods before they are unchained, so that a series may run on from one file
  // into the next, and no change spans a period that is imputed.
  if (levels.length > 0) tables.unshift(unchain(joinIndexes(levels, periods), steps.length === 0 ? 1 : NaN));
  const opening = Math.max(
    0,
    periods.findIndex(
      (label) => collected?.table.periods.includes(label) || tables.some((table) => hasValueIn(table, label)),
    ),
  );
  const quotes = collected && quotesOn(collected, periods.slice(opening), joining);
  return { ...common, kind: "period-on-period", tables, quotes, opening };
}, 2);

const feedsFrom = remember(
  (sources: Source[], rules: Method["rules"], joining: Joining, ...versions: Version[]): Feeds => {
    const tree = treeOfVersion(versions[0]);
    if (sources.length === 0) throw new Refusal("There are no indexes or prices yet. Import them to compute an index.");
    if (versions.every(({ order }) => order.length === 0))
      throw new Refusal("There is no classification yet. Import one to compute an index.");
    const feeding = sources.filter(
      ({ data }) => data.periods.length > 0 && versions.some((version) => feedsAny(data, version, rules)),
    );
    if (feeding.length === 0) throw new Refusal(sources.map((source) => nothingMatches(source, tree)));
    return joined(joining, ...feeding);
  },
  3,
);

/** `versions` are those of the baskets, the latest first. */
export function feedsOf(
  sources: Source[],
  { settings, rules, priceCorrections, ties }: Method,
  versions: Version[],
): Feeds {
  const { linkSources, compare, elementary, bridge, absent } = settings;
  const direct = compare === "link" && !isGeks(elementary);
  const joining = joiningOf(priceCorrections, ties, linkSources, direct, bridge, absent === "missing");
  return feedsFrom(sources, rules, joining, ...versions);
}
