import type { CarryReport, UnmappedWeight } from "../../contract/classification-answers";
import { weightDecimals } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import type { WeightTable } from "../../engine/data";
import { isLeaf, leavesOf } from "../../engine/hierarchy";
import { sumWeights } from "../../engine/sum-weights";
import { briefWeight } from "../../engine/weights/retarget";
import { type Document, emptyWeightSet, type WeightSet } from "../document";
import { valuedAt } from "../review/manage-sets";
import type { Change } from "../store";
import { positionsByCode, type Tree, treeOf } from "../tree";
import { weightSetOf } from "../baskets";
import { nextSetId, summedWeights, withLeafWeights } from "../weight-sets";
import { type Correspondence, SHARE_ROUNDING } from "./correspondence";
import { freeCode } from "./free-code";

const MOST_LISTED = 300;

export function leafWeightsOf(document: Document, set: WeightSet): WeightTable {
  const tree = treeOf(document, set);
  const { weights } = summedWeights(document, set);
  const leaves = leavesOf(tree, -1);
  const codes = leaves.map((at) => tree.codes[at]);
  const { name, start, reference } = set;
  return {
    name,
    start,
    codes,
    weights: Float64Array.from(leaves, (at) => weights[at]),
    reference: reference ?? undefined,
  };
}

export interface Carried {
  /** By position. */
  weights: Float64Array;
  /** Largest first. With the weights, it adds up to the old total. */
  unmapped: UnmappedWeight[];
}

/** new weight = Σ old weight × share. Whatever reaches no leaf is listed with the cause. */
export function carryWeights(
  tree: Tree,
  old: Pick<WeightTable, "codes" | "weights">,
  links: Correspondence,
  keepUnlisted: boolean,
): Carried {
  const positions = positionsByCode(tree);
  const weights = new Float64Array(tree.size).fill(NaN);
  const unmapped: UnmappedWeight[] = [];
  old.codes.forEach((code, row) => {
    const weight = old.weights[row];
    if (Number.isNaN(weight)) return;
    const leave = (share: number, cause: string): void => {
      if (weight * share > 0) unmapped.push({ code, weight: weight * share, cause });
    };
    const parts = links.get(code) ?? (keepUnlisted && positions.has(code) ? [{ to: code, share: 1 }] : null);
    if (!parts) return leave(1, "It is not in the correspondence table.");
    for (const { to, share } of parts) {
      const at = positions.get(to);
      if (to === "") leave(share, "It has no new code.");
      else if (at === undefined) leave(share, `Its new code ${to} is not in the classification.`);
      else if (!isLeaf(tree, at)) leave(share, `Its new code ${to} is a group, and only leaves take weight.`);
      else weights[at] = (weights[at] || 0) + weight * share;
    }
    const given = parts.reduce((sum, { share }) => sum + share, 0);
    if (given < 1 - SHARE_ROUNDING) leave(1 - given, `Its shares add up to only ${briefWeight(given * 100)}%.`);
  });
  return { weights, unmapped: unmapped.sort((a, b) => b.weight - a.weight) };
}

const sumOf = (unmapped: UnmappedWeight[]): number => unmapped.reduce((sum, { weight }) => sum + weight, 0);

export function carryReport(tree: Tree, { weights, unmapped }: Carried): Omit<CarryReport, "tables" | "notes"> {
  const carried = sumWeights(tree, weights).total;
  const [unmappedWeight, listed] = [sumOf(unmapped), unmapped.slice(0, MOST_LISTED)];
  const total = carried + unmappedWeight;
  return {
    total,
    carried,
    unmappedWeight,
    unmappedCount: unmapped.length,
    unmapped: listed,
    blankLeaves: leavesOf(tree, -1).filter((at) => Number.isNaN(weights[at])).length,
    decimals: weightDecimals([total, ...listed.map(({ weight }) => weight)], total),
  };
}

/** Replaces a set's weights, or for null makes a scenario of them. */
export function putCarried(
  document: Document,
  carried: Carried,
  reference: string | null,
  into: number | null,
): { change: Change; set: number } {
  if (carried.weights.every(Number.isNaN)) throw new Refusal("No weight reaches a leaf, so there is nothing to carry.");
  const { weightSets } = document;
  const set: WeightSet =
    into === null
      ? {
          ...emptyWeightSet(),
          version: weightSetOf(document, null).version,
          id: nextSetId(document),
          name: freeCode("Carried weights", (name) => weightSets.some((other) => other.name === name)),
          basket: false,
        }
      : weightSetOf(document, into);
  const ready = into === null ? { ...document, weightSets: [...weightSets, set] } : document;
  const left = carried.unmapped.length > 0 ? `, leaving ${briefWeight(sumOf(carried.unmapped))} unmapped` : "";
  const summary = `Carry weights into “${set.name}”${left}`;
  const change = { document: withLeafWeights(ready, set, carried.weights), summary };
  return { change: valuedAt(change, set.id, reference), set: set.id };
}
