import type { Problem } from "../contract/problem";
import type { ClassificationTable, WeightTable } from "../engine/data";
import { isLeaf, sequence } from "../engine/hierarchy";
import { type Document, emptyDocument, nextId, type Source, type WeightSet } from "./document";
import { positionsByCode, treeOf } from "./tree";
import { weightSetOf, withLeafWeights } from "./weight-sets";

/** A new document from a classification. With no weight column, every leaf weighs 1. */
export function documentFrom(table: ClassificationTable): Document {
  const { codes, labels, parents, levelNames, attributes, weights } = table;
  const classification = { codes, labels, parents, order: sequence(codes.length), levelNames, attributes };
  const document = { ...emptyDocument(), classification };
  const set = { ...weightSetOf(document, null), imported: weights };
  return withLeafWeights(document, set, weights ?? new Float64Array(codes.length).fill(1));
}

/** Ties a table of weights to the nodes by code. Codes that the classification lacks are reported. */
export function weightSetFrom(
  document: Document,
  table: WeightTable,
  id: number,
): { set: WeightSet; unmatched: Problem[] } {
  const tree = treeOf(document);
  const positions = positionsByCode(tree);
  const imported = new Float64Array(document.classification.codes.length).fill(NaN);
  const weights = imported.slice();
  const unmatched: Problem[] = [];
  table.codes.forEach((code, row) => {
    const at = positions.get(code);
    if (at === undefined) {
      unmatched.push({ code, message: "This code has a weight but is not in the classification, so it is left out." });
      return;
    }
    imported[tree.ids[at]] = table.weights[row];
    if (isLeaf(tree, at)) weights[tree.ids[at]] = table.weights[row];
  });
  return {
    set: { id, name: table.name, basket: true, start: table.start, weights, imported, signOff: null },
    unmatched,
  };
}

export function withSource(document: Document, name: string, data: Source["data"]): Document {
  return { ...document, sources: [...document.sources, { id: nextId(document.sources), name, data }] };
}
