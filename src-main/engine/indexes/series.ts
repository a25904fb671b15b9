import { type Aggregation, divisorOf, rowIn } from "./aggregation";
import { type BasketTree, isMember } from "./basket-tree";
import { updateFactor } from "./mean";
import type { AggregationPlan, Span, Stage } from "./plan";
import { fromTheTop, rowSupply } from "./rows";

/**
 * The rows of one aggregation, imputed and chained as they are asked for. Each method fills a row of all periods, with
 * NaN in those outside the node's life.
 */
export class Series {
  readonly aggregation: Aggregation;
  readonly plan: AggregationPlan;
  readonly #nothing: Float64Array;
  readonly #newRow: () => Float64Array;
  /** A row here holds for the periods in which its tree does. */
  readonly #groupValues = new Map<BasketTree, (at: number) => Float64Array>();
  readonly #levelsAtLinks = new Map<number, number>();
  /** Working space, by basket. */
  readonly #rowsUpToLinks: Float64Array[] = [];

  constructor(aggregation: Aggregation) {
    this.aggregation = aggregation;
    this.plan = aggregation.plan;
    this.#nothing = new Float64Array(this.plan.periodCount).fill(NaN);
    this.#newRow = rowSupply(this.plan.periodCount);
  }

  /** What a node takes where it has no value of its own. */
  #inherited(at: number, tree: BasketTree): Float64Array {
    if (tree.parent[at] < 0 || this.plan.missing === "propagate") return this.#nothing;
    if (!this.#groupValues.has(tree))
      this.#groupValues.set(
        tree,
        fromTheTop<Float64Array>(tree.parent, -1, (group, above) => {
          const row = this.#newRow();
          this.ownValues(group, row);
          if (above) for (let t = 0; t < row.length; t++) if (Number.isNaN(row[t])) row[t] = above[t];
          return row;
        }),
      );
    return this.#groupValues.get(tree)!(tree.parent[at]);
  }

  /** A gap is nearly always filled by the parent's own value, which spares imputing the parent first. */
  #ownOfParent(at: number, { tree, given }: Stage): Float64Array | undefined {
    const parent = tree.parent[at];
    return parent < 0 || given[parent] || this.plan.missing === "propagate"
      ? undefined
      : this.aggregation.means[parent];
  }

  /** On 1, before imputation: since the link for fixed-base input, and since the period before otherwise. */
  ownValues(at: number, into: Float64Array): void {
    const { baskets } = this.plan;
    for (let t = 0; t < baskets[0].first; t++) into[t] = NaN;
    for (let basket = 0; basket < baskets.length; basket++) {
      const { first, end, tree } = baskets[basket];
      const own = isMember(tree, at) ? rowIn(this.aggregation, at, basket) : this.#nothing;
      const divisor = divisorOf(this.aggregation, at, basket);
      for (let t = first; t < end; t++) into[t] = own[t] / divisor;
    }
  }

  /** The same, where a node with no value takes its parent's. */
  values(at: number, into: Float64Array): void {
    this.ownValues(at, into);
    for (const span of this.plan.baskets) {
      const own = this.#ownOfParent(at, span);
      for (let t = span.first; t < span.end; t++)
        if (Number.isNaN(into[t])) into[t] = own && own[t] > 0 ? own[t] : this.#inherited(at, span.tree)[t];
    }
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
    const { leaves, baskets } = this.plan;
    if (leaves.kind === "period-on-period") return;
    for (const { first, end, link } of baskets) {
      for (let t = end - 1; t > first; t--) into[t] /= into[t - 1];
      if (link < 0 && !leaves.opensOnLink) into[first] = NaN;
    }
  }

  /** The chained index: I(t) = I(L) × growth, where the first link is 100. Being read most, it takes a single pass. */
  levels(at: number, into: Float64Array, basketCount = this.plan.baskets.length): void {
    const { baskets, leaves } = this.plan;
    const stepping = leaves.kind === "period-on-period";
    for (let t = 0; t < baskets[0].first; t++) into[t] = NaN;
    for (let basket = 0; basket < basketCount; basket++) {
      const span = baskets[basket];
      const { tree, link } = span;
      if (!isMember(tree, at)) {
        for (let t = span.first; t < span.end; t++) into[t] = NaN;
        continue;
      }
      if (basket === 0 ? link >= 0 : !isMember(baskets[basket - 1].tree, at)) into[link] = this.#entryLevel(at, basket);
      const own = rowIn(this.aggregation, at, basket);
      const divisor = divisorOf(this.aggregation, at, basket);
      const above = this.#ownOfParent(at, span);
      const last = above && stepping ? this.#lastAlike(at, basket, basketCount) : basket;
      if (above && this.#chain(own, divisor, above, span, baskets[last].end, into)) basket = last;
      else this.#chain(own, divisor, this.#inherited(at, tree), span, span.end, into);
    }
  }

  /** Changes are chained straight through the links at which a node keeps its role and its parent. */
  #lastAlike(at: number, basket: number, basketCount: number): number {
    const { baskets } = this.plan;
    const { tree, given } = baskets[basket];
    const parent = tree.parent[at];
    for (let next = basket + 1; next < basketCount; next++) {
      const later = baskets[next];
      if (later.tree.parent[at] !== parent || later.given[at] !== given[at] || later.given[parent]) return next - 1;
    }
    return basketCount - 1;
  }

  /** A node that enters starts at its parent's level at the link. A root starts at 100. */
  #entryLevel(at: number, basket: number): number {
    if (basket === 0) return 100;
    const { baskets, tree } = this.plan;
    const { parent } = baskets[basket].tree;
    let above = parent[at];
    while (above >= 0 && !isMember(baskets[basket - 1].tree, above)) above = parent[above];
    if (above < 0) return 100;
    const key = basket * tree.size + above;
    if (!this.#levelsAtLinks.has(key)) {
      const row = (this.#rowsUpToLinks[basket] ??= this.#newRow());
      this.levels(above, row, basket);
      this.#levelsAtLinks.set(key, row[baskets[basket].link]);
    }
    return this.#levelsAtLinks.get(key)!;
  }

  /** Chains from a basket's link up to `end`, and says whether every period had a value. */
  #chain(
    own: Float64Array,
    divisor: number,
    above: Float64Array,
    { first, link }: Span,
    end: number,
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
        else if (missing !== "propagate") into[t] ||= 1;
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
