import { Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { RowTree } from "../../engine/rollup/roll-up";
import { once, remember } from "../../engine/remember";
import { type Document, idCount, type WeightSet } from "../document";
import { restatedWeights, withRetiredLeaves } from "../review/restated";
import { findPosition, type Tree, treeOf, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { decimalsOf, summedWeights } from "../weight-sets";
import {
  basketShown,
  columnFinder,
  indexAtTablePeriod,
  periodWarnings,
  readsIndex,
  specialSource,
} from "./dated-source";
import { firstLayout } from "./first-layout";
import type { IndexAtPeriod } from "./index-figures";
import { withSummary } from "./summary-layout";
import { type SourceColumn, type TableSource, withColumn } from "./source";
import type { TableLayout } from "./state";

const leavesAsRows = remember((tree: Tree): RowTree => {
  const rows = new Int32Array(tree.leaves);
  const firstRow = new Int32Array(tree.size + 1);
  for (let at = 0, count = 0; at < tree.size; at++) {
    if (isLeaf(tree, at)) rows[count++] = tree.ids[at];
    firstRow[at + 1] = count;
  }
  return { tree, rows, firstRow, rowsAreLeaves: true };
});

/** The column `weight` is always that of the basket shown, so a layout still works when a new basket is added. */
function sourceColumnsOf(document: Document, basket: WeightSet): SourceColumn[] {
  const { attributes } = document.classification;
  const version = versionOf(document, basket);
  const { codes, labels } = version;
  const named = document.weightSets.length > 1 ? document.weightSets : [];
  const own: SourceColumn[] = [
    { name: "code", texts: codes, numbers: null, readOnly: true },
    { name: "label", texts: labels, numbers: null, readOnly: true },
    { name: "weight", texts: [], numbers: basket.weights, weightSet: basket },
    ...named.map((set) => ({
      name: `weight ${set.name}`,
      texts: [],
      numbers: restatedWeights(versionOf(document, set), set.weights, version, basket.weights),
      ...(set.version === basket.version ? { weightSet: set } : { readOnly: true }),
    })),
  ];
  const taken = new Set(attributes.map(({ name }) => name));
  return [
    ...own.map((column) => (taken.has(column.name) ? { ...column, name: `project ${column.name}` } : column)),
    ...attributes,
  ];
}

function automaticLayout(document: Document, columns: SourceColumn[], dated: IndexAtPeriod | undefined): TableLayout {
  const weights = columns.find((column) => column.weightSet)!;
  const { attributes } = document.classification;
  // The weights come last among the candidates to weight a rate by: without a weight column they are all 1.
  const layout = firstLayout([weights, ...attributes], null, [...attributes, weights]);
  const decimals = decimalsOf(weights.numbers!, summedWeights(document, weights.weightSet!).total);
  const plain = {
    ...layout,
    nameColumn: { ...layout.nameColumn, width: dated ? layout.nameColumn.width : 360 },
    columns: layout.columns.map((column) =>
      column.source === weights.name ? { ...column, format: { ...column.format, decimals } } : column,
    ),
  };
  return dated ? withSummary(plain, columns, dated.figures.periods) : plain;
}

/** The table has one basket's rows, so an older set's column lacks the leaves that were retired since. */
function retiredWeightWarnings(document: Document, basket: WeightSet): string[] {
  const version = versionOf(document, basket);
  return document.weightSets
    .filter((set) => document.table.classification?.columns.some(({ source }) => source.includes(`weight ${set.name}`)))
    .filter((set) => withRetiredLeaves(version, versionOf(document, set)) !== version)
    .map(
      ({ name }) =>
        `The weights of ${name} are shown without the leaves that have been retired since. The Review view has them all.`,
    );
}

/** Without `followsPeriod` it has the latest basket's tree, whichever period its figures are of. */
export function classificationSource(document: Document, followsPeriod = true): TableSource {
  const { table } = document;
  const indexOf = once(() => indexAtTablePeriod(document));
  const showsIndex = table.classification
    ? readsIndex(table.classification, document.classification.attributes)
    : !table.withoutSummary;
  const index = followsPeriod && showsIndex ? indexOf() : undefined;
  const dated = index instanceof Refusal ? undefined : index;
  const basket = weightSetOf(document, dated ? basketShown(dated).set.id : null);
  const tree = treeOf(document, basket);
  const columns = sourceColumnsOf(document, basket);
  const source: TableSource = {
    kind: "classification",
    name: "Classification",
    tree,
    shape: leavesAsRows(tree),
    version: versionOf(document, basket),
    columns,
    ...columnFinder(columns, indexOf, tree),
    dated,
    places: idCount(document),
    names: undefined,
    layout: document.table.classification ?? automaticLayout(document, columns, dated),
    warnings: [...retiredWeightWarnings(document, basket), ...(dated ? periodWarnings(dated) : [])],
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
  source.specials = dated && document.method.specials.map((special) => specialSource(source, dated, special));
  return source;
}
