import { Refusal } from "../../contract/problem";
import type { DataColumn } from "../../engine/data";
import { isLeaf, leavesOf } from "../../engine/hierarchy";
import { type Document, idCount } from "../document";
import type { Change } from "../store";
import { type Tree, treeOf, versionOf } from "../tree";
import { CROSS_MARK, type DimensionGroup, dimensionsNamed, grandTotalOf, type GroupingDimension } from "./dimensions";
import { freeCode } from "./free-code";
import { type NewNode, paddedColumn, withClassification, withNodes, withVersion } from "./nodes";

interface Category {
  step: DimensionGroup;
  dimension: GroupingDimension | null;
  parent: Category | null;
  children: Map<string, Category>;
  /** Its own leaves, by position, and how many it has in all. */
  leaves: number[];
  size: number;
  /** Whether all its leaves come from one node. */
  oneOrigin: boolean;
}

const categoryOf = (step: DimensionGroup, dimension: GroupingDimension | null, parent: Category | null): Category => ({
  step,
  dimension,
  parent,
  children: new Map(),
  leaves: [],
  size: 0,
  oneOrigin: true,
});

/** Sorts the leaves into categories, parents first. `named` marks each leaf whose own label is a step on its way. */
function categorise(tree: Tree, dimensions: GroupingDimension[]): { categories: Category[]; named: Uint8Array } {
  const top = categoryOf({ key: "", label: "", origin: grandTotalOf(tree) }, null, null);
  const categories = [top];
  const named = new Uint8Array(tree.size);
  for (const leaf of leavesOf(tree, -1)) {
    let category = top;
    for (const dimension of dimensions) {
      for (const step of dimension.stepsOf(leaf)) {
        const key = `${dimensions.indexOf(dimension)} ${step.key}`;
        let child = category.children.get(key);
        if (!child) {
          child = categoryOf(step, dimension, category);
          category.children.set(key, child);
          categories.push(child);
        }
        child.size++;
        child.oneOrigin &&= child.step.origin === step.origin;
        if (step.origin === leaf) named[leaf] = 1;
        category = child;
      }
    }
    category.leaves.push(leaf);
  }
  return { categories, named };
}

/**
 * Builds new groups over the same leaves, which keep their codes, weights and data. A group that has the same leaves as
 * before is the same node. A leaf whose own label is one of the steps, and that would be alone in its innermost
 * group, takes that group's place: North › Bread becomes Bread › North, and not Bread › North › Bread.
 */
export function regroup(document: Document, keys: readonly string[]): Change {
  const tree = treeOf(document);
  const dimensions = dimensionsNamed(document, keys);
  if (dimensions.length === 0) throw new Refusal("Choose at least one level or column to group by.");
  const { categories, named } = categorise(tree, dimensions);
  const leavesBefore = new Int32Array(tree.size + 1);
  for (let at = 0; at < tree.size; at++) leavesBefore[at + 1] = leavesBefore[at] + Number(isLeaf(tree, at));

  const total = grandTotalOf(tree);
  const kept = new Set(total < 0 ? [] : [total]);
  const standing = new Map<Category, number>();
  for (const category of categories.slice(1)) {
    const { step, leaves, size, oneOrigin } = category;
    const at = step.origin;
    if (size === 1 && leaves.length === 1 && named[leaves[0]]) standing.set(category, leaves[0]);
    else if (oneOrigin && at >= 0 && !isLeaf(tree, at) && !kept.has(at)) {
      if (size !== leavesBefore[tree.end[at]] - leavesBefore[at]) continue;
      standing.set(category, at);
      kept.add(at);
    }
  }

  const used = new Set(tree.codes.filter((_, at) => isLeaf(tree, at) || kept.has(at)));
  const placed = new Map([[categories[0], { id: tree.ids[total] ?? -1, stem: "" }]]);
  const fresh: NewNode[] = [];
  const stems = new Map<Category, string>();
  for (const category of categories.slice(1)) {
    const { step, parent, dimension } = category;
    // Within one dimension a step's key is a whole code, so it takes the place of its parent's.
    const stem = parent!.dimension === dimension ? stems.get(parent!)! : placed.get(parent!)!.stem;
    stems.set(category, stem);
    const at = standing.get(category);
    const id = at === undefined ? idCount(document) + fresh.length : tree.ids[at];
    if (at === undefined) {
      const code = freeCode(stem + step.key, (other) => used.has(other));
      used.add(code);
      fresh.push({ code, label: step.label, parent: -1 });
    }
    placed.set(category, { id, stem: stem + step.key + CROSS_MARK });
  }

  const grown = withNodes(document, fresh).document;
  const [parents, labels] = [versionOf(grown).parents.slice(), versionOf(grown).labels.slice()];
  const columns = new Map(
    dimensions.flatMap((dimension) =>
      dimension.column ? [[dimension.column, paddedColumn(dimension.column, labels.length)]] : [],
    ),
  );
  const order = total < 0 ? [] : [tree.ids[total]];
  for (const category of categories) {
    const { id } = placed.get(category)!;
    const at = standing.get(category) ?? -1;
    const isItsLeaf = at >= 0 && isLeaf(tree, at);
    if (category.parent) {
      parents[id] = placed.get(category.parent)!.id;
      order.push(id);
      if (isItsLeaf && category.step.origin !== at) labels[id] = category.step.label;
      if (!isItsLeaf) writePaths(category, id, columns);
    }
    for (const leaf of isItsLeaf ? [] : category.leaves) {
      parents[tree.ids[leaf]] = id;
      order.push(tree.ids[leaf]);
    }
  }
  const attributes = document.classification.attributes.map((column) => columns.get(column) ?? column);
  const levelNames = levelNamesOf(document, categories, total);
  return {
    document: withClassification(withVersion(grown, { parents, labels, order: Int32Array.from(order) }), {
      attributes,
      levelNames,
    }),
    summary: `Regroup by ${dimensions.map(({ name }) => name).join(", then ")}`,
  };
}

/** A group holds its path in each column that it is grouped by, so that the next regrouping finds its label. */
function writePaths(category: Category, id: number, columns: Map<DataColumn, DataColumn>): void {
  for (const { texts } of columns.values()) texts[id] = "";
  for (let above: Category | null = category; above?.dimension; above = above.parent) {
    const column = above.dimension.column && columns.get(above.dimension.column);
    if (column) column.texts[id] ||= above.step.path!;
  }
}

/** A level keeps its name where its groups agree on one. A column that makes a single level names it. */
function levelNamesOf(document: Document, categories: Category[], total: number): string[] {
  const old = document.classification.levelNames;
  const tree = treeOf(document);
  const names = total < 0 ? [] : [old[0] ?? ""];
  const nested = new Set(
    categories.flatMap(({ dimension, parent }) => (dimension === parent?.dimension ? dimension : [])),
  );
  const depths = new Map([[categories[0], total]]);
  for (const category of categories.slice(1)) {
    const depth = depths.get(category.parent!)! + 1;
    depths.set(category, depth);
    const name =
      old[tree.depth[category.step.origin]] ||
      (nested.has(category.dimension) ? "" : (category.dimension!.column?.name ?? ""));
    names[depth] = (names[depth] ?? name) === name ? name : "";
  }
  return names;
}
