import { formatCount } from "../../contract/listed";
import type { Preview, NodePreviewRow } from "../../contract/classification-answers";
import { weightDecimals } from "../../contract/number-format";
import { childrenOf } from "../../engine/hierarchy";
import type { Document } from "../document";
import { treeOf } from "../tree";
import { weightSetOf } from "../baskets";
import { summedWeights } from "../weight-sets";
import { countOf } from "./nodes";

export const MOST_PREVIEWED = 200;
export const MOST_PREVIEWED_CHILDREN = 6;

export function moreRow(depth: number, count: number): NodePreviewRow {
  return { depth, code: "", label: `${formatCount(count)} more`, weight: null, kind: "more" };
}

/** The first rows of a tree, with the first few children of each group. */
export function outlineOf(document: Document, notes: string[] = []): Preview {
  const tree = treeOf(document);
  const set = weightSetOf(document, null);
  const { weights, total } = summedWeights(document, set);
  const rows: NodePreviewRow[] = [];
  const waiting: (number | NodePreviewRow)[] = [-1];
  for (let next = waiting.pop(); next !== undefined && rows.length < MOST_PREVIEWED; next = waiting.pop()) {
    if (typeof next !== "number") {
      rows.push(next);
      continue;
    }
    const depth = tree.depth[next] ?? -1;
    const weight = weights[next] >= 0 ? weights[next] : null;
    if (next >= 0) rows.push({ depth, code: tree.codes[next], label: tree.labels[next], weight, kind: "present" });
    const children = childrenOf(tree, next);
    const hidden = children.length - MOST_PREVIEWED_CHILDREN;
    if (hidden > 1) waiting.push(moreRow(depth + 1, hidden));
    waiting.push(...children.slice(0, hidden > 1 ? MOST_PREVIEWED_CHILDREN : undefined).reverse());
  }
  const summary = `${countOf(tree.leaves, "leaf", "leaves")} in ${countOf(tree.levels, "level")}`;
  return { rows, summary, notes, decimals: weightDecimals(set.weights, total) };
}
