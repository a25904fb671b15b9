import { aggregate } from "./aggregate";
import type { Aggregation } from "./aggregation";
import type { AggregationPlan } from "./plan";
import { closestTo } from "./reuse";

/** Enough for both sides of a superlative index in each of the few calculations that a view compares. */
const AGGREGATIONS_OFFERED = 12;

/** Starts each aggregation from the closest of its recent ones. It keeps none of them alive. */
export class Aggregator {
  #recent: WeakRef<Aggregation>[] = [];

  aggregate(plan: AggregationPlan): Aggregation {
    const candidates = this.#recent.flatMap((held) => held.deref() ?? []);
    const aggregation = aggregate(plan, closestTo(plan, candidates));
    this.#recent = [new WeakRef(aggregation), ...this.#recent.slice(0, AGGREGATIONS_OFFERED - 1)];
    return aggregation;
  }
}
