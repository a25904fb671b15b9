import { CHANGE_KINDS, type ChangeKind, type VersionComparison } from "../../contract/classification-answers";
import { leavesOf } from "../../engine/hierarchy";
import type { Document } from "../document";
import { followedBy } from "../indexes/feeds";
import { findPosition, nameOf, positionsByCode, treeOf, treeWithParts, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { summedWeights } from "../weight-sets";
import { guessSplits, type MatchedTree, type WeightedTree } from "./guess-splits";

export function weightedTreeOf(document: Document, weightSet: number | null): WeightedTree {
  const set = weightSetOf(document, weightSet);
  return {
    version: versionOf(document, set),
    tree: treeOf(document, set),
    weights: summedWeights(document, set).weights,
  };
}

/** Positions in the older version and in the newer one. */
export interface VersionDifference {
  kind: ChangeKind;
  before: number[];
  after: number[];
  guess: string;
}

const plain = (label: string): string => label.trim().toLowerCase();

/** Nodes match by code. Of the rest, two match if no other of them has their label. */
function matchNodes(old: MatchedTree, now: MatchedTree): void {
  function pair(was: number, at: number): void {
    old.match[was] = at;
    now.match[at] = was;
  }
  const positions = positionsByCode(now.tree);
  old.tree.codes.forEach((code, was) => positions.has(code) && pair(was, positions.get(code)!));
  const [oldLabels, newLabels] = [old, now].map(({ tree, match }) => {
    const alone = new Map<string, number>();
    tree.labels.forEach((label, at) => {
      if (match[at] < 0 && label !== "") alone.set(plain(label), alone.has(plain(label)) ? -1 : at);
    });
    return alone;
  });
  for (const [label, was] of oldLabels) {
    const at = newLabels.get(label) ?? -1;
    if (was >= 0 && at >= 0) pair(was, at);
  }
}

/** One row of a correspondence table. A removed leaf has no new code, an added one no old code, and neither a share. */
export interface CorrespondenceLink {
  from: string;
  to: string;
  share: number;
}

/** The splits and mergers that were made in the project itself, which need no guess. */
function recordedSplitsAndMergers(
  old: MatchedTree,
  now: MatchedTree,
): { kind: ChangeKind; before: number[]; after: number[] }[] {
  const splits = new Map<number, number[]>();
  const mergers = new Map<number, number[]>();
  const whole = treeWithParts(now.version);
  for (const at of leavesOf(now.tree, -1)) {
    const id = now.tree.ids[at];
    const origin = followedBy(now.version, id)
      .map((node) => findPosition(old.tree, node))
      .find((was) => was >= 0);
    if (origin !== undefined && now.match[at] < 0 && !splits.get(origin)?.push(at)) splits.set(origin, [at]);
    const parts = leavesOf(whole, whole.positions[id])
      .map((part) => findPosition(old.tree, whole.ids[part]))
      .filter((was) => was >= 0 && old.match[was] < 0);
    if (parts.length > 0) mergers.set(at, parts);
  }
  return [
    ...Array.from(splits, ([was, after]) => ({ kind: "split" as const, before: [was], after })),
    ...Array.from(mergers, ([at, before]) => ({ kind: "merged" as const, before, after: [at] })),
  ];
}

/** Two versions of one project are `related`: their nodes match by identity, whatever their codes. */
export function compareVersions(
  older: WeightedTree,
  newer: WeightedTree,
  related: boolean,
): { differences: VersionDifference[]; links: CorrespondenceLink[] } {
  const [old, now] = [older, newer].map((version): MatchedTree => ({
    ...version,
    match: new Int32Array(version.tree.size).fill(-1),
    explained: new Uint8Array(version.tree.size),
  }));
  if (!related) matchNodes(old, now);
  else
    for (const [side, other] of [
      [old, now],
      [now, old],
    ])
      side.match.set(side.tree.ids.map((id) => findPosition(other.tree, id)));
  const differences: VersionDifference[] = [];
  const note = (kind: ChangeKind, before: number[], after: number[], guess = ""): number =>
    differences.push({ kind, before, after, guess });
  const successors = new Map<number, number[]>();
  for (const { kind, before, after } of related ? recordedSplitsAndMergers(old, now) : []) {
    note(kind, before, after);
    for (const was of before) successors.set(was, after);
    for (const was of before) old.explained[was] = 1;
    for (const at of after) now.explained[at] = 1;
  }
  for (const { leaf, into, guess } of guessSplits(old, now)) {
    note("split", [leaf], into, guess);
    successors.set(leaf, into);
  }
  for (const { leaf, into, guess } of guessSplits(now, old)) {
    note("merged", into, [leaf], guess);
    for (const was of into) successors.set(was, [leaf]);
  }
  now.match.forEach((was, at) => {
    if (was < 0 && !now.explained[at]) note("added", [], [at]);
    if (was < 0) return;
    if (old.tree.codes[was] !== now.tree.codes[at])
      note("recoded", [was], [at], related ? "" : "the labels are the same");
    const [oldParent, parent] = [old.tree.parent[was], now.tree.parent[at]];
    if (oldParent < 0 ? parent >= 0 : parent < 0 || old.match[oldParent] !== parent) note("moved", [was], [at]);
    const labels = [old.tree.labels[was], now.tree.labels[at]];
    if (labels[0] !== labels[1] && !labels.includes("") && !now.explained[at]) note("relabelled", [was], [at]);
  });
  old.match.forEach((at, was) => at < 0 && !old.explained[was] && note("removed", [was], []));
  return { differences, links: linksOf(old, now, successors) };
}

/** A split leaf is shared as its parts' weights are, or equally where they have none. */
function linksOf(old: MatchedTree, now: MatchedTree, successors: Map<number, number[]>): CorrespondenceLink[] {
  const links: CorrespondenceLink[] = [];
  const reached = new Uint8Array(now.tree.size);
  for (const was of leavesOf(old.tree, -1)) {
    const from = old.tree.codes[was];
    const into = successors.get(was) ?? (old.match[was] < 0 ? [] : leavesOf(now.tree, old.match[was]));
    if (into.length === 0) links.push({ from, to: "", share: NaN });
    const total = into.reduce((sum, at) => sum + (now.weights[at] || 0), 0);
    for (const at of into) {
      links.push({ from, to: now.tree.codes[at], share: total > 0 ? (now.weights[at] || 0) / total : 1 / into.length });
      reached[at] = 1;
    }
  }
  for (const at of leavesOf(now.tree, -1))
    if (!reached[at]) links.push({ from: "", to: now.tree.codes[at], share: NaN });
  return links;
}

const MOST_LISTED = 500;
const MOST_NAMED = 8;

/** The differences in words, kind by kind. `own` says which of the two versions is the open project. */
export function versionComparisonOf(
  older: WeightedTree,
  newer: WeightedTree,
  own: "before" | "after",
  related: boolean,
  only: ChangeKind | null,
): Omit<VersionComparison, "notes"> {
  const { differences } = compareVersions(older, newer, related);
  const byKind = CHANGE_KINDS.map((kind) => ({ kind, found: differences.filter((one) => one.kind === kind) }));
  function describe({ tree }: WeightedTree, positions: number[], kind: ChangeKind): string {
    const names = positions.slice(0, MOST_NAMED).map((at) => nameOf(tree, at));
    if (positions.length > MOST_NAMED) names.push(`${positions.length - MOST_NAMED} more`);
    if (kind !== "moved") return names.join("; ");
    const parent = tree.parent[positions[0]];
    return `${names[0]}, ${parent < 0 ? "at the top level" : `under ${nameOf(tree, parent)}`}`;
  }
  const listed = byKind.flatMap(({ kind, found }) =>
    only === null || kind === only ? found.slice(0, MOST_LISTED) : [],
  );
  return {
    counts: Object.fromEntries(byKind.map(({ kind, found }) => [kind, found.length])) as VersionComparison["counts"],
    changes: listed.slice(0, MOST_LISTED).map((difference) => ({
      kind: difference.kind,
      before: describe(older, difference.before, difference.kind),
      after: describe(newer, difference.after, difference.kind),
      guess: difference.guess,
      node: (own === "before" ? older : newer).tree.ids[difference[own][0]] ?? null,
    })),
  };
}
