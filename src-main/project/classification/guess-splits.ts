import { childrenOf, isLeaf, leavesOf } from "../../engine/hierarchy";
import type { Version } from "../document";
import type { Tree } from "../tree";

export interface WeightedTree {
  version: Version;
  tree: Tree;
  /** By position. */
  weights: Float64Array;
}

/** A version, with each node's position in the other version, or -1, and whether a split or merger accounts for it. */
export interface MatchedTree extends WeightedTree {
  match: Int32Array;
  explained: Uint8Array;
}

/** Past this many unmatched siblings on both sides together, comparing each with each says little and takes long. */
const MOST_PAIRS = 10_000;
/** A longer run of siblings that adds up to a weight is more likely chance than a split. */
const MOST_PARTS = 50;
/** How near the parts' weights must come to the whole, relative to it. Files round their weights. */
const SAME_TOTAL = 1e-6;

const wordsOf = (label: string): string[] =>
  (label.toLowerCase().match(/\p{L}{3,}/gu) ?? []).filter((word) => !["and", "the", "for", "other"].includes(word));

/** Which of its new siblings a leaf became, and what that guess rests on. A leaf that is still there is one of its parts. */
function guessParts(
  whole: MatchedTree,
  leaf: number,
  parts: MatchedTree,
  candidates: number[],
): [number[], string] | null {
  const [code, words] = [whole.tree.codes[leaf], wordsOf(whole.tree.labels[leaf])];
  const itself = whole.match[leaf] < 0 ? [] : [whole.match[leaf]];
  const weightOf = (positions: number[]): number => positions.reduce((sum, at) => sum + (parts.weights[at] || 0), 0);
  const addsUp = (positions: number[]): boolean =>
    positions.every((at) => parts.weights[at] > 0) &&
    Math.abs(weightOf(positions) - whole.weights[leaf]) <= SAME_TOTAL * whole.weights[leaf];
  const extendsCode = (at: number): boolean =>
    parts.tree.codes[at].startsWith(code) && (itself.length === 0 || !/\d/.test(parts.tree.codes[at][code.length]));
  const lostWords = words.filter((word) => !wordsOf(parts.tree.labels[itself[0]] ?? "").includes(word));
  const sharesWord = (at: number): boolean => wordsOf(parts.tree.labels[at]).some((word) => lostWords.includes(word));

  for (let first = 0; first < candidates.length; first++) {
    const run = [...itself];
    for (let next = first; next < candidates.length && !(weightOf(run) >= whole.weights[leaf]); next++) {
      run.push(candidates[next]);
      if (run.length > 1 && addsUp(run)) return [run, "the weights add up"];
      if (run.length > MOST_PARTS) break;
    }
  }
  for (const [test, cause] of [
    [extendsCode, "the codes are alike"],
    [sharesWord, "the labels share words"],
  ] as const) {
    const found = [...itself, ...candidates.filter(test)];
    if (found.length > 1) return [found, cause];
  }
  return null;
}

/** The leaves of `whole` that are several leaves in `parts`. Called with the newer version first, it finds mergers. */
export function guessSplits(whole: MatchedTree, parts: MatchedTree): { leaf: number; into: number[]; guess: string }[] {
  const found: { leaf: number; into: number[]; guess: string }[] = [];
  const isNew = (at: number): boolean => parts.match[at] < 0 && !parts.explained[at] && isLeaf(parts.tree, at);
  function record(leaf: number, into: number[], guess: string): void {
    found.push({ leaf, into, guess });
    whole.explained[leaf] = 1;
    for (const at of into) parts.explained[at] = 1;
  }
  for (const leaf of leavesOf(whole.tree, -1)) {
    const group = whole.match[leaf];
    if (group < 0 || isLeaf(parts.tree, group)) continue;
    const into = leavesOf(parts.tree, group).filter(isNew);
    if (into.length === 0) continue;
    record(leaf, into, "");
    for (let at = group + 1; at < parts.tree.end[group]; at++) if (parts.match[at] < 0) parts.explained[at] = 1;
  }
  for (let group = -1; group < whole.tree.size; group++) {
    if (group >= 0 && (whole.match[group] < 0 || isLeaf(whole.tree, group))) continue;
    const candidates = childrenOf(parts.tree, whole.match[group] ?? -1).filter(isNew);
    if (candidates.length === 0) continue;
    const changed = (leaf: number): boolean => {
      const at = whole.match[leaf];
      if (at < 0) return true;
      const differs = parts.weights[at] < whole.weights[leaf] || parts.tree.labels[at] !== whole.tree.labels[leaf];
      return differs && isLeaf(parts.tree, at) && !parts.explained[at];
    };
    const leaves = childrenOf(whole.tree, group)
      .filter((leaf) => isLeaf(whole.tree, leaf) && !whole.explained[leaf] && changed(leaf))
      .sort((a, b) => Number(whole.match[a] >= 0) - Number(whole.match[b] >= 0));
    if (leaves.length * candidates.length > MOST_PAIRS) continue;
    for (const leaf of leaves) {
      const guessed = guessParts(whole, leaf, parts, candidates.filter(isNew));
      if (guessed) record(leaf, ...guessed);
    }
  }
  return found;
}
