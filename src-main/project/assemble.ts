import type { ClassificationTable, WeightTable } from "../engine/data";
import { isLeaf, sequence } from "../engine/hierarchy";
import { type Document, emptyDocument, nextId, type Source, type WeightSet } from "./document";
import { positionsOfCodes, treeOf } from "./tree";
import { weightSetOf, withLeafWeights } from "./weight-sets";

/** A new document from a classification. With no weight column, every leaf weighs 1. */
export function documentFrom(table: ClassificationTable): Document {
  const { codes, labels, parents, levelNames, attributes, weights } = table;
  const classification = { codes, labels, parents, order: sequence(codes.length), levelNames, attributes };
  const document = { ...emptyDocument(), classification };
  const set = { ...weightSetOf(document, null), imported: weights };
  return withLeafWeights(document, set, weights ?? new Float64Array(codes.length).fill(1));
}

/** Ties a table of weights to the nodes by code. Codes that the classification lacks are passed over. */
export function weightSetFrom(document: Document, table: WeightTable, id: number): WeightSet {
  const tree = treeOf(document);
  const imported = new Float64Array(document.classification.codes.length).fill(NaN);
  const weights = imported.slice();
  positionsOfCodes(tree, table.codes).forEach((at, row) => {
    if (at < 0) return;
    imported[tree.ids[at]] = table.weights[row];
    if (isLeaf(tree, at)) weights[tree.ids[at]] = table.weights[row];
  });
  return { id, name: table.name, basket: true, start: table.start, weights, imported, signOff: null };
}

export function withSource(document: Document, name: string, data: Source["data"]): Document {
  return { ...document, sources: [...document.sources, { id: nextId(document.sources), name, data }] };
}
