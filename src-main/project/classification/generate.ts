import type { Generation } from "../../contract/classification";
import type { Preview, NodePreviewRow } from "../../contract/classification-answers";
import { weightDecimals } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import { isLeaf, leavesOf } from "../../engine/hierarchy";
import { nest } from "../../engine/nesting/nest";
import { parseRules } from "../../engine/nesting/rules";
import type { Document } from "../document";
import type { Change } from "../store";
import { positionOf, type Tree, treeOf } from "../tree";
import { weightSetOf } from "../baskets";
import { summedWeights } from "../weight-sets";
import { type NewChildren, withChildren } from "./add";
import { checkCodes } from "./codes";
import { nameLevels } from "./levels";
import { chosenBranches } from "./move";
import { countOf } from "./nodes";
import { moreRow, MOST_PREVIEWED, MOST_PREVIEWED_CHILDREN } from "./outline";

function chosenParents(tree: Tree, { parents }: Generation, shown: Int32Array): number[] {
  if (parents === "top") return [-1];
  const chosen = new Uint8Array(tree.size);
  if ("level" in parents) tree.depth.forEach((depth, at) => (chosen[at] = Number(depth === parents.level - 1)));
  else if ("nodes" in parents) for (const node of parents.nodes) chosen[positionOf(tree, node)] = 1;
  else {
    const branches = parents.leavesOf.length > 0 ? chosenBranches(tree, parents.leavesOf) : [-1];
    for (const branch of branches) for (const leaf of leavesOf(tree, branch)) chosen[leaf] = 1;
  }
  return Array.from(shown.filter((at) => chosen[at]));
}

/** `shown` lists every position in the order of the view. A rule names a parent by its code or else by its label. */
function newChildrenOf(
  tree: Tree,
  generation: Generation,
  shown: Int32Array,
): { families: NewChildren[]; notes: string[] } {
  const parents = chosenParents(tree, generation, shown);
  if (generation.rules.every((rule) => rule.trim() === ""))
    return { families: parents.map((parent) => ({ parent, children: [] })), notes: [] };
  const rules = parseRules(generation.rules);
  const indexBy = (texts: readonly string[]): Map<string, number[]> => {
    const index = new Map<string, number[]>();
    parents.forEach((at, position) => index.get(texts[at])?.push(position) ?? index.set(texts[at], [position]));
    return index;
  };
  const [byCode, byLabel] = [indexBy(tree.codes), indexBy(tree.labels)];
  const named = (name: string): number[] => byCode.get(name) ?? byLabel.get(name) ?? [];
  const nesting = nest(parents.length, named, rules, generation.numbering);
  const families = parents.map((parent, position) => {
    const stem = parent < 0 || generation.separator === null ? "" : tree.codes[parent] + generation.separator;
    const children = Array.from({ length: nesting.counts[position] }, (_, child) => {
      const label = nesting.labelOf(position, child);
      return { code: (stem + label).trim(), label };
    });
    return { parent, children };
  });
  return { families, notes: nesting.notes.map(({ message }) => message) };
}

function describeCount(families: NewChildren[]): string {
  const children = families.reduce((sum, family) => sum + family.children.length, 0);
  if (families[0]?.parent === -1) return `${countOf(children, "row")} at the top level`;
  const parents = families.filter((family) => family.children.length > 0).length;
  return `${countOf(children, "child", "children")} under ${countOf(parents, "parent")}`;
}

export function previewChildren(document: Document, generation: Generation, shown: Int32Array): Preview {
  const tree = treeOf(document);
  const { families, notes } = newChildrenOf(tree, generation, shown);
  checkCodes(
    tree,
    families.flatMap(({ children }) => children.map(({ code }) => code)),
  );
  const { weights, total } = summedWeights(document, weightSetOf(document, null));
  const rows: NodePreviewRow[] = [];
  for (const [i, { parent, children }] of families.entries()) {
    if (rows.length > MOST_PREVIEWED) {
      rows.push(moreRow(0, families.length - i));
      break;
    }
    const weight = weights[parent] >= 0 ? weights[parent] : null;
    const depth = parent < 0 ? 0 : 1;
    if (parent >= 0)
      rows.push({
        depth: 0,
        code: tree.codes[parent],
        label: tree.labels[parent],
        weight,
        kind: "present",
        position: i + 1,
      });
    const each = weight !== null && isLeaf(tree, parent) ? weight / children.length : null;
    const rowOf = (child: NewChildren["children"][number]): NodePreviewRow => ({
      depth,
      ...child,
      weight: each,
      kind: "new",
    });
    const hidden = children.length - MOST_PREVIEWED_CHILDREN - 1;
    // The last child is shown too, since it has the widest number.
    if (hidden < 2) rows.push(...children.map(rowOf));
    else
      rows.push(
        ...children.slice(0, MOST_PREVIEWED_CHILDREN).map(rowOf),
        moreRow(depth, hidden),
        rowOf(children.at(-1)!),
      );
  }
  const childless = families.filter(({ children }) => children.length === 0).length;
  if (childless > 0 && childless < families.length)
    notes.push(`No rule gives children to ${countOf(childless, "parent")}.`);
  if (families.some(({ parent, children }) => parent >= 0 && children.length > 0 && !isLeaf(tree, parent)))
    notes.push("Under a group that has children already, the new ones start with no weight.");
  const decimals = weightDecimals(
    rows.map(({ weight }) => weight ?? 0),
    total,
  );
  return { rows, summary: describeCount(families), notes, decimals };
}

export function generateChildren(document: Document, generation: Generation, shown: Int32Array): Change {
  const tree = treeOf(document);
  const families = newChildrenOf(tree, generation, shown).families.filter(({ children }) => children.length > 0);
  if (families.length === 0) throw new Refusal("These rules give no parent any children.");
  let changed = withChildren(document, families, generation.copyData).document;
  if (generation.levelName.trim() !== "") {
    const depth = families.reduce((deepest, { parent }) => Math.max(deepest, (tree.depth[parent] ?? -1) + 1), 0);
    const old = document.classification.levelNames;
    const names = Array.from({ length: Math.max(old.length, depth + 1) }, (_, i) => old[i] ?? "");
    changed = nameLevels(changed, names.with(depth, generation.levelName)).document;
  }
  const subjects = families.flatMap(({ parent }) => (parent < 0 ? [] : tree.ids[parent]));
  return { document: changed, summary: `Generate ${describeCount(families)}`, subjects };
}
