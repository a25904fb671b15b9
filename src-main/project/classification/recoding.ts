import { Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import { weightSetOf } from "../baskets";
import type { Document } from "../document";
import { findPosition, nameOf, positionsByCode, treeOf, treeWithParts, versionOf } from "../tree";
import { withClassification } from "./nodes";
import { codesWithData, withSeriesRecoded } from "./series";

/**
 * Follows up a recoding in the set with this id. If no basket still has a node's old code, its data are recoded too. If
 * an earlier basket does, the data keep the old code, and the node reads them under it.
 */
export function withDataFollowing(before: Document, after: Document, weightSet: number): Document {
  const [old, now] = [before, after].map((document) => versionOf(document, weightSetOf(document, weightSet)));
  if (old.codes === now.codes || after.sources.length === 0) return after;
  const [oldTree, tree, whole] = [
    treeOf(before, weightSetOf(before, weightSet)),
    treeOf(after, weightSetOf(after, weightSet)),
    treeWithParts(now),
  ];
  const others = [...new Set(after.weightSets.map((set) => versionOf(after, set)))].map(treeWithParts);
  const renamed = new Map<string, string>();
  tree.ids.forEach((id, at) => {
    const [from, to] = [old.codes[id], now.codes[id]];
    const hasParts = isLeaf(tree, at) && !isLeaf(whole, whole.positions[id]);
    if (findPosition(oldTree, id) < 0 || from === to || hasParts) return;
    for (const other of codesWithData(after.sources).has(to) ? others : []) {
      const holder = positionsByCode(other).get(to);
      if (holder === undefined || other.ids[holder] === id) continue;
      const message = `${nameOf(other, holder)} has that code in another basket, and the data under it are that node's. Choose another code.`;
      throw new Refusal({ code: from, message });
    }
    const keptBy = (node: number | undefined): boolean => node !== undefined && old.codes[node] === from;
    const stillHeld = others.some(
      (other) => keptBy(other.ids[positionsByCode(other).get(from) ?? -1]) && other !== whole,
    );
    // Of nodes that share a code, the data belong to the first.
    if (!stillHeld && positionsByCode(oldTree).get(from) === oldTree.positions[id]) renamed.set(from, to);
  });
  return withSeriesRecoded(after, renamed);
}

/** Gives codes their right spelling, in every version and in the data. */
export function withCodesChanged(document: Document, renamed: ReadonlyMap<string, string>): Document {
  const versions = document.classification.versions.map((version) => ({
    ...version,
    codes: version.codes.map((code) => renamed.get(code) ?? code),
  }));
  return withSeriesRecoded(withClassification(document, { versions }), renamed);
}
