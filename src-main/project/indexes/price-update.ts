import { Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { Document, WeightSet } from "../document";
import { byPosition, treeOf, treeWithParts, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { withLeafWeights } from "../weight-sets";
import { calculate } from "./calculation";
import { ownChangesOf, periodsNamed } from "./price-changes";

const MOST_ROUNDS = 100;
const SETTLED = 1e-12;

/**
 * The leaves' weights by position, times X(to) / X(from), where each is a period or a year. Imputed indexes depend on
 * the weights that they update, so it repeats until they settle. A scenario stands in for the latest basket meanwhile.
 */
export function priceUpdatedWeights(document: Document, set: WeightSet, from: string, to: string): Float64Array {
  const tree = treeOf(document, set);
  const { periods } = calculate(document);
  const [reference, target] = [periodsNamed(periods, from), periodsNamed(periods, to)];
  const basket = {
    ...(set.basket ? set : weightSetOf(document, null)),
    version: set.version,
    partWeights: set.partWeights,
  };
  const original = byPosition(tree, set.weights);
  const version = versionOf(document, set);
  const { positions } = treeWithParts(version);
  let weights = original;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const calculation = calculate(withLeafWeights(document, basket, weights));
    const { changes } = ownChangesOf(calculation, version, set.partWeights, reference, target);
    const lacking: number[] = [];
    const updated = original.map((weight, at) => {
      if (!isLeaf(tree, at) || !(weight > 0)) return weight;
      const change = changes[positions[tree.ids[at]]];
      if (!(change > 0)) lacking.push(at);
      return weight * change;
    });
    if (lacking.length > 0) {
      const message = `It has no index in ${from} or in ${to}, so its weight cannot be price-updated.`;
      throw new Refusal(lacking.slice(0, 50).map((at) => ({ code: tree.codes[at], node: tree.ids[at], message })));
    }
    if (!updated.some((weight, at) => Math.abs(weight - weights[at]) > SETTLED * weight)) return updated;
    weights = updated;
  }
  throw new Refusal("The weights do not settle, because too much of the index is imputed in those periods.");
}
