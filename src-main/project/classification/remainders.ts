import { type Document, idCount, type WeightSet } from "../document";
import { isGiven } from "../indexes/set-method";
import { allNodesOf, positionsByCode, type Tree, treeOf, versionOf } from "../tree";
import { withEveryId, withNewVersion } from "../versions";
import { padded } from "./nodes";

const remainderCodeOf = (group: string): string => `${group} rest`;

/** The position of the leaf that holds the rest of a group's weight, or -1. */
export function remainderLeafOf(tree: Tree, group: number): number {
  const at = positionsByCode(tree).get(remainderCodeOf(tree.codes[group])) ?? -1;
  return tree.parent[at] === group ? at : -1;
}

/** Gives each group at these positions a leaf for the rest of its weight, in a new version. The caller stores the set. */
export function withRemainders(
  document: Document,
  set: WeightSet,
  remainders: ReadonlyMap<number, number>,
): { document: Document; set: WeightSet } {
  const tree = treeOf(document, set);
  const old = withEveryId(document, versionOf(document, set));
  const [codes, labels, parents, order] = [old.codes.slice(), old.labels.slice(), [...old.parents], [...old.order]];
  const [weights, imported] = [set.weights, set.imported!].map((own) =>
    padded(own, idCount(document) + remainders.size),
  );
  for (const [group, weight] of remainders) {
    const code = remainderCodeOf(tree.codes[group]);
    // It is the same node in every basket that has one.
    const known = tree.ids[remainderLeafOf(tree, group)] ?? codes.lastIndexOf(code);
    const id = known >= 0 ? known : codes.length;
    if (remainderLeafOf(tree, group) < 0) {
      [codes[id], labels[id], parents[id]] = [
        code,
        `Rest of ${tree.labels[group] || tree.codes[group]}`,
        tree.ids[group],
      ];
      order.push(id);
    }
    weights[id] = imported[id] = weight;
  }
  const added = withNewVersion(document, {
    ...old,
    codes,
    labels,
    parents: Int32Array.from(parents),
    order: Int32Array.from(order),
  });
  return { document: added.document, set: { ...set, version: added.version, weights, imported } };
}

/** Sets the rule `supplied` on each group that, through this change, first has both a remainder leaf and an index of its own. */
export function withRestsSupplied(before: Document, after: Document): Document {
  const idsIn = (document: Document): number[] => {
    const tree = allNodesOf(document);
    return tree.codes.flatMap((code, at) =>
      code.endsWith(" rest") &&
      remainderLeafOf(tree, tree.parent[at]) === at &&
      isGiven(document, tree.codes[tree.parent[at]])
        ? tree.ids[tree.parent[at]]
        : [],
    );
  };
  const settled = new Set([...idsIn(before), ...after.method.rules.map(({ node }) => node)]);
  const rules = idsIn(after)
    .filter((node) => !settled.has(node))
    .map((node) => ({ node, rule: "supplied" as const }));
  return rules.length === 0
    ? after
    : { ...after, method: { ...after.method, rules: [...after.method.rules, ...rules] } };
}
