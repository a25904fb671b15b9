import { sequence } from "../../engine/hierarchy";
import { momentOf, shiftedPeriod, sortPeriods, startsBy } from "../../engine/periods";
import { readPeriods } from "../cells/period-series";
import { quoted } from "../cells/text";
import { isOpenEnd } from "../detect/roles/date-columns";
import type { Plan } from "../detect/plan";
import { type Entries, someEntries } from "./entries";
import type { Listing, WeightColumn } from "./listing";

/** The entries that hold from a period on. */
interface VersionSpan {
  start: string | null;
  members: number[];
}

export interface DatedListing {
  start: string | null;
  listing: Listing;
}

/** A column of dates by entry, in the usual spelling. Null is no limit. */
function datesOf({ fixed, findings }: Plan, texts: readonly string[], lines: number[]): (string | null)[] {
  const firstLines = new Map<string, number>();
  texts.forEach(
    (text, entry) => text === "" || isOpenEnd(text) || firstLines.has(text) || firstLines.set(text, lines[entry]),
  );
  const cells = Array.from(firstLines, ([text, line]) => ({ text, line }));
  const { periods, positions } = readPeriods(cells, "baskets", fixed, findings);
  const labels = new Map(cells.map(({ text }, i) => [text, periods[positions[i]]]));
  for (const { text, line } of cells)
    if (labels.get(text) !== undefined && shiftedPeriod(labels.get(text)!, 1) === null)
      findings.problem(`${quoted(text)} is no month, quarter or year, so it cannot say when a row holds.`, { line });
  return lines.map((_, entry) => labels.get(texts[entry]) ?? null);
}

/** From the columns of first and last periods: a version starts wherever a row begins or has just ended. */
function spansByDates(plan: Plan, { froms, untils, lines, codes }: Entries): VersionSpan[] {
  const begins = datesOf(plan, froms, lines);
  const ends = datesOf(plan, untils, lines).map((until) => until && shiftedPeriod(until, 1));
  ends.forEach((end, entry) => {
    if (end !== null && startsBy(end, begins[entry]))
      plan.findings.problem(`It ends in ${untils[entry]}, before it begins in ${froms[entry]}.`, {
        line: lines[entry],
        code: codes[entry],
      });
  });
  const byMoment = new Map(
    [...ends, ...begins].flatMap((date) => (date === null ? [] : [[momentOf(date), date] as const])),
  );
  const all = Array.from(sequence(lines.length));
  return [null, ...sortPeriods([...byMoment.values()])].flatMap((start) => {
    const holds = new Map([...new Set([...begins, ...ends])].map((date) => [date, startsBy(date, start)]));
    const members = all.filter(
      (entry) => holds.get(begins[entry]) && (ends[entry] === null || !holds.get(ends[entry])),
    );
    return members.length > 0 ? { start, members } : [];
  });
}

/**
 * From rows that each name their basket. Where every basket lists the top of the tree, each lists all its nodes. Otherwise
 * the groups are given only once, and a node stays as it was last listed.
 */
function spansByBasket({ entries: { codes, parents }, series, listed }: Listing): VersionSpan[] {
  const all = Array.from(sequence(codes.length));
  const own = series!.periods.map((start, t) => ({ start, members: all.filter((entry) => listed!(entry, t)) }));
  const known = new Set(codes);
  const isTop = (entry: number): boolean => !known.has(parents[entry]) || parents[entry] === codes[entry];
  const isParent = new Set(parents);
  if (own.every(({ members }) => members.some((entry) => isTop(entry) && isParent.has(codes[entry])))) return own;
  if (known.size === codes.length) return [];
  const latest = new Map<string, number[]>();
  for (const entry of all) if (!latest.has(codes[entry])) latest.set(codes[entry], [entry]);
  return own.map(({ start, members }) => {
    for (const entry of members) latest.set(codes[entry], []);
    for (const entry of members) latest.get(codes[entry])!.push(entry);
    return { start, members: [...latest.values()].flat() };
  });
}

/** Refuses a node that has two rows at once, or that is there while its parent is not. */
function checkSpan(
  { findings, holds }: Plan,
  { codes, parents, lines }: Entries,
  { start, members }: VersionSpan,
): void {
  const when = start === null ? "at the beginning" : `in ${start}`;
  const entryOf = new Map<string, number>();
  for (const entry of members) {
    const first = entryOf.get(codes[entry]);
    if (first === undefined) entryOf.set(codes[entry], entry);
    else if (parents[entry] !== parents[first])
      findings.problem(
        `It has two parents ${when}: ${parents[entry]} here, and ${parents[first]} on line ${lines[first]}. End one row before the other begins.`,
        { line: lines[entry], code: codes[entry] },
      );
  }
  const orphans = members.filter((entry) => parents[entry] !== "" && !entryOf.has(parents[entry]));
  const ever = new Set(orphans.length > 0 && holds.includes("classification") ? codes : []);
  for (const entry of orphans)
    if (ever.has(parents[entry]))
      findings.problem(
        `Its parent ${parents[entry]} does not exist ${when}. End this row too, or give it another parent.`,
        {
          line: lines[entry],
          code: codes[entry],
        },
      );
}

/** The baskets that start in a span. Weights with no dates are its rows' own, and so make a basket of it. */
function weightsIn(all: readonly WeightColumn[], spans: readonly VersionSpan[], place: number): WeightColumn[] {
  const { start, members } = spans[place];
  const placeOf = (set: WeightColumn): number =>
    Math.max(
      0,
      spans.findLastIndex((span) => startsBy(span.start, set.start)),
    );
  const own =
    all[0]?.start === null
      ? [{ ...all[0], start, name: start ?? `Before ${spans[1].start}` }]
      : all.filter((set) => placeOf(set) === place);
  return own.map(({ lists, weights, ...set }) => ({
    ...set,
    weights: Float64Array.from(members, (entry) => weights[entry]),
    lists: lists && ((entry) => lists(members[entry])),
  }));
}

/** A listing for each version of the classification, or none where the file has only one. */
export function versionsIn(plan: Plan, listing: Listing): DatedListing[] {
  const { entries } = listing;
  const dated = entries.froms.some(Boolean) || entries.untils.some(Boolean);
  const spans = dated ? spansByDates(plan, entries) : listing.listed ? spansByBasket(listing) : [];
  if (spans.length < 2) return [];
  if (listing.whole) for (const span of spans) checkSpan(plan, entries, span);
  return spans.map(({ start, members }, place) => ({
    start,
    listing: {
      ...listing,
      entries: someEntries(entries, members),
      weights: weightsIn(listing.weights, spans, place),
      indexes: null,
    },
  }));
}
