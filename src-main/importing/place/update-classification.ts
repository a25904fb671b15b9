import type { ClassificationTable, DataColumn } from "../../engine/data";
import { isLeaf, sequence } from "../../engine/hierarchy";
import { withBlankWeights } from "../../project/classification/node-weights";
import { paddedColumn, withClassification } from "../../project/classification/nodes";
import type { Classification, Document } from "../../project/document";
import { findPosition, nameOf, positionsByCode, type Tree, treeOf } from "../../project/tree";
import { weightSetOf, withLeafWeights } from "../../project/weight-sets";
import type { PendingFile } from "./pending-file";
import { hasNoWeights } from "./place-weights";

/** The file's columns overwrite those of the same name, for the nodes that it lists. */
function mergedAttributes(old: DataColumn[], table: ClassificationTable, ids: Int32Array, size: number): DataColumn[] {
  const merged = new Map(old.map((column) => [column.name, column]));
  for (const { name, texts, numbers } of table.attributes) {
    const column = paddedColumn(merged.get(name) ?? { name, texts: [], numbers: new Float64Array(0) }, size);
    if (!numbers) column.numbers = null;
    ids.forEach((id, row) => {
      column.texts[id] = texts[row];
      if (column.numbers) column.numbers[id] = numbers![row];
    });
    merged.set(name, column);
  }
  return [...merged.values()];
}

/**
 * Nodes are matched by code and keep their ids. Unless it replaces the tree, a file may be one branch or a plain list:
 * so a node at its top stays where it is, if the file does not also list a group that it is now under.
 */
function updated(document: Document, table: ClassificationTable, replace: boolean): Classification {
  const old = document.classification;
  const tree = treeOf(document);
  const positions = positionsByCode(tree);
  const [codes, labels] = [old.codes.slice(), old.labels.slice()];
  const ids = Int32Array.from(table.codes, (code) => tree.ids[positions.get(code) ?? -1] ?? codes.push(code) - 1);
  const listed = new Uint8Array(codes.length);
  for (const id of ids) listed[id] = 1;
  const underListed = new Uint8Array(codes.length);
  for (const id of tree.ids) underListed[id] = listed[old.parents[id]] | underListed[old.parents[id]];

  const plainList = table.parents.every((parent) => parent < 0);
  const parents = new Int32Array(codes.length).fill(-1);
  parents.set(old.parents);
  ids.forEach((id, row) => {
    labels[id] = table.labels[row] || (labels[id] ?? "");
    if (table.parents[row] >= 0) parents[id] = ids[table.parents[row]];
    else if (replace || (underListed[id] && !plainList)) parents[id] = -1;
  });
  const inFileOrder = replace || (!plainList && old.order.every((id) => listed[id]));
  const order = inFileOrder ? ids : Int32Array.from([...old.order, ...ids.filter((id) => id >= old.codes.length)]);
  const levelNames =
    table.levelNames.length > 0 && (inFileOrder || tree.size === 0) ? table.levelNames : old.levelNames;
  const attributes = mergedAttributes(old.attributes, table, ids, codes.length);
  return { codes, labels, parents, order, levelNames, attributes };
}

function tellChanges(pending: PendingFile, old: Tree, now: Tree): void {
  const was = (at: number): number => findPosition(old, now.ids[at]);
  const parentCode = (tree: Tree, at: number): string => tree.codes[tree.parent[at]] ?? "the top";
  const all = Array.from(sequence(now.size));
  const staying = old.size === 0 ? [] : all.filter((at) => was(at) >= 0);
  const named = (at: number): string => nameOf(now, at);
  pending.count("added", old.size === 0 ? all : all.filter((at) => was(at) < 0), ["new node", "new nodes"], named);
  pending.count(
    "changed",
    staying.filter((at) => old.labels[was(at)] !== now.labels[at]),
    ["label", "labels"],
    (at) => `${now.codes[at]}: ${old.labels[was(at)] || "blank"} → ${now.labels[at]}`,
  );
  pending.count(
    "changed",
    staying.filter((at) => old.ids[old.parent[was(at)]] !== now.ids[now.parent[at]]),
    ["node moves", "nodes move"],
    (at) => `${named(at)}: from ${parentCode(old, was(at))} to ${parentCode(now, at)}`,
  );
  pending.count(
    "changed",
    staying.filter((at) => isLeaf(old, was(at)) && !isLeaf(now, at)),
    ["leaf becomes a group, and loses its own weight", "leaves become groups, and lose their own weights"],
    named,
  );
}

export function withClassificationFrom(document: Document, pending: PendingFile, table: ClassificationTable): Document {
  const old = treeOf(document);
  const inFile = new Set(old.size > 0 ? table.codes : []);
  const unlisted = old.codes.flatMap((code, at) => (inFile.has(code) ? [] : at));
  const options = [
    { label: "Keep them", choose: { classification: "update" as const } },
    { label: "Remove them", choose: { classification: "replace" as const } },
  ];
  const replace =
    unlisted.length > 0 &&
    pending.decide("Nodes not in the file", "classification", options, "update").classification === "replace";
  const changed = withClassification(document, updated(document, table, replace));
  const now = treeOf(changed);
  const told = pending.placement.effects.length;
  tellChanges(pending, old, now);
  pending.count(
    replace ? "removed" : "unmatched",
    unlisted,
    replace
      ? ["node, with its weights", "nodes, with their weights"]
      : ["node is not in the file, and stays", "nodes are not in the file, and stay"],
    (at) => nameOf(old, at),
  );
  if (pending.placement.effects.length === told) pending.tell("kept", "The same nodes, labels and parents");
  if (old.size === 0 || hasNoWeights(document))
    return withLeafWeights(changed, weightSetOf(changed, null), new Float64Array(now.size).fill(1));
  const turned = now.ids.filter((id, at) => {
    const was = findPosition(old, id);
    return was >= 0 && isLeaf(old, was) !== isLeaf(now, at);
  });
  return withBlankWeights(changed, turned);
}
