import type { Crossing } from "../../contract/classification";
import { attributeKey } from "../../contract/classification-answers";
import { doubtAmong, slipOfMark } from "../../contract/doubtful-figure";
import { checkLimit } from "../../contract/limits";
import { type DecimalMark, parseTypedNumber } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import type { DataColumn } from "../../engine/data";
import { leavesOf } from "../../engine/hierarchy";
import { documentFrom } from "../assemble";
import { type Document, idCount } from "../document";
import type { Change } from "../store";
import { type Tree, treeOf } from "../tree";
import { weightSetOf } from "../baskets";
import { summedWeights } from "../weight-sets";
import { checkCodes } from "./codes";
import { checkedColumnName } from "./columns";
import { CROSS_MARK, dimensionsOf, grandTotalOf, PATH_MARK } from "./dimensions";
import { type Succession, withWeightsShared } from "./node-weights";
import { type NewNode, withClassification, withNodes } from "./nodes";
import { regroup } from "./regroup";
import { withSeriesPassedOn } from "./series";

/** A flat classification from lines such as `North` or `North = 40`. Two columns pasted from a spreadsheet will do. */
export function listedClassification(list: string, mark: DecimalMark): Document {
  const problems: Problem[] = [];
  const weights = new Map<string, number>();
  const figures: { line: number; typed: string }[] = [];
  list.split(/\r?\n/).forEach((text, i) => {
    if (text.trim() === "") return;
    const [name, typed = "", ...rest] = text
      .trim()
      .split(/[=\t]/)
      .map((part) => part.trim());
    const weight = parseTypedNumber(typed.replace(/%$/, ""), mark);
    if (name === "" || weights.has(name)) problems.push({ line: i + 1, message: "Each line needs a name of its own." });
    else if (weight === undefined || weight < 0 || rest.length > 0)
      problems.push({ line: i + 1, message: `Give ${name} one weight that is not negative, as in North = 40.` });
    else weights.set(name, weight);
    figures.push({ line: i + 1, typed });
  });
  const least = [...weights.values()].reduce((low, weight) => (weight > 0 ? Math.min(low, weight) : low), Infinity);
  const texts = figures.map(({ typed }) => typed);
  for (const { line, typed } of doubtAmong(texts, mark) ? figures : []) {
    const message = slipOfMark(typed, mark, least);
    if (message) problems.push({ line, message });
  }
  const blank = [...weights].filter(([, weight]) => Number.isNaN(weight));
  if (blank.length > 0 && blank.length < weights.size)
    problems.push({ message: `${blank[0][0]} has no weight. Give one to every line, or to none.` });
  if (problems.length > 0) throw new Refusal(problems);
  const codes = [...weights.keys()];
  return documentFrom({
    codes,
    labels: codes,
    parents: new Int32Array(codes.length).fill(-1),
    weights: blank.length > 0 ? null : Float64Array.from(weights.values()),
    levelNames: [],
    attributes: [],
  });
}

/** By position: the codes from below the grand total down to each node. */
function codePathsOf(tree: Tree): string[] {
  const total = grandTotalOf(tree);
  const paths: string[] = [];
  tree.codes.forEach((code, at) =>
    paths.push(at === total ? "" : tree.parent[at] === total ? code : paths[tree.parent[at]] + PATH_MARK + code),
  );
  return paths;
}

/**
 * Makes a leaf of every pair of leaves. A pair weighs this classification's leaf times the other's share of its own
 * total, and starts with this leaf's series, so no total and no index moves. Two columns keep each node's place in
 * either classification, for regrouping.
 */
export function cross(document: Document, other: Document, options: Omit<Crossing, "other" | "decimalMark">): Change {
  const [tree, second] = [treeOf(document), treeOf(other)];
  if (tree.size === 0 || second.size === 0)
    throw new Refusal("Each of the two classifications needs at least one row.");
  const { weights, total } = summedWeights(other, weightSetOf(other, null));
  if (total === 0)
    throw new Refusal("The other classification's weights are all zero or blank, so they give no shares.");
  const skipped = grandTotalOf(second) + 1;
  checkLimit("generatedChildren", tree.leaves * (second.size - skipped));

  // A tree that was crossed before has its columns already.
  const earlier = dimensionsOf(document).filter(({ inUse, key, name }) => inUse && key === attributeKey(name));
  const names = [...(earlier.length > 0 ? [] : [options.ownName]), options.otherName].map((name) =>
    checkedColumnName(document, name),
  );
  if (names[0].toLowerCase() === names[1]?.toLowerCase()) throw new Refusal("Give the two dimensions different names.");

  // A lone row becomes the grand total.
  const [ownPaths, otherPaths] = [tree.size === 1 ? [""] : codePathsOf(tree), codePathsOf(second)];
  const firstId = idCount(document);
  const ownTexts = Array.from({ length: firstId }, (_, id) => ownPaths[tree.positions[id]] ?? "");
  const otherTexts = ownTexts.map(() => "");
  const otherLeaves = leavesOf(second, -1);
  const shares = otherLeaves.map((at) => (weights[at] || 0) / total);
  const nodes: NewNode[] = [];
  const successions: Succession[] = [];
  const leaves = leavesOf(tree, -1);
  for (const leaf of leaves) {
    const [like, own] = [tree.ids[leaf], tree.codes[leaf]];
    const offset = firstId + nodes.length - skipped;
    for (let at = skipped; at < second.size; at++) {
      const code = (options.otherFirst ? [second.codes[at], own] : [own, second.codes[at]]).join(CROSS_MARK);
      const parent = second.parent[at] < skipped ? like : offset + second.parent[at];
      nodes.push({ code, label: second.labels[at] || second.codes[at], parent, like });
      ownTexts.push(ownPaths[leaf]);
      otherTexts.push(otherPaths[at]);
    }
    successions.push({ from: like, successors: otherLeaves.map((at) => offset + at), shares });
  }
  checkCodes(
    tree,
    nodes.map(({ code }) => code),
  );

  let changed = withWeightsShared(withNodes(document, nodes).document, successions);
  changed = withSeriesPassedOn(changed, successions);
  const texts = earlier.length > 0 ? [otherTexts] : [ownTexts, otherTexts];
  const columns = names.map((name, i): DataColumn => ({ name, texts: texts[i], numbers: null }));
  const otherName = names[names.length - 1];
  const levelNames = Array.from({ length: tree.levels }, (_, depth) => document.classification.levelNames[depth] ?? "");
  for (let depth = skipped; depth < second.levels; depth++)
    levelNames.push(other.classification.levelNames[depth] || (second.levels - skipped === 1 ? otherName : ""));
  const even = leaves.every((leaf) => tree.depth[leaf] === tree.levels - 1);
  changed = withClassification(changed, {
    attributes: [...changed.classification.attributes, ...columns],
    levelNames: even ? levelNames : document.classification.levelNames,
  });
  const ownKeys = earlier.length > 0 ? earlier.map(({ key }) => key) : [attributeKey(names[0])];
  if (options.otherFirst) changed = regroup(changed, [attributeKey(otherName), ...ownKeys]).document;
  return { document: changed, summary: `Cross with ${otherName}` };
}
