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

export interface Axis {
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
function levelAxis(document: Document, tree: Tree, depth: number): Axis {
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

/** A step whose key is part of the code of the first node on that path, as after a crossing, takes that node's label. */
function columnAxis(tree: Tree, column: DataColumn): Axis {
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

function axesOf(document: Document): Axis[] {
  const tree = treeOf(document);
  const first = grandTotalOf(tree) + 1;
  const levels = Array.from({ length: Math.min(tree.levels - first, MOST_LEVELS_OFFERED) }, (_, i) =>
    levelAxis(document, tree, first + i),
  );
  const columns = document.classification.attributes.filter((column) => !holdsFigures(column));
  return [...levels, ...columns.map((column) => columnAxis(tree, column))];
}

export function axesNamed(document: Document, keys: readonly string[]): Axis[] {
  const axes = axesOf(document);
  return [...new Set(keys)].map((key) => {
    const axis = axes.find((other) => other.key === key);
    if (!axis) throw new Refusal("That level or column is no longer in the classification.");
    return axis;
  });
}

/** The columns that a crossing left are in use where they account for the first leaf's groups. Else the levels are. */
export function dimensionsOf(document: Document): Dimension[] {
  const tree = treeOf(document);
  if (tree.size === 0) return [];
  const axes = axesOf(document);
  const leaves = leavesOf(tree, -1);
  const crossed = axes
    .map((axis) => ({ axis, steps: axis.column ? axis.stepsOf(leaves[0]) : [] }))
    .filter(({ steps }) => steps.length > 0 && steps.every(({ origin }) => origin >= 0))
    .sort((a, b) => a.steps[0].origin - b.steps[0].origin)
    .map(({ axis }) => axis);
  const inUse = crossed.length > 1 ? crossed : axes.filter(({ column }) => !column);
  const stride = Math.ceil(leaves.length / 500);
  const sample = leaves.filter((_, i) => i % stride === 0);
  return [...inUse, ...axes.filter((axis) => !inUse.includes(axis))].map((axis) => {
    const labels = sample.map((leaf) => axis.stepsOf(leaf)[0]).flatMap((step) => (step ? step.label || step.key : []));
    return {
      key: axis.key,
      name: axis.name,
      examples: [...new Set(labels)].slice(0, EXAMPLES),
      inUse: inUse.includes(axis),
    };
  });
}
