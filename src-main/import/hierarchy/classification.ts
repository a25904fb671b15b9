import { checkLimit } from "../../contract/limits";
import type { ClassificationTable } from "../../engine/data";
import { hierarchyOf, sequence, treeOrder } from "../../engine/hierarchy";
import { listed } from "../cells/text";
import type { Plan } from "../detect/plan";
import type { Findings } from "../findings";
import type { Entries } from "../read/entries";
import { dataColumn } from "../read/flat-table";
import type { Forest } from "./forest";

function reportCycles({ codes, parents, lines }: Forest, placed: Int32Array, findings: Findings): void {
  const walkOf = new Int32Array(codes.length);
  for (const node of placed) walkOf[node] = -1;
  for (let start = 0; start < codes.length; start++) {
    let node = start;
    for (; node >= 0 && walkOf[node] === 0; node = parents[node]) walkOf[node] = start + 1;
    if (node < 0 || walkOf[node] !== start + 1) continue;
    const cycle = [codes[node]];
    for (let above = parents[node]; above !== node; above = parents[above]) cycle.push(codes[above]);
    const message =
      cycle.length === 1
        ? "It is given as its own parent. Leave the parent blank for a root."
        : `The codes ${listed(cycle, 20)} are each other's ancestors. Give one of them another parent.`;
    findings.problem(message, { line: lines[node], code: codes[node] });
  }
}

/** Puts the forest in tree order. `weights` is by node. */
export function classificationOf(
  plan: Plan,
  entries: Entries,
  forest: Forest,
  weights: Float64Array | null,
  dropped: Set<number>,
): ClassificationTable {
  const all = sequence(forest.codes.length);
  const nodes = dropped.size > 0 ? all.filter((node) => !dropped.has(node)) : all;
  const order = treeOrder(forest.parents, nodes);
  if (order.length < nodes.length) reportCycles(forest, order, plan.findings);
  const positions = new Int32Array(forest.codes.length);
  order.forEach((node, at) => (positions[node] = at));
  const entryOf = new Int32Array(forest.codes.length).fill(-1);
  forest.nodeOf.forEach((node, entry) => (entryOf[node] = entry));
  const ordered = <Item>(itemOf: (node: number) => Item): Item[] => {
    const items: Item[] = [];
    for (let at = 0; at < order.length; at++) items.push(itemOf(order[at]));
    return items;
  };
  const lines = ordered((node) => entries.lines[entryOf[node]] ?? forest.lines[node]);

  const steps = [...plan.columns("level"), ...(entries.levels.length > 0 ? plan.columns("leaf") : [])];
  const table = {
    codes: ordered((node) => forest.codes[node]),
    labels: ordered((node) => forest.labels[node]),
    parents: order.map((node) => (forest.parents[node] < 0 ? -1 : positions[forest.parents[node]])),
    levelNames: steps.every(({ header }) => header !== "") ? steps.map(({ header }) => header) : [],
    weights: weights && new Float64Array(ordered((node) => weights[node])),
    attributes: entries.attributes.map(({ column, texts }) =>
      dataColumn(
        plan,
        column,
        ordered((node) => texts[entryOf[node]] ?? ""),
        lines,
      ),
    ),
  };
  checkLimit("depth", hierarchyOf(table.parents).levels, plan.findings.file);
  return table;
}
