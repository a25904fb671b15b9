import { attributeKey, type Dimension } from "../../contract/classification-answers";
import { Refusal } from "../../contract/problem";
import type { DataColumn } from "../../engine/data";
import { leavesOf } from "../../engine/hierarchy";
import type { Document } from "../document";
import { type Tree, treeOf } from "../tree";
import { holdsFigures } from "./columns";

/** Between the steps of a path in a column, as in `01 › 01.1`. */
export const PATH_MARK = " › ";
/** Between the parts of a crossed code, as in `North/01.1`. */
export const CROSS_MARK = "/";

const MOST_LEVELS_OFFERED = 20;
const EXAMPLES = 3;
/** Enough to find a few examples of each dimension, without reading every leaf. */
const SAMPLED_LEAVES = 500;

/** One group on a leaf's way down through a dimension. */
export interface DimensionGroup {
  /** Tells it from its siblings, and goes into its code. */
  key: string;
  label: string;
  /** The position of the node that it is read from, or -1. */
  origin: number;
  /** For a column: the path up to here. */
  path?: string;
}

export interface GroupingDimension {
  key: string;
  name: string;
  column?: DataColumn;
  stepsOf(leaf: number): DimensionGroup[];
}

/** The position of the one group that is above all else, which stays on top whatever the dimensions, or -1. */
export function grandTotalOf(tree: Tree): number {
  return tree.size > 1 && tree.end[0] === tree.size ? 0 : -1;
}

/** Nodes of a level that bear the same label, such as Bread in each region, are one category. */
function levelDimension(document: Document, tree: Tree, depth: number): GroupingDimension {
  const given = document.classification.levelNames[depth];
  return {
    key: `level:${depth}`,
    name: `Level ${depth + 1}${given ? `: ${given}` : ""}`,
    stepsOf(leaf) {
      let at = leaf;
      while (tree.depth[at] > depth) at = tree.parent[at];
      if (tree.depth[at] < depth) return [];
      const above = `${tree.codes[tree.parent[at]]}${CROSS_MARK}`;
      const key =
        tree.labels[at] || (tree.codes[at].startsWith(above) ? tree.codes[at].slice(above.length) : tree.codes[at]);
      return [{ key, label: key, origin: at }];
    },
  };
}

/** Groups by a column's text, which may be a path. After a crossing, a step takes the label of the node that it came from. */
function columnDimension(tree: Tree, column: DataColumn): GroupingDimension {
  const textAt = (at: number): string => (at < 0 ? "" : (column.texts[tree.ids[at]] ?? ""));
  const begins = (at: number, key: string): boolean =>
    `${CROSS_MARK}${tree.codes[at]}${CROSS_MARK}`.includes(`${CROSS_MARK}${key}${CROSS_MARK}`);
  return {
    key: attributeKey(column.name),
    name: column.name,
    column,
    stepsOf(leaf) {
      const firstWith = new Map<string, number>();
      let text = "";
      for (let at = leaf; at >= 0; at = tree.parent[at]) {
        firstWith.set(textAt(at), at);
        text ||= textAt(at);
      }
      let path = "";
      return (text === "" ? [] : text.split(PATH_MARK)).map((key, i) => {
        path = i === 0 ? key : path + PATH_MARK + key;
        const at = firstWith.get(path) ?? -1;
        const origin = at >= 0 && begins(at, key) ? at : -1;
        return { key, label: origin < 0 ? key : tree.labels[origin], origin, path };
      });
    },
  };
}

function allDimensions(document: Document): GroupingDimension[] {
  const tree = treeOf(document);
  const first = grandTotalOf(tree) + 1;
  const levels = Array.from({ length: Math.min(tree.levels - first, MOST_LEVELS_OFFERED) }, (_, i) =>
    levelDimension(document, tree, first + i),
  );
  const columns = document.classification.attributes.filter((column) => !holdsFigures(column));
  return [...levels, ...columns.map((column) => columnDimension(tree, column))];
}

export function dimensionsNamed(document: Document, keys: readonly string[]): GroupingDimension[] {
  const dimensions = allDimensions(document);
  return [...new Set(keys)].map((key) => {
    const dimension = dimensions.find((other) => other.key === key);
    if (!dimension) throw new Refusal("That level or column is no longer in the classification.");
    return dimension;
  });
}

/** What the leaves can be grouped by. After a crossing the tree is grouped by its columns, and otherwise by its levels. */
export function dimensionsOf(document: Document): Dimension[] {
  const tree = treeOf(document);
  if (tree.size === 0) return [];
  const dimensions = allDimensions(document);
  const leaves = leavesOf(tree, -1);
  const crossed = dimensions
    .map((dimension) => ({ dimension, steps: dimension.column ? dimension.stepsOf(leaves[0]) : [] }))
    .filter(({ steps }) => steps.length > 0 && steps.every(({ origin }) => origin >= 0))
    .sort((a, b) => a.steps[0].origin - b.steps[0].origin)
    .map(({ dimension }) => dimension);
  const inUse = crossed.length > 1 ? crossed : dimensions.filter(({ column }) => !column);
  const stride = Math.ceil(leaves.length / SAMPLED_LEAVES);
  const sample = leaves.filter((_, i) => i % stride === 0);
  return [...inUse, ...dimensions.filter((dimension) => !inUse.includes(dimension))].map((dimension) => {
    const labels = sample
      .map((leaf) => dimension.stepsOf(leaf)[0])
      .flatMap((step) => (step ? step.label || step.key : []));
    return {
      key: dimension.key,
      name: dimension.name,
      examples: [...new Set(labels)].slice(0, EXAMPLES),
      inUse: inUse.includes(dimension),
    };
  });
}
