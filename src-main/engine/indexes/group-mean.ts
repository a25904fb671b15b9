import { type Aggregation, divisorOf } from "./aggregation";
import { fromPower, toPower } from "./mean";
import { dividesByLink, type Span } from "./plan";

/** Weights that have grown or shrunk this far are scaled back, so that a long chain cannot overflow. */
const FAR_FROM_ONE = 1e50;

const USUAL_CHILDREN = 1024;

/** The children that have weight, gathered for one group at a time. */
export class GroupMean {
  readonly #aggregation: Aggregation;
  readonly #rows: Float64Array[] = [];
  #weights = new Float64Array(USUAL_CHILDREN);
  #divisors = new Float64Array(USUAL_CHILDREN);
  #gaps = new Int32Array(USUAL_CHILDREN);

  constructor(aggregation: Aggregation) {
    this.#aggregation = aggregation;
  }

  /** Writes a group's own values for the periods of one basket. */
  write(group: number, basket: number): void {
    const { plan, means } = this.#aggregation;
    const span = plan.baskets[basket];
    const { weights, given } = span;
    const { members, places, shape } = span.tree;
    const { rows, scale } = plan.leaves;
    const divides = dividesByLink(plan, span);
    const place = places[group];
    let count = 0;
    for (let next = place + 1; next < shape.end[place]; next = shape.end[next]) {
      const child = members[next];
      if (!(weights[child] > 0)) continue;
      if (count === this.#weights.length) this.#grow();
      this.#rows[count] = (given[child] ? rows[child] : means[child])!;
      this.#weights[count] = weights[child];
      this.#divisors[count++] = divides ? divisorOf(this.#aggregation, child, basket) : given[child] ? scale : 1;
    }
    this.#means(count, span, means[group]!);
  }

  #grow(): void {
    const doubled = (numbers: Float64Array): Float64Array<ArrayBuffer> => Float64Array.from([...numbers, ...numbers]);
    [this.#weights, this.#divisors] = [doubled(this.#weights), doubled(this.#divisors)];
    this.#gaps = new Int32Array(this.#weights.length);
  }

  /**
   * M = (Σ w xʳ / Σ w)^(1/r) over the children with a value. Period-on-period weights then become w × xʳ, or w × Mʳ for
   * a child with none, since it moves with the group.
   */
  #means(count: number, { first, end }: Span, into: Float64Array): void {
    const { order, missing, leaves } = this.#aggregation.plan;
    const updating = leaves.kind === "period-on-period" && order !== 0;
    const propagating = missing === "propagate";
    const rows = this.#rows;
    const weights = this.#weights;
    const divisors = this.#divisors;
    const gaps = this.#gaps;
    for (let t = first; t < end; t++) {
      let sum = 0;
      let total = 0;
      let gapCount = 0;
      for (let i = 0; i < count; i++) {
        const x = rows[i][t] / divisors[i];
        if (x > 0 || propagating) {
          const term = weights[i] * toPower(x, order);
          sum += term;
          total += weights[i];
          if (updating) weights[i] = term;
        } else {
          gaps[gapCount++] = i;
        }
      }
      into[t] = fromPower(sum / total, order);
      if (!updating || total === 0) continue;
      for (let gap = 0; gap < gapCount; gap++) weights[gaps[gap]] *= sum / total;
      if (sum > FAR_FROM_ONE || sum < 1 / FAR_FROM_ONE) for (let i = 0; i < count; i++) weights[i] /= sum;
    }
  }
}
