import { listed } from "../../contract/listed";
import { grouped } from "../../engine/grouped";
import { isLeaf } from "../../engine/hierarchy";
import { rememberWeakly } from "../../engine/remember";
import { basketsOf } from "../baskets";
import type { Document, Version } from "../document";
import { findPosition, nameOf, positionsByCode, treeOfVersion, treeWithParts, versionOf } from "../tree";

/** Something that happens to a node from one version to the next. `word` marks its row, and `text` says it in full. */
export interface NodeEvent {
  word: "New" | "Break" | "Moved" | "Relabelled" | "Recoded" | "Split" | "Merged" | "Retired";
  text: string;
}

/** By id: the nodes that follow it. */
const followersIn = rememberWeakly((version: Version) =>
  grouped(Array.from(treeOfVersion(version).ids), (id) => version.follows[id] ?? -1),
);

function departure(now: Version, id: number, name: (id: number) => string): NodeEvent {
  const [tree, whole] = [treeOfVersion(now), treeWithParts(now)];
  let holder = findPosition(whole, id);
  while (holder >= 0 && findPosition(tree, whole.ids[holder]) < 0) holder = whole.parent[holder];
  if (holder >= 0) return { word: "Merged", text: `Merged into ${nameOf(whole, holder)}` };
  const successors = followersIn(now).get(id) ?? [];
  return successors.length > 0
    ? {
        word: "Split",
        text: `Split into ${listed(successors.map(name))}`,
      }
    : { word: "Retired", text: "Retired" };
}

export function eventsBetween(before: Version, now: Version, id: number): NodeEvent[] {
  const [old, tree] = [treeOfVersion(before), treeOfVersion(now)];
  const [was, at] = [findPosition(old, id), findPosition(tree, id)];
  const name = (node: number): string =>
    findPosition(tree, node) >= 0 ? nameOf(tree, tree.positions[node]) : nameOf(old, old.positions[node]);
  if (at < 0) return was < 0 ? [] : [departure(now, id, name)];
  const placeIn = (own: typeof tree, node: number): string =>
    own.parent[node] < 0 ? "at the top level" : `under ${nameOf(own, own.parent[node])}`;
  const hasParts = isLeaf(tree, at) && !isLeaf(treeWithParts(now), treeWithParts(now).positions[id]);
  if (was < 0) {
    const former = positionsByCode(old).get(tree.codes[at]);
    if (hasParts) return [{ word: "Merged", text: `Made by a merger, ${placeIn(tree, at)}` }];
    if (findPosition(old, now.follows[id]) >= 0) return [{ word: "New", text: `Split from ${name(now.follows[id])}` }];
    if (former !== undefined && findPosition(tree, old.ids[former]) < 0)
      return [
        {
          word: "Break",
          text: `Its series starts again: the code stood for ${old.labels[former] || "something else"} before`,
        },
      ];
    return [{ word: "New", text: `Entered ${placeIn(tree, at)}` }];
  }
  const events: (NodeEvent | false)[] = [
    old.ids[old.parent[was]] !== tree.ids[tree.parent[at]] && {
      word: "Moved",
      text: `Moved from ${placeIn(old, was)} to ${placeIn(tree, at)}`,
    },
    old.labels[was] !== tree.labels[at] && {
      word: "Relabelled",
      text: `Relabelled from “${old.labels[was]}” to “${tree.labels[at]}”`,
    },
    old.codes[was] !== tree.codes[at] && {
      word: "Recoded",
      text: `Recoded from ${old.codes[was]} to ${tree.codes[at]}`,
    },
    isLeaf(old, was) && !isLeaf(tree, at) && { word: "Split", text: "Became a group" },
    !isLeaf(old, was) && isLeaf(tree, at) && { word: "Merged", text: "Became a leaf" },
  ];
  return events.filter((event) => event !== false);
}

/** What happened to a node, basket by basket. Empty where every basket has the same classification. */
export function nodeHistoryOf(document: Document, id: number): { basket: string; text: string }[] {
  const baskets = basketsOf(document);
  if (baskets.every(({ version }) => version === baskets[0].version)) return [];
  return baskets.flatMap((set, i) => {
    const version = versionOf(document, set);
    if (i === 0)
      return findPosition(treeOfVersion(version), id) < 0 ? [] : { basket: set.name, text: "In the first basket" };
    return eventsBetween(versionOf(document, baskets[i - 1]), version, id).map(({ text }) => ({
      basket: set.name,
      text,
    }));
  });
}
