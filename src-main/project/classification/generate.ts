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
import { type Brood, withChildren } from "./add";
import { checkCodes } from "./codes";
import { nameLevels } from "./levels";
import { branchesOf } from "./move";
import { countOf } from "./nodes";
import { moreRow, MOST_PREVIEWED, MOST_PREVIEWED_CHILDREN } from "./outline";

function parentsOf(tree: Tree, { parents }: Generation, shown: Int32Array): number[] {
  if (parents === "top") return [-1];
  const chosen = new Uint8Array(tree.size);
  if ("level" in parents) tree.depth.forEach((depth, at) => (chosen[at] = Number(depth === parents.level - 1)));
  else if ("nodes" in parents) for (const node of parents.nodes) chosen[positionOf(tree, node)] = 1;
  else {
    const branches = parents.leavesOf.length > 0 ? branchesOf(tree, parents.leavesOf) : [-1];
    for (const branch of branches) for (const leaf of leavesOf(tree, branch)) chosen[leaf] = 1;
  }
  return Array.from(shown.filter((at) => chosen[at]));
}

/** `shown` lists every position in the order of the view. A rule names a parent by its code or else by its label. */
function broodsOf(tree: Tree, generation: Generation, shown: Int32Array): { broods: Brood[]; notes: string[] } {
  const parents = parentsOf(tree, generation, shown);
  if (generation.rules.every((rule) => rule.trim() === ""))
    return { broods: parents.map((parent) => ({ parent, children: [] })), notes: [] };
  const rules = parseRules(generation.rules);
  const indexBy = (texts: readonly string[]): Map<string, number[]> => {
    const index = new Map<string, number[]>();
    parents.forEach((at, position) => index.get(texts[at])?.push(position) ?? index.set(texts[at], [position]));
    return index;
  };
  const [byCode, byLabel] = [indexBy(tree.codes), indexBy(tree.labels)];
  const named = (name: string): number[] => byCode.get(name) ?? byLabel.get(name) ?? [];
  const nesting = nest(parents.length, named, rules, generation.numbering);
  const broods = parents.map((parent, position) => {
    const stem = parent < 0 || generation.separator === null ? "" : tree.codes[parent] + generation.separator;
    const children = Array.from({ length: nesting.counts[position] }, (_, child) => {
      const label = nesting.labelOf(position, child);
      return { code: (stem + label).trim(), label };
    });
    return { parent, children };
  });
  return { broods, notes: nesting.notes.map(({ message }) => message) };
}

function tally(broods: Brood[]): string {
  const children = broods.reduce((sum, brood) => sum + brood.children.length, 0);
  if (broods[0]?.parent === -1) return `${countOf(children, "row")} at the top level`;
  const parents = broods.filter((brood) => brood.children.length > 0).length;
  return `${countOf(children, "child", "children")} under ${countOf(parents, "parent")}`;
}

export function previewChildren(document: Document, generation: Generation, shown: Int32Array): Preview {
  const tree = treeOf(document);
  const { broods, notes } = broodsOf(tree, generation, shown);
  checkCodes(
    tree,
    broods.flatMap(({ children }) => children.map(({ code }) => code)),
  );
  const { weights, total } = summedWeights(document, weightSetOf(document, null));
  const rows: NodePreviewRow[] = [];
  for (const [i, { parent, children }] of broods.entries()) {
    if (rows.length > MOST_PREVIEWED) {
      rows.push(moreRow(0, broods.length - i));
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
    const rowOf = (child: Brood["children"][number]): NodePreviewRow => ({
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
  const childless = broods.filter(({ children }) => children.length === 0).length;
  if (childless > 0 && childless < broods.length)
    notes.push(`No rule gives children to ${countOf(childless, "parent")}.`);
  if (broods.some(({ parent, children }) => parent >= 0 && children.length > 0 && !isLeaf(tree, parent)))
    notes.push("Under a group that has children already, the new ones start with no weight.");
  const decimals = weightDecimals(
    rows.map(({ weight }) => weight ?? 0),
    total,
  );
  return { rows, summary: tally(broods), notes, decimals };
}

export function generateChildren(document: Document, generation: Generation, shown: Int32Array): Change {
  const tree = treeOf(document);
  const broods = broodsOf(tree, generation, shown).broods.filter(({ children }) => children.length > 0);
  if (broods.length === 0) throw new Refusal("These rules give no parent any children.");
  let changed = withChildren(document, broods, generation.copyData).document;
  if (generation.levelName.trim() !== "") {
    const depth = broods.reduce((deepest, { parent }) => Math.max(deepest, (tree.depth[parent] ?? -1) + 1), 0);
    const old = document.classification.levelNames;
    const names = Array.from({ length: Math.max(old.length, depth + 1) }, (_, i) => old[i] ?? "");
    changed = nameLevels(changed, names.with(depth, generation.levelName)).document;
  }
  const subjects = broods.flatMap(({ parent }) => (parent < 0 ? [] : tree.ids[parent]));
  return { document: changed, summary: `Generate ${tally(broods)}`, subjects };
}
