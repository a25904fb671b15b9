// Indexes that go back to about 100 have restarted at a link, or are on a new base.
import type { IndexTable } from "../../engine/data";
import { spansOf } from "../../engine/indexes/calendar";
import type { LeafIndexes } from "../../engine/indexes/plan";
import { rememberWeakly } from "../../engine/remember";
import { basketsOf } from "../baskets";
import type { Document } from "../document";
import type { Calculation } from "./calculation";
import type { RuleProposal } from "./proposal";

const MOST_SAMPLED = 2_000;

/** Levels move less in one period than they have since their base. Indexes that restart are the other way round. */
const RESTART_RATIO = 0.75;
/** One period alone has to be much clearer, and the leaves have to move by this many points on average. */
const PLAIN_RATIO = 0.4;
const LEAST_POINTS = { "since-link": 1, "fixed-base": 5 };

export function sampledPositions(count: number): number[] {
  const step = Math.ceil(count / MOST_SAMPLED);
  return Array.from({ length: Math.ceil(count / step) }, (_, i) => i * step);
}

/** The mean distance of some periods' values from 100, and from those of the period before, in points. */
function distancesOf(
  rows: readonly Float64Array[],
  scale: number,
  periods: readonly number[],
): [hundred: number, last: number] {
  let [fromHundred, fromLast, count] = [0, 0, 0];
  for (const row of rows)
    for (const t of periods) {
      if (!(row[t - 1] > 0 && row[t] > 0)) continue;
      fromHundred += Math.abs(row[t] - scale);
      fromLast += Math.abs(row[t] - row[t - 1]);
      count++;
    }
  return count > 1 ? [(100 * fromHundred) / scale / count, (100 * fromLast) / scale / count] : [NaN, NaN];
}

function restartsAt({ codes, periods, values, scale }: IndexTable, starts: (string | null)[]): boolean {
  const firsts = spansOf(periods, starts).flatMap((span) =>
    span && span.link >= 0 && span.end > span.first ? span.first : [],
  );
  const rows = sampledPositions(codes.length).map((row) =>
    values.subarray(row * periods.length, (row + 1) * periods.length),
  );
  const [fromHundred, fromLast] = distancesOf(rows, scale, firsts);
  return fromHundred < RESTART_RATIO * fromLast;
}

/** The sources that are read as fixed-base, but restart with each basket. */
export function restartingSources(document: Document): RuleProposal[] {
  const starts = basketsOf(document).map(({ start }) => start);
  return document.sources.flatMap(({ id, name, data }) => {
    if (data.kind !== "fixed-base" || starts.length < 2 || !restartsAt(data, starts)) return [];
    return {
      keys: [`restart ${id}`],
      source: id,
      file: name,
      message: "Its indexes seem to restart at 100 with each basket, but they are read as fixed-base.",
      offers: [{ label: "Read them as changes since each link", fix: { indexKind: "since-link" as const } }],
    };
  });
}

const distancesByPeriod = rememberWeakly(({ rows, scale }: LeafIndexes, periods: string[]) => {
  const sample = sampledPositions(rows.length).flatMap((at) => (rows[at] ? [rows[at]] : []));
  return periods.map((_, t) => distancesOf(sample, scale, [t]));
});

/** The periods in which the leaves restart although they should not, or run on although they should restart. */
export function misplacedRestarts({ data, feeds: { kind }, periods, baskets }: Calculation): RuleProposal[] {
  if (kind === "period-on-period") return [];
  const least = LEAST_POINTS[kind];
  return distancesByPeriod(data.imported, periods).flatMap(([fromHundred, fromLast], t) => {
    const about = (message: string): RuleProposal => ({ keys: [`jump ${periods[t]}`], message });
    if (kind === "since-link" && baskets.some(({ first }) => first === t))
      return fromHundred > 3 * least && fromLast < PLAIN_RATIO * fromHundred
        ? about(
            `A basket starts in ${periods[t]}, but the indexes seem to run on from the link before. Their change would then count twice.`,
          )
        : [];
    if (!(fromLast > least && fromHundred < PLAIN_RATIO * fromLast)) return [];
    return kind === "since-link"
      ? about(
          `The indexes seem to restart at 100 in ${periods[t]}, where no basket starts. If that is a link, start a basket then.`,
        )
      : about(
          `The indexes jump to about 100 in ${periods[t]}, which is read as a change of prices. If they are on a new base, import them as a source of their own, with a period in common with the old base.`,
        );
  });
}
