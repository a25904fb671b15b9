import { finiteOrNull } from "../../contract/number-format";
import type { ReviewViewParams } from "../../contract/review";
import type { ReviewChoices } from "../../contract/review-choices";
import type { IndexChange } from "../../contract/review-answers";
import type { Measure } from "../../contract/review-terms";
import { isLeaf, isWithin, sequence } from "../../engine/hierarchy";
import { earlierPeriods } from "../../engine/indexes/calendar";
import type { SummedWeights } from "../../engine/sum-weights";
import { sameWeight } from "../../engine/weights/retarget";
import { once, remember } from "../../engine/remember";
import type { Document, WeightSet } from "../document";
import type { Calculation } from "../indexes/calculation";
import { effectOf, type IndexEffect, influenceOf } from "../indexes/effect";
import { findPosition, type Tree, treeOf, treeOfVersion } from "../tree";
import { weightSetOf } from "../baskets";
import { summedOn } from "../weight-sets";
import { type Counterpart, counterpartOf, type RestatedWeights } from "./counterpart";
import { progressOf, type ReviewProgress } from "./progress";
import { reviewChoicesOf, reviewOf } from "./state";
import type { SetReview } from "./model";
import { trialOf, type WeightTrial } from "./trial";

export type ComparisonChoice = Pick<ReviewViewParams, "weightSet" | "against" | "basis" | "index" | "period" | "unit">;

/** A size below this is floating-point error, and its leaf is not listed among the largest. */
const NEGLIGIBLE_SIZE = 1e-12;

/** A weight set beside its counterpart. Figures are by position, NaN where there is none, and worked out when first read. */
export class WeightComparison {
  readonly document: Document;
  /** The set's own, with the leaves of its counterpart that were retired. */
  readonly tree: Tree;
  readonly set: WeightSet;
  readonly review: SetReview;
  readonly counterpart: Counterpart | null;
  readonly now: SummedWeights;
  readonly old: SummedWeights | null;
  readonly trial: WeightTrial | null;
  /** Why there is no trial. */
  readonly noIndex: string | null;
  readonly basis: NonNullable<ReviewViewParams["basis"]>;

  /** The period a year before the one measured, or -1. */
  readonly yearEarlier: number;
  readonly unit: NonNullable<ReviewViewParams["unit"]>;

  constructor(document: Document, asked: ComparisonChoice) {
    this.document = document;
    this.set = weightSetOf(document, document.weightSets.find(({ id }) => id === asked.weightSet)?.id ?? null);
    const choice = { ...reviewChoicesOf(document, this.set), ...asked };
    this.review = reviewOf(document, this.set);
    this.counterpart = counterpartOf(document, this.set, choice.against);
    this.tree = this.counterpart ? treeOfVersion(this.counterpart.version) : treeOf(document, this.set);
    this.now = summedOn(this.tree, this.set.weights);
    this.old = this.counterpart && summedOn(this.tree, this.counterpart.weights);
    const trial = trialOf(document, this.set, this.counterpart, choice);
    [this.trial, this.noIndex] = typeof trial === "string" ? [null, trial] : [trial, null];
    this.basis = choice.basis === "updated" && !this.trial ? "scaled" : (choice.basis ?? "unscaled");
    this.yearEarlier = this.trial ? earlierPeriods(this.trial.periods, "year")[this.trial.t] : -1;
    this.unit = choice.unit === "rate" && this.yearEarlier >= 0 ? "rate" : "points";
  }

  /** The choices with every default spelled out, so that they give this comparison even after data or baskets are added. */
  get pinned(): ReviewChoices {
    const { counterpart, basis, unit, trial, tree } = this;
    const measured = trial && { index: tree.ids[trial.target], period: trial.periods[trial.t] };
    return { ...this.review.choices, against: counterpart?.against ?? "nothing", basis, unit, ...measured };
  }

  readonly progress = once((): ReviewProgress =>
    progressOf(this.document, this.set, this.tree, this.now.weights, this.old?.weights),
  );

  readonly #updatedById = once((): RestatedWeights | null => this.trial?.updated() ?? null);

  readonly updated = once((): SummedWeights | null => {
    const restated = this.#updatedById();
    return restated && summedOn(this.tree, restated.weights);
  });

  /** The index with the weights that changes are measured from, and with those under review. */
  readonly before = once((): Calculation | null => {
    const old = this.basis === "updated" ? this.#updatedById() : this.counterpart;
    const reference = this.basis === "updated" ? undefined : this.counterpart?.reference;
    return (old && this.trial?.with(old.weights, reference, old.partWeights)) ?? null;
  });

  readonly after = once((): Calculation | null => this.trial?.with(this.set.weights) ?? null);

  readonly effects = once((): IndexEffect | null => {
    const [{ trial }, before, after] = [this, this.before(), this.after()];
    if (!trial || !before || !after) return null;
    const effect = effectOf(before, after, this.#placeIn(after, trial.target), trial.t);
    return { ...effect, of: (at) => effect.of(this.#placeIn(after, at)) };
  });

  /** In percentage points of the annual rate R = I(t) / I(e): (effect in t − R × effect in e) / I′(e), which adds up. */
  readonly rateEffects = once((): IndexEffect | null => {
    const [{ trial, yearEarlier }, before, after, now] = [this, this.before(), this.after(), this.effects()];
    if (!trial || !before || !after || !now || yearEarlier < 0) return null;
    const then = effectOf(before, after, this.#placeIn(after, trial.target), yearEarlier);
    if (!(then.before > 0 && then.after > 0)) return null;
    const inPoints = (late: number, early: number): number =>
      (100 * (late - (now.before / then.before) * (early || 0))) / then.after;
    return {
      before: 100 * (now.before / then.before - 1),
      after: 100 * (now.after / then.after - 1),
      of: (at) => inPoints(now.of(at), then.of(this.#placeIn(after, at))),
      remainder: inPoints(now.remainder, then.remainder),
    };
  });

  readonly #influences = once(() => {
    const [{ trial }, after] = [this, this.after()];
    if (!trial || !after) return null;
    const influence = influenceOf(after, trial.basket.set.id, this.#placeIn(after, trial.target), trial.t);
    return (at: number) => influence(this.#placeIn(after, at));
  });

  /** A calculation has the nodes of all baskets, and so positions of its own. */
  #placeIn({ tree }: Calculation, at: number): number {
    return tree.positions[this.tree.ids[at]];
  }

  /** Whether a row is only there because the weights that are compared with have it. */
  isRetired(at: number): boolean {
    return findPosition(treeOf(this.document, this.set), this.tree.ids[at]) < 0;
  }

  readonly #baseline = once((): SummedWeights | null => (this.basis === "updated" ? this.updated() : this.old));

  /** The weight that a change is measured from. */
  measuredFrom(at: number): number {
    const baseline = this.#baseline();
    if (!baseline) return NaN;
    const scale = this.basis === "unscaled" ? 1 : this.now.total / baseline.total;
    return baseline.weights[at] * scale;
  }

  share(at: number): number {
    return this.now.weights[at] / this.now.total;
  }

  shareOfParent(at: number): number {
    return this.now.weights[at] / (this.now.weights[this.tree.parent[at]] ?? this.now.total);
  }

  change(at: number): number {
    const [from, to] = [this.measuredFrom(at), this.now.weights[at]];
    if (!this.old || (Number.isNaN(from) && Number.isNaN(to))) return NaN;
    return sameWeight(from, to) ? 0 : (to || 0) - (from || 0);
  }

  /** As a fraction. It is infinite for a new item. */
  percent(at: number): number {
    return this.change(at) / (this.measuredFrom(at) || 0);
  }

  /** The change of the share of the total, in percentage points. */
  points(at: number): number {
    const baseline = this.#baseline();
    if (!baseline || Number.isNaN(this.change(at))) return NaN;
    return 100 * ((this.share(at) || 0) - (baseline.weights[at] / baseline.total || 0));
  }

  movement(at: number): "new" | "dropped" | "" {
    const [had, has] = [this.old !== null && this.old.weights[at] > 0, this.now.weights[at] > 0];
    return !this.old || had === has ? "" : has ? "new" : "dropped";
  }

  #isInIndex(at: number): boolean {
    return this.trial !== null && isWithin(this.tree, at, this.trial.target);
  }

  influence(at: number): number {
    return this.#isInIndex(at) ? (this.#influences()?.(at) ?? NaN) : NaN;
  }

  effect(at: number): number {
    return this.#isInIndex(at) ? (this.effects()?.of(at) ?? NaN) : NaN;
  }

  rateEffect(at: number): number {
    return this.#isInIndex(at) ? (this.rateEffects()?.of(at) ?? NaN) : NaN;
  }

  /** Gives each node's size by a measure, whatever its sign, in the unit that the measure's column shows. */
  sizesBy(measure: Measure): (at: number) => number {
    const valueAt = this[measure === "effect" && this.unit === "rate" ? "rateEffect" : measure].bind(this);
    const scale = measure === "percent" || measure === "share" ? 100 : 1;
    return (at) => Math.abs(valueAt(at) || 0) * scale;
  }

  /** Every position, largest first, and in tree order on a tie. */
  ranked(measure: Measure): Int32Array {
    const sizeAt = this.sizesBy(measure);
    const sizes = new Float64Array(this.tree.size).map((_, at) => Math.min(sizeAt(at), Number.MAX_VALUE));
    return sequence(this.tree.size).sort((a, b) => sizes[b] - sizes[a] || a - b);
  }

  /** The few leaves that have most of a measure, largest first. It takes one pass, and does not sort them all. */
  largest(measure: Measure, count: number): number[] {
    const sizeAt = this.sizesBy(measure);
    const best: { at: number; size: number }[] = [];
    let toBeat = NEGLIGIBLE_SIZE;
    for (let at = 0; at < this.tree.size && count > 0; at++) {
      const size = isLeaf(this.tree, at) ? sizeAt(at) : 0;
      if (size <= toBeat) continue;
      best.splice(best.findLastIndex((other) => other.size >= size) + 1, 0, { at, size });
      if (best.length > count) best.pop();
      if (best.length === count) toBeat = best[count - 1].size;
    }
    return best.map(({ at }) => at);
  }

  /** The more leaves there are, the less each can do to the index. */
  get effectDecimals(): number {
    return Math.max(3, 2 + Math.round(Math.log10(this.tree.leaves)));
  }

  indexChange(): IndexChange | null {
    const { trial, tree } = this;
    if (!trial) return null;
    const { target, t } = trial;
    const [before, after] = [trial.level(this.before()), trial.level(this.after())];
    const rateIn = (one: Calculation | null): number | null =>
      finiteOrNull(100 * (trial.level(one) / trial.level(one, this.yearEarlier) - 1));
    const rate = this.yearEarlier < 0 ? null : rateIn(this.after());
    return {
      node: { id: tree.ids[target], code: tree.codes[target], label: tree.labels[target] },
      period: trial.periods[t],
      before: finiteOrNull(before),
      after: finiteOrNull(after),
      change: finiteOrNull(after - before),
      rate: rate === null ? null : { before: rateIn(this.before()), after: rate },
      unit: this.unit,
      decimals: this.effectDecimals,
      inPlaceOf: trial.basket.set.id === this.set.id ? null : trial.basket.set.name,
    };
  }
}

const latest = remember(
  (document: Document, choice: string) => new WeightComparison(document, JSON.parse(choice) as ComparisonChoice),
);

/** The grid, the chart and the inspector each ask for the same comparison after every change. */
export function weightComparisonOf(document: Document, choice: ComparisonChoice): WeightComparison {
  return latest(document, JSON.stringify(choice, ["weightSet", "against", "basis", "index", "period", "unit"]));
}
