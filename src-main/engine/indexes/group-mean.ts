import { type Aggregation, divisorOf } from "./aggregation";
import { fromPower, toPower } from "./mean";
import type { Span } from "./plan";

/** The children that have weight, gathered for one group at a time. */
export class GroupMean {
  readonly #aggregation: Aggregation;
  readonly #rows: Float64Array[] = [];
  readonly #weights: Float64Array;
  readonly #divisors: Float64Array;
  readonly #powers: Float64Array;

  constructor(aggregation: Aggregation) {
    const { leaves } = aggregation.plan.tree;
    this.#aggregation = aggregation;
    this.#weights = new Float64Array(leaves);
    this.#divisors = new Float64Array(leaves);
    this.#powers = new Float64Array(leaves);
  }

  /** Writes a group's own values for the periods of one basket. */
  write(group: number, basket: number): void {
    const { plan, own } = this.#aggregation;
    const { end } = plan.tree;
    const { weights } = plan.baskets[basket];
    let count = 0;
    for (let child = group + 1; child < end[group]; child = end[child]) {
      if (!(weights[child] > 0)) continue;
      this.#rows[count] = own[child];
      this.#weights[count] = weights[child];
      this.#divisors[count++] = divisorOf(this.#aggregation, child, basket);
    }
    this.#means(count, plan.baskets[basket], own[group]);
  }

  /**
   * M = (Σ w xʳ / Σ w)^(1/r) over the children with a value. Period-on-period weights then become w × xʳ / Mʳ: dividing
   * all by Mʳ changes no share, and leaves the weight of a child that moves with the group as it is.
   */
  #means(count: number, { first, end }: Span, into: Float64Array): void {
    const { order, missing, leaves } = this.#aggregation.plan;
    const updating = leaves.kind === "period-on-period" && order !== 0;
    const propagating = missing === "propagate";
    const rows = this.#rows;
    const weights = this.#weights;
    const divisors = this.#divisors;
    const powers = this.#powers;
    for (let t = first; t < end; t++) {
      let sum = 0;
      let weight = 0;
      for (let i = 0; i < count; i++) {
        const power = toPower(rows[i][t] / divisors[i], order);
        powers[i] = power;
        if (Number.isNaN(power) && !propagating) continue;
        sum += weights[i] * power;
        weight += weights[i];
      }
      const mean = sum / weight;
      into[t] = fromPower(mean, order);
      if (!updating) continue;
      const inverse = 1 / mean;
      for (let i = 0; i < count; i++) if (propagating || !Number.isNaN(powers[i])) weights[i] *= powers[i] * inverse;
    }
  }
}
