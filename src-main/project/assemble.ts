import type { ClassificationTable, WeightTable } from "../engine/data";
import { isLeaf, leavesOf, sequence } from "../engine/hierarchy";
import {
  type Document,
  emptyDocument,
  emptyVersion,
  emptyWeightSet,
  idCount,
  nextId,
  type Source,
  type Version,
  type WeightSet,
} from "./document";
import { positionsOfCodes, treeOfVersion, treeWithParts } from "./tree";
import { basketsOf, weightSetOf } from "./baskets";
import { withLeafWeights } from "./weight-sets";
import { padded } from "./classification/nodes";
import { mergedLeavesOf } from "./indexes/layout";

/** A new document from a classification. With no weight column, every leaf weighs 1. */
export function documentFrom(table: ClassificationTable): Document {
  const { codes, labels, parents, levelNames, attributes, weights } = table;
  const versions = [{ ...emptyVersion(), codes, labels, parents, order: sequence(codes.length) }];
  const classification = { versions, levelNames, attributes };
  const document = { ...emptyDocument(), classification };
  const set = { ...weightSetOf(document, null), imported: weights };
  return withLeafWeights(document, set, weights ?? new Float64Array(codes.length).fill(1));
}

/** A file may still weigh the parts of a merged leaf. Then the leaf takes their sum, and they share it as the file says. */
function weighParts(version: Version, table: WeightTable, set: WeightSet): void {
  const whole = treeWithParts(version);
  const given = new Map(table.codes.map((code, row) => [code, table.weights[row]]));
  for (const id of mergedLeavesOf(version)) {
    const at = whole.positions[id];
    const parts = leavesOf(whole, at).filter((part) => given.get(whole.codes[part])! >= 0);
    // Its own code may be that of a part, and then names the part only beside the others.
    if (parts.every((part) => whole.codes[part] === whole.codes[at])) continue;
    for (let node = at; node < whole.end[at]; node++) set.partWeights[whole.ids[node]] = 0;
    for (const part of parts)
      for (let node = part; node >= at; node = whole.parent[node])
        set.partWeights[whole.ids[node]] += given.get(whole.codes[part])!;
    set.weights[id] = set.imported![id] = set.partWeights[id];
  }
}

/** Ties a table of weights to the nodes of a version by code. Codes that it lacks are passed over. */
export function weightSetFrom(
  document: Document,
  table: WeightTable,
  id: number,
  version = weightSetOf(document, null).version,
): WeightSet {
  const own = document.classification.versions[version];
  const tree = treeOfVersion(own);
  const imported = new Float64Array(idCount(document)).fill(NaN);
  const weights = imported.slice();
  positionsOfCodes(tree, table.codes).forEach((at, row) => {
    if (at < 0) return;
    imported[tree.ids[at]] = table.weights[row];
    if (isLeaf(tree, at)) weights[tree.ids[at]] = table.weights[row];
  });
  const { name, start, reference = null } = table;
  const set = { ...emptyWeightSet(), id, name, start, version, reference, weights, imported };
  if (mergedLeavesOf(own).length === 0) return set;
  // Where the file does not weigh them, parts keep the proportions that they last had.
  const last = basketsOf(document).findLast(({ partWeights }) => partWeights.length > 0) ?? set;
  set.partWeights = padded(last.partWeights, imported.length);
  weighParts(own, table, set);
  return set;
}

export function withSource(document: Document, name: string, data: Source["data"]): Document {
  return { ...document, sources: [...document.sources, { id: nextId(document.sources), name, data }] };
}
