import type { Document } from "../document";
import type { Change } from "../store";
import { positionOf, treeOf, versionOf } from "../tree";
import { withEveryWeight } from "./node-weights";
import { nameOfRows, withNodes, withVersion } from "./nodes";

/**
 * A code that is reused for something else. A new node takes the place, the code and the weights of each old one, so its
 * series starts again at its parent's level, and no rate spans the two.
 */
export function markBreaks(document: Document, nodes: readonly number[]): Change {
  const tree = treeOf(document);
  const positions = nodes.map((node) => positionOf(tree, node));
  const { parents: oldParents } = versionOf(document);
  const fresh = positions.map((at, i) => ({
    code: tree.codes[at],
    label: tree.labels[at],
    parent: oldParents[nodes[i]],
    like: nodes[i],
  }));
  const { document: grown, ids } = withNodes(document, fresh);
  const successors = new Map(nodes.map((node, i) => [node, ids[i]]));
  const replaced = (id: number): number => successors.get(id) ?? id;
  const changed = withVersion(grown, {
    parents: versionOf(grown).parents.map(replaced),
    order: versionOf(document).order.map(replaced),
  });
  const { method } = changed;
  const carried = <Entry extends { node: number }>(entries: Entry[]): Entry[] =>
    entries.concat(
      entries.flatMap((entry) => (successors.has(entry.node) ? { ...entry, node: replaced(entry.node) } : [])),
    );
  // The new node reads the same data, so the corrections and the rule for them go on.
  const ruled = {
    ...changed,
    method: { ...method, corrections: carried(method.corrections), rules: carried(method.rules) },
  };
  return {
    document: withEveryWeight(ruled, (weights) => {
      for (const [node, successor] of successors) [weights[successor], weights[node]] = [weights[node], NaN];
    }),
    summary: `Mark a break in ${nameOfRows(tree, positions)}`,
    subjects: ids,
  };
}
