import { Refusal } from "../../contract/problem";
import type { ClassificationTable, WeightTable } from "../../engine/data";
import { isLeaf, leavesOf } from "../../engine/hierarchy";
import { normalise } from "../../engine/weights/normalise";
import { roundWeights } from "../../engine/weights/round";
import { cutAtLevel } from "../../project/classification/cut";
import { withVersion } from "../../project/classification/nodes";
import { fromBasketOn } from "../../project/classification/reach";
import type { Document } from "../../project/document";
import { byPosition, positionsByCode, type Tree, treeOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import { withLeafWeights } from "../../project/weight-sets";

/** What a script does to a classification as it comes in. The window has a command for each. */
export interface StructureEdits {
  /** The code of a total to put above all roots. It is level 1 of a cut. */
  root?: string;
  cut?: number;
  total?: number;
  decimals?: number;
}

export function underOneRoot(file: string, table: ClassificationTable, root: string): ClassificationTable {
  const { codes, labels, parents, levelNames, weights, attributes } = table;
  if (codes.includes(root))
    throw new Refusal({ file, code: root, message: "The file has this code already. Give the root another." });
  const afterBlank = (numbers: Float64Array): Float64Array => Float64Array.from([NaN, ...numbers]);
  return {
    codes: [root].concat(codes),
    labels: [""].concat(labels),
    parents: Int32Array.from({ length: codes.length + 1 }, (_, at) => (at === 0 ? -1 : parents[at - 1] + 1)),
    levelNames: levelNames.length > 0 ? ["", ...levelNames] : [],
    weights: weights && afterBlank(weights),
    attributes: attributes.map(({ name, texts, numbers }) => ({
      name,
      texts: [""].concat(texts),
      numbers: numbers && afterBlank(numbers),
    })),
  };
}

/** A cut sums the leaves' weights. So a weight that is given only for a group at the cut goes to one of its leaves. */
export function readyForCut(tree: Tree, table: WeightTable, cut: number): WeightTable {
  const positions = positionsByCode(tree);
  const given = new Map(table.codes.map((code, row) => [code, table.weights[row]]));
  table.codes.forEach((code, row) => {
    const at = positions.get(code);
    if (at === undefined || tree.depth[at] !== cut - 1 || isLeaf(tree, at)) return;
    const leaves = leavesOf(tree, at).map((leaf) => tree.codes[leaf]);
    if (!leaves.some((leaf) => given.get(leaf)! >= 0)) given.set(leaves[0], table.weights[row]);
  });
  return { ...table, codes: [...given.keys()], weights: Float64Array.from(given.values()) };
}

/** With no data in the project yet, the groups at the cut take their own series, so nothing is kept of what was below. */
function cutEverywhere(whole: Document, level: number): Document {
  if (whole.weightSets.every((set) => treeOf(whole, set).levels <= level)) return whole;
  return fromBasketOn(whole, { weightSet: null, history: true }, (scope) => {
    const change = level < treeOf(scope).levels ? cutAtLevel(scope, level) : { document: scope, summary: "" };
    if (whole.sources.length > 0) return change;
    return { ...change, document: withVersion(change.document, { parts: new Int32Array(0) }) };
  }).document;
}

/** Cuts the tree, and then scales and rounds the sets with these ids. Rounding comes last, so that nothing undoes it. */
export function shaped(whole: Document, sets: readonly number[], { cut, total, decimals }: StructureEdits): Document {
  const document = cut === undefined ? whole : cutEverywhere(whole, cut);
  if (total === undefined && decimals === undefined) return document;
  return sets.reduce((changed, id) => {
    const set = weightSetOf(changed, id);
    const tree = treeOf(changed, set);
    const given = byPosition(tree, set.weights);
    const scaled = total === undefined ? given : normalise(tree, given, total);
    const weights = decimals === undefined ? scaled : roundWeights(tree, scaled, decimals);
    return withLeafWeights(changed, { ...set, imported: null }, weights);
  }, document);
}
