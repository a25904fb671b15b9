import { type Aggregation, divisorOf } from "./aggregation";
import { updateFactor } from "./mean";
import type { Plan, Span } from "./plan";
import { fromTheTop, rowSupply } from "./rows";

/** The rows of one aggregation, imputed and chained as they are asked for. Each method fills a row of all periods. */
export class Series {
  readonly aggregation: Aggregation;
  readonly plan: Plan;
  readonly #nothing: Float64Array;
  readonly #groupValues: (at: number) => Float64Array;

  constructor(aggregation: Aggregation) {
    this.aggregation = aggregation;
    this.plan = aggregation.plan;
    this.#nothing = new Float64Array(this.plan.periodCount).fill(NaN);
    const newRow = rowSupply(this.plan.periodCount);
    this.#groupValues = fromTheTop<Float64Array>(this.plan.tree.parent, -1, (at) => {
      const row = newRow();
      this.values(at, row);
      return row;
    });
  }

  /** What a node takes where it has no value of its own. */
  #inherited(at: number): Float64Array {
    const parent = this.plan.tree.parent[at];
    return parent < 0 || this.plan.missing === "propagate" ? this.#nothing : this.#groupValues(parent);
  }

  /** On 1, before imputation: since the link for fixed-base input, and since the period before otherwise. */
  ownValues(at: number, into: Float64Array): void {
    const { baskets } = this.plan;
    const own = this.aggregation.own[at];
    for (let t = 0; t < baskets[0].first; t++) into[t] = NaN;
    for (let basket = 0; basket < baskets.length; basket++) {
      const { first, end } = baskets[basket];
      const divisor = divisorOf(this.aggregation, at, basket);
      for (let t = first; t < end; t++) into[t] = own[t] / divisor;
    }
  }

  /** The same, where a node with no value takes its parent's. */
  values(at: number, into: Float64Array): void {
    this.ownValues(at, into);

    let above: Float64Array | undefined;
    for (let t = 0; t < into.length; t++) if (Number.isNaN(into[t])) into[t] = (above ??= this.#inherited(at))[t];
  }

  /** The index on 1 since the reference period of the weights in force. */
  growth(at: number, into: Float64Array): void {
    this.values(at, into);
    if (this.plan.leaves.kind === "fixed-base") return;
    for (const { first, end } of this.plan.baskets) for (let t = first + 1; t < end; t++) into[t] *= into[t - 1];
  }

  /** On 1, over the period before in the data. Fixed-base input that is not linked has none in its first period. */
  relatives(at: number, into: Float64Array): void {
    this.values(at, into);
    if (this.plan.leaves.kind === "period-on-period") return;
    for (const { first, end, link } of this.plan.baskets) {
      for (let t = end - 1; t > first; t--) into[t] /= into[t - 1];
      if (link < 0) into[first] = NaN;
    }
  }

  /** The chained index: I(t) = I(L) × growth, where the first link is 100. Being read most, it takes a single pass. */
  levels(at: number, into: Float64Array): void {
    const { baskets, leaves, tree, missing } = this.plan;
    const { own } = this.aggregation;
    const parent = tree.parent[at];
    // A gap is nearly always filled by the parent's own value, which spares imputing the parent first.
    const direct = parent >= 0 && missing === "parent" && !leaves.rows[parent];
    if (baskets[0].link >= 0) into.fill(NaN, 0, baskets[0].link)[baskets[0].link] = 100;
    for (let basket = 0; basket < baskets.length; basket++) {
      const span = baskets[basket];
      const divisor = divisorOf(this.aggregation, at, basket);
      if (!direct || !this.#chain(own[at], divisor, own[parent], span, into))
        this.#chain(own[at], divisor, this.#inherited(at), span, into);
    }
  }

  /** Chains one basket on from its link, and says whether every period had a value. */
  #chain(
    own: Float64Array,
    divisor: number,
    above: Float64Array,
    { first, end, link }: Span,
    into: Float64Array,
  ): boolean {
    const stepping = this.plan.leaves.kind === "period-on-period";
    let base = link < 0 ? 100 : into[link];
    let whole = true;
    for (let t = first; t < end; t++) {
      let value = own[t] / divisor;
      if (!(value > 0)) {
        value = above[t];
        whole &&= value > 0;
      }
      into[t] = base * value;
      if (stepping) base *= value;
    }
    return whole;
  }

  /** w × growthʳ: the price-updated weight after each period. */
  weightsAfter(at: number, into: Float64Array): void {
    const { baskets, leaves, order, missing } = this.plan;
    this.values(at, into);
    for (const { first, end, weights } of baskets) {
      let weight = weights[at];
      for (let t = first; t < end; t++) {
        if (leaves.kind === "fixed-base") weight = weights[at];
        // A period in which nothing at all has a value leaves the weights as they were.
        else if (missing === "parent") into[t] ||= 1;
        into[t] = weight *= updateFactor(into[t], order);
      }
    }
  }

  /** The weight with which a node enters each period's change. */
  weightsBefore(at: number, into: Float64Array): void {
    this.weightsAfter(at, into);
    for (const { first, end, weights } of this.plan.baskets) {
      into.copyWithin(first + 1, first, end - 1);
      into[first] = weights[at];
    }
  }
}
