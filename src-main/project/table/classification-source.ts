import { weightDecimals } from "../../contract/number-format";
import { findColumn, requireColumn } from "../../engine/formula/find-column";
import { isLeaf } from "../../engine/hierarchy";
import type { RowTree } from "../../engine/rollup/roll-up";
import { type Document, idCount } from "../document";
import { remember } from "../remember";
import { restatedWeights, withRetiredLeaves } from "../review/restated";
import { findPosition, type Tree, treeOf, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { summedWeights } from "../weight-sets";
import { firstLayout } from "./first-layout";
import { type SourceColumn, type TableSource, withColumn } from "./source";
import type { Layout } from "./state";

const leavesAsRows = remember((tree: Tree): RowTree => {
  const rows = new Int32Array(tree.leaves);
  const firstRow = new Int32Array(tree.size + 1);
  for (let at = 0, count = 0; at < tree.size; at++) {
    if (isLeaf(tree, at)) rows[count++] = tree.ids[at];
    firstRow[at + 1] = count;
  }
  return { tree, rows, firstRow, rowsAreLeaves: true };
});

/** `weight` is always the latest basket, so that a table outlasts the yearly new set. */
function columnsOf(document: Document): SourceColumn[] {
  const { attributes } = document.classification;
  const version = versionOf(document);
  const { codes, labels } = version;
  const latest = weightSetOf(document, null);
  const named = document.weightSets.length > 1 ? document.weightSets : [];
  const own: SourceColumn[] = [
    { name: "code", texts: codes, numbers: null, readOnly: true },
    { name: "label", texts: labels, numbers: null, readOnly: true },
    { name: "weight", texts: [], numbers: latest.weights, weightSet: latest },
    ...named.map((set) => ({
      name: `weight ${set.name}`,
      texts: [],
      numbers: restatedWeights(versionOf(document, set), set.weights, version, latest.weights),
      ...(set.version === latest.version ? { weightSet: set } : { readOnly: true }),
    })),
  ];
  const taken = new Set(attributes.map(({ name }) => name));
  return [
    ...own.map((column) => (taken.has(column.name) ? { ...column, name: `project ${column.name}` } : column)),
    ...attributes,
  ];
}

function automaticLayout(document: Document, columns: SourceColumn[]): Layout {
  const weights = columns.find((column) => column.weightSet)!;
  const { attributes } = document.classification;
  // The weights come last among the candidates to weight a rate by: without a weight column they are all 1.
  const layout = firstLayout([weights, ...attributes], null, [...attributes, weights]);
  const decimals = weightDecimals(weights.numbers!, summedWeights(document, weights.weightSet!).total);
  return {
    ...layout,
    nameColumn: { ...layout.nameColumn, width: 360 },
    columns: layout.columns.map((column) =>
      column.source === weights.name ? { ...column, format: { ...column.format, decimals } } : column,
    ),
  };
}

/** The table has the latest basket's rows, so an older set's column lacks the leaves that were retired since. */
function retiredWeightWarnings(document: Document): string[] {
  const version = versionOf(document);
  return document.weightSets
    .filter((set) => document.table.classification?.columns.some(({ source }) => source.includes(`weight ${set.name}`)))
    .filter((set) => withRetiredLeaves(version, versionOf(document, set)) !== version)
    .map(
      ({ name }) =>
        `The weights of ${name} are shown without the leaves that have been retired since. The Review view has them all.`,
    );
}

export function classificationSource(document: Document): TableSource {
  const tree = treeOf(document);
  const columns = columnsOf(document);
  return {
    kind: "classification",
    name: "Classification",
    tree,
    shape: leavesAsRows(tree),
    columns,
    findColumn: (name) => findColumn(columns, name),
    column: (name) => requireColumn(columns, name),
    places: idCount(document),
    names: undefined,
    layout: document.table.classification ?? automaticLayout(document, columns),
    warnings: retiredWeightWarnings(document),
    refer: (at) => tree.ids[at],
    locate(node) {
      const at = typeof node === "number" ? findPosition(tree, node) : -1;
      return at < 0 || isLeaf(tree, at) ? -1 : at;
    },
    withLayout: (now, layout) => ({ ...now, table: { ...now.table, classification: layout } }),
    withData: (now, column) => ({
      ...now,
      classification: { ...now.classification, attributes: withColumn(now.classification.attributes, column) },
    }),
  };
}
