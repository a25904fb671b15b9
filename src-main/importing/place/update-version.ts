import type { ClassificationTable, DataColumn } from "../../engine/data";
import { treeOrder } from "../../engine/hierarchy";
import { once } from "../../engine/remember";
import { paddedColumn, withClassification } from "../../project/classification/nodes";
import type { Document, Version } from "../../project/document";
import { findPosition, positionsByCode, treeOfVersion } from "../../project/tree";
import { withEveryId, withNewVersion } from "../../project/versions";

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

/** The node that last had each code that it does not have in this version. This version's merged parts come first. */
function idsOfOtherCodes(versions: readonly Version[], own: Version): Map<string, number> {
  const tree = treeOfVersion(own);
  const ids = new Map<string, number>();
  for (const { order, codes } of versions)
    for (const id of order)
      if (findPosition(tree, id) < 0 || !Object.is(codes[id], own.codes[id])) ids.set(codes[id], id);
  for (const id of own.parts) ids.set(own.codes[id], id);
  return ids;
}

/** A code is the node that has it in this version, or else the one that last had it in another, or else a new node. */
function idsOf({ classification }: Document, old: Version, table: ClassificationTable, codes: string[]): Int32Array {
  const tree = treeOfVersion(old);
  const own = positionsByCode(tree);
  const taken = new Uint8Array(codes.length);
  const ids = new Int32Array(table.codes.length).map((_, row) => tree.ids[own.get(table.codes[row]) ?? -1] ?? -1);
  for (const id of ids) if (id >= 0) taken[id] = 1;
  const earlier = once(() => idsOfOtherCodes(classification.versions, old));
  table.codes.forEach((code, row) => {
    if (ids[row] >= 0) return;
    const id = earlier().get(code);
    if (id === undefined || taken[id]) return void (ids[row] = codes.push(code) - 1);
    [ids[row], taken[id]] = [id, 1];
    // A node that was recoded since keeps its new code.
    if (findPosition(tree, id) < 0) codes[id] = code;
  });
  return ids;
}

/** What becomes of the nodes that a table lacks: all go, or only those with these codes. */
export type Leaving = "all" | ReadonlySet<string>;

/**
 * Adds the version that a table makes of another. Unless it replaces the tree, a file may be one branch or a plain list:
 * so a node at its top stays where it is, if the file does not also list a group that it is now under.
 */
export function withVersionUpdated(
  document: Document,
  version: number,
  table: ClassificationTable,
  leaving: Leaving,
): { document: Document; version: number } {
  const { classification } = document;
  const tree = treeOfVersion(classification.versions[version]);
  const old = withEveryId(document, classification.versions[version]);
  const [codes, labels] = [old.codes.slice(), old.labels.slice()];
  const ids = idsOf(document, classification.versions[version], table, codes);
  const listed = new Uint8Array(codes.length);
  for (const id of ids) listed[id] = 1;
  const staying = old.order.filter((id) => listed[id] || (leaving !== "all" && !leaving.has(codes[id])));
  const underListed = new Uint8Array(codes.length);
  for (const id of tree.ids) underListed[id] = listed[old.parents[id]] | underListed[old.parents[id]];
  const stays = new Uint8Array(codes.length);
  for (const id of staying) stays[id] = 1;

  const plainList = table.parents.every((parent) => parent < 0);
  const parents = new Int32Array(codes.length).fill(-1);
  parents.set(old.parents);
  ids.forEach((id, row) => {
    labels[id] = table.labels[row] || (labels[id] ?? "");
    if (table.parents[row] >= 0) parents[id] = ids[table.parents[row]];
    else if (leaving === "all" || !stays[parents[id]] || (underListed[id] && !plainList)) parents[id] = -1;
  });
  const inFileOrder = leaving === "all" || (!plainList && staying.every((id) => listed[id]));
  let order = inFileOrder ? ids : Int32Array.from([...staying, ...ids.filter((id) => !stays[id])]);
  // What the file does not know of goes with the group that it is under.
  if (!inFileOrder && staying.length < old.order.length) order = treeOrder(parents, order);
  const levelNames =
    table.levelNames.length > 0 && (inFileOrder || tree.size === 0) ? table.levelNames : classification.levelNames;
  const attributes = mergedAttributes(classification.attributes, table, ids, codes.length);
  const parts = old.parts.filter((id) => !listed[id]);
  const changed = withClassification(document, { levelNames, attributes });
  return withNewVersion(changed, { ...old, codes, labels, parents, order, parts });
}
