import { checkLimit } from "../../contract/limits";
import { childrenOf, isLeaf, leavesOf } from "../../engine/hierarchy";
import { basketTreeOf, isMember, wholeBasketTree } from "../../engine/indexes/basket-tree";
import { versionSpansOf, positionsIn, type Span, type Stage } from "../../engine/indexes/plan";
import { remember, rememberWeakly } from "../../engine/remember";
import type { Version } from "../document";
import { findPosition, type Tree, treeOfAll, treeOfVersion, treeWithParts } from "../tree";
import { type Feeds, followedBy, sourcedNodesOf } from "./feeds";
import type { Method } from "./method";
import { coverageOf } from "./source-rows";

export interface VersionedStage extends Stage {
  version: Version;
}

/** Which nodes each basket has, and which of them take their series from the sources. No weight bears on it. */
export interface BasketLayout {
  /** Every node of every basket, once. */
  tree: Tree;
  stages: VersionedStage[];
  /** By position: 1 for a node that is given in any basket. */
  sourced: Uint8Array;
  /** The merged leaves that have figures of their own which their parts' leave unused, by position. */
  overruled: number[];
  /** The merged leaves that share a part's code, under which figures go on after those of the other parts end. */
  ambiguous: number[];
}

const placedIn = rememberWeakly((all: Tree, own: Tree) =>
  own === all ? wholeBasketTree(all) : basketTreeOf(own, positionsIn(all.positions, own.ids), all.size),
);

const givenIn = rememberWeakly(({ members, places }: Stage["tree"], sourced: Uint8Array): Uint8Array => {
  if (members === places) return sourced;
  const given = new Uint8Array(places.length);
  for (let place = 0; place < members.length; place++) given[members[place]] = sourced[place];
  return given;
});

/** The ids of the leaves that have parts. */
export const mergedLeavesOf = rememberWeakly((version: Version): number[] => {
  const [shown, whole] = [treeOfVersion(version), treeWithParts(version)];
  if (shown === whole) return [];
  return leavesOf(shown, -1)
    .map((at) => shown.ids[at])
    .filter((id) => !isLeaf(whole, whole.positions[id]));
});

/** The codes under which a node's data may stand in a basket: its own, its former ones, and those of the nodes that it follows. */
export function codesOf({ stages, tree }: BasketLayout, at: number, basket: number): string[] {
  const { version } = stages[basket];
  const lived = stages.slice(0, basket + 1).filter((stage) => isMember(stage.tree, at));
  const former = lived.map((stage) => stage.version.codes[tree.ids[at]]).reverse();
  return [...new Set([...former, ...followedBy(version, tree.ids[at]).map((id) => version.codes[id])])];
}

/**
 * A merged leaf is made from its parts. Its own series serves only where they have no data or no weight, or where it
 * runs from the basket's beginning to beyond theirs. `overruled` is true where it runs beyond theirs and cannot serve.
 */
function ownSeriesOf(
  id: number,
  { first, end, link, version }: Span & { version: Version },
  partWeights: Float64Array,
  feeds: Feeds,
): "serves" | "overruled" | "ambiguous" | "none" {
  const tree = treeWithParts(version);
  const at = tree.positions[id];
  const partCodes = leavesOf(tree, at)
    .flatMap((part) => [tree.ids[part], ...followedBy(version, tree.ids[part])])
    .map((node) => version.codes[node]);
  const lastOf = (code: string): number =>
    coverageOf(feeds, code)
      .subarray(first, end)
      .findLastIndex((value) => value > 0);
  if (partCodes.includes(tree.codes[at])) {
    const others = partCodes.filter((code) => code !== tree.codes[at]);
    return others.length > 0 && others.every((code) => lastOf(code) < lastOf(tree.codes[at])) ? "ambiguous" : "none";
  }
  const weighted = childrenOf(tree, at).some((part) => partWeights[tree.ids[part]] !== 0);
  const theirs = weighted ? partCodes.reduce((last, code) => Math.max(last, lastOf(code)), -1) : -1;
  // A leaf that was split from a merged one has its parts only until it has data of its own.
  const partsServe = version.follows[id] >= 0;
  if (lastOf(tree.codes[at]) <= (partsServe ? -1 : theirs)) return partsServe && theirs < 0 ? "serves" : "none";
  const beginning = feeds.kind === "fixed-base" && link >= 0 ? link : first;
  return theirs < 0 || coverageOf(feeds, tree.codes[at])[beginning] > 0 ? "serves" : "overruled";
}

/** The same list for the same items, so that it can be remembered by. */
const versionList = rememberWeakly((...versions: Version[]) => versions);
const weightList = rememberWeakly((...weights: Float64Array[]) => weights);

const laidOut = remember(
  (
    feeds: Feeds,
    rules: Method["rules"],
    spanText: string,
    own: Version[],
    all: Version[],
    partWeights: Float64Array[],
  ): BasketLayout => {
    const tree = treeOfAll(all);
    checkLimit("values", tree.size * feeds.periods.length);
    const [overruled, ambiguous] = [new Set<number>(), new Set<number>()];
    const stages = (JSON.parse(spanText) as Span[]).map((span, i): VersionedStage => {
      const version = own[i];
      const stage = { ...span, version, tree: placedIn(tree, treeWithParts(version)) };
      const usual = givenIn(stage.tree, sourcedNodesOf(treeWithParts(version), rules));
      let given = usual;
      for (const id of mergedLeavesOf(version)) {
        const series = ownSeriesOf(id, stage, partWeights[i], feeds);
        if (series === "overruled") overruled.add(findPosition(tree, id));
        if (series === "ambiguous") ambiguous.add(findPosition(tree, id));
        if (series !== "serves") continue;
        if (given === usual) given = usual.slice();
        given[findPosition(tree, id)] = 1;
      }
      return { ...stage, given };
    });
    const sourced = stages[0].given.slice();
    for (const { given } of versionSpansOf(stages).slice(1))
      for (let at = 0; at < sourced.length; at++) sourced[at] |= given[at];
    return { tree, stages, sourced, overruled: [...overruled], ambiguous: [...ambiguous] };
  },
  3,
);

/** `idle` are the versions of the baskets that govern no period. Their nodes have rows too, which are blank. */
export function layoutOf(
  feeds: Feeds,
  rules: Method["rules"],
  scheduled: readonly (Span & { version: Version; partWeights: Float64Array })[],
  idle: readonly Version[],
): BasketLayout {
  const spans = scheduled.map(({ first, end, link }) => ({ first, end, link }));
  const own = scheduled.map(({ version }) => version);
  const all = versionList(...own.toReversed(), ...idle);
  return laidOut(
    feeds,
    rules,
    JSON.stringify(spans),
    versionList(...own),
    all,
    weightList(...scheduled.map(({ partWeights }) => partWeights)),
  );
}
