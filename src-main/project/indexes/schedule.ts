import { type Problem, Refusal } from "../../contract/problem";
import { spansOf } from "../../engine/indexes/calendar";
import type { Basket, Span } from "../../engine/indexes/plan";
import { calendarPeriod, periodLabel } from "../../engine/periods";
import type { WeightSet } from "../document";
import { basketWeightsOf } from "./basket-weights";
import type { Feeds } from "./feeds";
import type { VersionedStage } from "./layout";

/** A weight set with the periods that it governs. */
export interface ScheduledSet extends Span {
  set: WeightSet;
}

export interface ScheduledBasket extends ScheduledSet, Basket, VersionedStage {
  /** The weights as the set gives them, before they are brought from their reference to the link. */
  stated: Float64Array;
}

function lacksLink(set: WeightSet, periods: string[]): Problem {
  const [start, first] = [calendarPeriod(set.start!), calendarPeriod(periods[0])];
  const link =
    start && first
      ? periodLabel(Math.ceil((start.serial * first.perYear) / start.perYear) - 1, first.perYear)
      : "the period before";
  return {
    message: `The basket ${set.name} links on ${link}, but the indexes begin in ${periods[0]}. Import indexes for the link period, or let the basket start in ${periods[1] ?? "a later period"}.`,
  };
}

/** One set holds for all periods. Of several, those that govern no period of the data are left out. */
export function scheduleOf(sets: readonly WeightSet[], { periods, kind, opening }: Feeds): ScheduledSet[] {
  const starts = sets.map((set) => (sets.length === 1 ? null : set.start));
  const problems: Problem[] = [];
  const baskets = spansOf(periods, starts).flatMap((span, i) => {
    const set = sets[i];
    if (!span) {
      const message = `The basket ${set.name} starts in ${set.start}, which is not among the periods ${periods[0]} to ${periods.at(-1)}. Give it one of them as its start.`;
      problems.push({ message });
    }
    if (!span || span.end <= Math.max(span.first, opening)) return [];
    if (kind === "fixed-base" && span.link < 0 && starts[i] !== null) {
      // A basket that governs only the first period has nothing to measure: that period is the next one's link.
      if (span.end > 1 || periods.length === 1) problems.push(lacksLink(set, periods));
      return [];
    }
    const first = Math.max(span.first, opening);
    return { first, end: span.end, link: first - 1, set };
  });
  if (problems.length > 0) throw new Refusal(problems);
  if (baskets.length === 0)
    throw new Refusal(
      `Every basket starts after ${periods.at(-1)}, the last period in the data. Let one start earlier.`,
    );
  return baskets.sort((a, b) => a.first - b.first);
}

/** What is 100 in an index that opens with this basket. */
export function baseOf({ link }: Span, { periods, kind }: Pick<Feeds, "periods" | "kind">): string {
  if (link >= 0) return periods[link];
  return kind === "fixed-base" ? "the indexes' own reference period" : `the period before ${periods[0]}`;
}

export function basketOf(
  { tree, given, version }: VersionedStage,
  { first, end, link, set }: ScheduledSet,
  partWeights = set.partWeights,
): ScheduledBasket {
  const weights = basketWeightsOf(tree, version, set.weights, partWeights);
  return { tree, given, version, first, end, link, set, weights, stated: weights };
}

/** The baskets of a superlative index's second side. The mean of two indexes on different bases would be neither's. */
export function currentScheduleOf(sets: WeightSet[], baskets: ScheduledBasket[], feeds: Feeds): ScheduledBasket[] {
  const current = sets.length === 1 ? baskets.map((basket) => ({ ...basket, set: sets[0] })) : scheduleOf(sets, feeds);
  if (current[0].link !== baskets[0].link)
    throw new Refusal(
      `The index is based on ${baseOf(baskets[0], feeds)}, but with the current-period weights it would be based on ${baseOf(current[0], feeds)}. Give one set of current-period weights, or baskets of both kinds that start together.`,
    );
  return current.map((span) => {
    const [base, ...later] = baskets.filter(({ first, end }) => first < span.end && end > span.first);
    const changed = later.find(({ tree }) => tree !== base.tree);
    if (!changed) return basketOf(base, span, base.set.partWeights);
    throw new Refusal(
      `The classification changes in ${feeds.periods[changed.first]}, inside the current-period weights ${span.set.name}. Let a set of those start then too.`,
    );
  });
}
