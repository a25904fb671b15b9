import type { Decision } from "../../contract/importing-plan";
import { leavesOf } from "../../engine/hierarchy";
import { calendarOf } from "../../engine/indexes/calendar";
import { spanOf } from "../../engine/periods";
import { withSource } from "../../project/assemble";
import { countOf } from "../../project/classification/nodes";
import type { Document, Source } from "../../project/document";
import { rowsByCode } from "../../project/indexes/feeds";
import { mergedLeavesOf } from "../../project/indexes/layout";
import { onOtherBases } from "../../project/indexes/proposals";
import { checkOneCurrency } from "../../project/prices/fitting";
import { nameOf, positionsOfCodes, treeOf, versionOf } from "../../project/tree";
import { isBlocked, type PendingFile } from "./pending-file";
import { describeNoMatch, matchCodes } from "./matches";
import { mergedSeries, revisionsOf } from "./merge-series";
import { namedAsBefore, tellOverlap, tellTurnover, weightedAsBefore } from "./place-prices";

type Series = Source["data"];

/** The fraction of the file's codes that a source has, or 0 where their frequencies differ. */
export function codeOverlap({ data: old }: Source, data: Series): number {
  if (calendarOf(old.periods)?.[0].perYear !== calendarOf(data.periods)?.[0].perYear) return 0;
  const rows = rowsByCode(old);
  return data.codes.filter((code) => rows.has(code)).length / Math.min(data.codes.length, old.codes.length);
}

function tellChanges(
  pending: PendingFile,
  old: Series,
  data: Series,
  replace: boolean,
  others: readonly Series[],
): void {
  const told = pending.placement.effects.length;
  const lacking = (some: string[], others: string[]): string[] => {
    const known = new Set(others);
    return some.filter((text) => !known.has(text));
  };
  const periods = lacking(data.periods, old.periods);
  const span = spanOf(periods);
  if (periods.length > 0) pending.tell("added", `${countOf(periods.length, "period")}: ${span}`);
  pending.count("added", lacking(data.codes, old.codes), ["series", "series"]);
  const { count, examples } = revisionsOf(old, data);
  pending.count("changed", examples, ["earlier value is revised", "earlier values are revised"], String, count);
  if (old.kind === "prices" && data.kind === "prices") tellOverlap(pending, old, data, replace);
  const absent = lacking(old.codes, data.codes);
  if (replace) {
    pending.count("removed", lacking(old.periods, data.periods), ["period", "periods"]);
    pending.count("removed", absent, ["series", "series"]);
  } else if (periods.length > 0) {
    pending.count(
      "unmatched",
      lacking(
        absent,
        others.flatMap(({ codes }) => codes),
      ),
      [`series has no value for ${span}`, `series have no value for ${span}`],
    );
  }
  if (pending.placement.effects.length === told)
    pending.tell("kept", `No period, series or ${data.kind === "prices" ? "price" : "value"} is new`);
}

/** What the rest of an import means for one file's series. */
export interface SeriesContext {
  /** The ids of the sources that the project had before this import. Only those are merged into. */
  earlier: ReadonlySet<number>;
  /** The series of all its files. */
  incoming: readonly Series[];
}

const hasBasePrices = (data: Series): boolean => data.kind === "prices" && data.basePrice !== undefined;
const areOfOneKind = (a: Series, b: Series): boolean => a.kind === b.kind && hasBasePrices(a) === hasBasePrices(b);

/** A later source wins over the one that the file goes into, unless the two are linked or their quotes all count. */
function tellOverridden({ sources, method }: Document, pending: PendingFile, into: Source, data: Series): void {
  if (data.kind === "prices" ? data.pooled || data.numbered : method.settings.linkSources) return;
  for (const later of sources.slice(sources.indexOf(into) + 1).filter((one) => areOfOneKind(one.data, data))) {
    const { count, examples } = revisionsOf(later.data, data, false);
    const cause = `not used, as the source ${later.name} wins`;
    pending.count("unmatched", examples, [`value is ${cause}`, `values are ${cause}`], String, count);
  }
}

/** Whether a file is most of a source's series again, going on from its last periods on another base. */
function isNewBase(old: Series, data: Series): boolean {
  if (old.kind !== "fixed-base" || data.kind !== "fixed-base" || data.codes.length < old.codes.length / 2) return false;
  const goesOn = !old.periods.includes(data.periods.at(-1)!) && !data.periods.includes(old.periods[0]);
  return goesOn && onOtherBases(old, data);
}

/** Among sources with the same codes, a file belongs to one that has its periods on its base. */
function overlapRank({ data: old }: Source, data: Series): number {
  if (!data.periods.some((label) => old.periods.includes(label))) return 0;
  return old.kind === "fixed-base" && data.kind === "fixed-base" && onOtherBases(old, data) ? 1 : 2;
}

/** Why a file of prices cannot stand beside the project's. No index is computed from prices with and without base prices. */
function basePriceClash(sources: readonly Source[], data: Series): string | undefined {
  const other = sources.find(
    (source) => data.kind === "prices" && source.data.kind === "prices" && !areOfOneKind(source.data, data),
  );
  if (!other) return undefined;
  const cause = hasBasePrices(data)
    ? `It has base prices, but ${other.name} has none. Leave that column out`
    : `It has no base prices, but ${other.name} has. Add that column, or name it`;
  return `${cause}, since no index can be computed from both kinds. Or say where these prices go.`;
}

function placed(
  document: Document,
  pending: PendingFile,
  data: Series,
  { earlier, incoming }: SeriesContext,
): Document {
  const ranked = document.sources
    .filter((source) => earlier.has(source.id))
    .map((source) => ({ source, codeOverlap: codeOverlap(source, data) }))
    .map((one) => ({ ...one, overlapRank: one.codeOverlap >= 0.5 ? overlapRank(one.source, data) : -1 }))
    .sort((a, b) => b.overlapRank - a.overlapRank || b.codeOverlap - a.codeOverlap || b.source.id - a.source.id);
  const mergeable = ranked.filter((one) => areOfOneKind(one.source.data, data) && one.codeOverlap > 0);
  const optionsTo = (series: "merge" | "replace", words: string, sources: typeof ranked): Decision["options"] =>
    sources.map(({ source }) => ({ label: `${words} ${source.name}`, choose: { series, source: source.id } }));
  // A remembered choice to replace names no source, and must not fall on one that has other codes.
  const replacesUnnamed = pending.choices.series === "replace" && pending.choices.source === undefined;
  const options = [
    { label: "A source of their own", choose: { series: "new" as const } },
    ...optionsTo("merge", "Added to", mergeable),
    ...optionsTo("replace", "In place of", replacesUnnamed ? ranked.filter((one) => one.codeOverlap > 0) : ranked),
  ];
  const label = `Take the ${data.kind === "prices" ? "prices" : "indexes"} as`;
  // Indexes on a new base are kept apart, so that the two can be linked.
  const continues = mergeable[0]?.codeOverlap >= 0.5 && !isNewBase(mergeable[0].source.data, data);
  const clash =
    pending.choices.series === undefined
      ? basePriceClash(
          ranked.map(({ source }) => source),
          data,
        )
      : undefined;
  const choice = clash
    ? pending.ask(label, clash, options)
    : pending.decide(label, "series", options, continues ? "merge" : "new");
  if (!choice) return document;
  const old = document.sources.find(({ id }) => id === choice.source);
  const replace = choice.series === "replace";
  if (old && (old.data.kind === "prices") === (data.kind === "prices"))
    tellChanges(pending, old.data, data, replace, incoming);
  else {
    if (old) pending.tell("removed", `The source ${old.name}`);
    pending.tell("added", `${countOf(data.codes.length, "series", "series")}, ${spanOf(data.periods)}`);
  }
  if (!old) return withSource(document, pending.name, data);
  tellOverridden(document, pending, old, data);
  if (!replace) checkOneCurrency([old, { name: pending.name, data }]);
  const merged = (): Series =>
    mergedSeries(
      old.data,
      old.data.kind === "prices" && data.kind === "prices" ? weightedAsBefore(old.data, pending, data) : data,
    );
  const source = replace ? { ...old, name: pending.name, data } : { ...old, data: merged() };
  return { ...document, sources: document.sources.map((other) => (other === old ? source : other)) };
}

export function withSeriesFrom(document: Document, pending: PendingFile, context: SeriesContext): Document {
  const read = pending.tables.series!;
  const data = read.kind === "prices" ? namedAsBefore(document, pending, read) : read;
  const tree = treeOf(document);
  if (tree.size === 0) return placed(document, pending, data, context);
  const { groups, unknown } = matchCodes(document, data.codes);
  const keep = [{ label: "Keep the series for codes to come", choose: { keepUnmatched: true } }];
  if (unknown.length === data.codes.length && !pending.ask("No code matches", describeNoMatch(tree, unknown), keep))
    return document;
  const changed = placed(document, pending, data, context);
  if (isBlocked(pending)) return document;
  const prices = data.kind === "prices";
  if (prices && document.sources.some(({ id, data: { kind } }) => kind === "prices" && context.earlier.has(id)))
    tellTurnover(document, changed, pending, data);
  pending.count(
    prices ? "unmatched" : "kept",
    groups,
    prices
      ? ["code is a group’s, so its prices are not used", "codes are groups’, so their prices are not used"]
      : ["group’s published index, for comparison", "groups’ published indexes, for comparison"],
  );
  // The rows that a file's own classification lacks are those that it set aside.
  if (pending.tables.classification) {
    pending.count("kept", unknown, [
      "special aggregate’s published index, for comparison",
      "special aggregates’ published indexes, for comparison",
    ]);
    return changed;
  }
  pending.count("unmatched", unknown, [
    "code is not in the classification, so its series is not used",
    "codes are not in the classification, so their series are not used",
  ]);
  return changed;
}

export function tellLeavesWithoutSeries(document: Document, pending: PendingFile): void {
  const [tree, version] = [treeOf(document), versionOf(document)];
  const covered = new Uint8Array(tree.size);
  for (const { data } of document.sources)
    for (const at of positionsOfCodes(tree, data.codes)) if (at >= 0) covered[at] = 1;
  // These take their figures from other nodes' series.
  for (const id of mergedLeavesOf(version)) covered[tree.positions[id]] = 1;
  tree.ids.forEach((id, at) => (covered[at] ||= Number(version.follows[id] >= 0)));
  pending.count(
    "unmatched",
    leavesOf(tree, -1).filter((at) => !covered[at]),
    ["leaf has no index or price in any source", "leaves have no index or price in any source"],
    (at) => nameOf(tree, at),
  );
}
