import { childrenOf } from "../../engine/hierarchy";
import { weightSetOf } from "../baskets";
import type { Document } from "../document";
import { followedBy } from "../indexes/feeds";
import { sameItems } from "../same-items";
import { findPosition, positionsByCode, treeWithParts, versionOf } from "../tree";

/**
 * Where a special aggregate names a node that has left a set's version, it also names what took its place: the leaves
 * that it was split into, the node that has its code after a break, and the children of a group that was dissolved.
 */
export function withSpecialsFollowing(before: Document, after: Document, weightSet: number | null): Document {
  const { method } = after;
  if (method.specials.length === 0) return after;
  const [old, now] = [before, after].map((document) => versionOf(document, weightSetOf(document, weightSet)));
  const [oldTree, tree] = [treeWithParts(old), treeWithParts(now)];
  function successorsOf(id: number): number[] {
    const was = findPosition(oldTree, id);
    if (was < 0 || findPosition(tree, id) >= 0) return [];
    const namesake = tree.ids[positionsByCode(tree).get(oldTree.codes[was]) ?? -1];
    const split = tree.ids.filter((other) => followedBy(now, other).includes(id));
    if (split.length > 0) return Array.from(split);
    if (namesake !== undefined && findPosition(oldTree, namesake) < 0) return [namesake];
    const children = childrenOf(oldTree, was).map((at) => oldTree.ids[at]);
    return children.flatMap((child) => (findPosition(tree, child) >= 0 ? child : successorsOf(child)));
  }
  const specials = method.specials.map((special) => {
    const nodes = [...new Set([...special.nodes, ...special.nodes.flatMap(successorsOf)])];
    return nodes.length === special.nodes.length ? special : { ...special, nodes };
  });
  return sameItems(specials, method.specials) ? after : { ...after, method: { ...method, specials } };
}
