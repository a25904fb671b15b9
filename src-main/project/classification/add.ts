import { isLeaf } from "../../engine/hierarchy";
import { type Document, idCount } from "../document";
import type { Change } from "../store";
import { nameOf, positionOf, treeOf } from "../tree";
import { checkCodes, codeMaker } from "./codes";
import { type Succession, withWeightsShared } from "./node-weights";
import { countOf, type NewNode, withNodes, withPlacements } from "./nodes";
import { fromBasketOn, type Reach } from "./reach";
import { withSeriesPassedOn } from "./series";

export interface NewChildren {
  /** A position, or -1 for the top level. */
  parent: number;
  children: readonly { code: string; label: string }[];
  /** Of a leaf's weight. Equal by default. */
  shares?: readonly number[];
}

/**
 * Adds children. Those of a leaf share its weight, repeat its attributes and, with `copyData`, start with its series,
 * so that no total and no index moves. Those of a group start blank.
 */
export function withChildren(
  document: Document,
  families: readonly NewChildren[],
  copyData = true,
): { document: Document; ids: number[] } {
  const tree = treeOf(document);
  const nodes: NewNode[] = [];
  const successions: Succession[] = [];
  for (const { parent, children, shares } of families) {
    const id = tree.ids[parent] ?? -1;
    const inherits = parent >= 0 && isLeaf(tree, parent) && children.length > 0;
    const first = idCount(document) + nodes.length;
    if (inherits) successions.push({ from: id, successors: children.map((_, i) => first + i), shares });
    for (const { code, label } of children) nodes.push({ code, label, parent: id, like: parent < 0 ? undefined : id });
  }
  checkCodes(
    tree,
    nodes.map(({ code }) => code),
  );
  const grown = withNodes(document, nodes);
  const weighted = withWeightsShared(grown.document, successions);
  return { ids: grown.ids, document: copyData ? withSeriesPassedOn(weighted, successions) : weighted };
}

export function addChild(document: Document, node: number): Change {
  const tree = treeOf(document);
  const parent = positionOf(tree, node);
  const child = { code: codeMaker(document)(parent), label: "" };
  const added = isLeaf(tree, parent)
    ? withChildren(document, [{ parent, children: [child] }])
    : withNodes(document, [{ ...child, parent: node }]);
  return { document: added.document, summary: `Add ${child.code} under ${nameOf(tree, parent)}`, subjects: added.ids };
}

/** A blank leaf beside a node, or for null at the end of the top level. */
export function addSibling(document: Document, node: number | null, side: "before" | "after"): Change {
  const tree = treeOf(document);
  const parentAt = node === null ? -1 : tree.parent[positionOf(tree, node)];
  const [code, parent] = [codeMaker(document)(parentAt), tree.ids[parentAt] ?? -1];
  const { document: grown, ids } = withNodes(document, [{ code, label: "", parent }]);
  const beside = node === null ? undefined : { id: node, side };
  return { document: withPlacements(grown, [{ ids, parent, beside }]), summary: `Add ${code}`, subjects: ids };
}

/** Blank leaves beside a node, or for null at the top level, after all that are there. */
export function addBlankLeaves(
  document: Document,
  reach: Reach,
  count: number,
  beside: number | null,
): Change & { ids: number[] } {
  const change = fromBasketOn(document, reach, (scope) => {
    const tree = treeOf(scope);
    const [parentAt, codeUnder] = [beside === null ? -1 : tree.parent[positionOf(tree, beside)], codeMaker(scope)];
    const nodes = Array.from({ length: count }, () => ({
      code: codeUnder(parentAt),
      label: "",
      parent: tree.ids[parentAt] ?? -1,
    }));
    return { document: withNodes(scope, nodes).document, summary: `Add ${countOf(count, "row")}` };
  });
  return { ...change, ids: Array.from({ length: count }, (_, i) => idCount(document) + i) };
}
