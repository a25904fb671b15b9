import { editableNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import { defaultHeader, isShare, type TableColumn } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { findColumn } from "../../engine/formula/find-column";
import { renameColumns } from "../../engine/formula/rename-columns";
import { type Hierarchy, isLeaf } from "../../engine/hierarchy";
import { withClassification, withNodes } from "../classification/nodes";
import { type Document, idCount } from "../document";
import type { Change } from "../store";
import { treeOf } from "../tree";
import { weightSetOf } from "../baskets";
import { withLeafWeights, withWeightSet } from "../weight-sets";
import { classificationSource } from "./classification-source";
import { columnWithId, flatFileOf } from "./edit-layout";
import { describeCurrencies } from "./currencies";
import { columnFiguresOf, unshownLeafWeights } from "./figures";
import { flatSource } from "./flat-source";
import { flatTreeOf } from "./flat-tree";
import type { TableSource } from "./source";

/** 1, 1.1, 1.2, with as many digits as the largest family of the level needs. A grand total is 0. */
function numberedCodes({ size, parent, depth, levels }: Hierarchy, hasTotal: boolean): string[] {
  const counts = new Int32Array(size + 1);
  const digits = new Uint8Array(levels + 1);
  const ranks = parent.map((above) => ++counts[above + 1]);
  ranks.forEach((rank, at) => (digits[depth[at]] = Math.max(digits[depth[at]], String(rank).length)));
  const codes = hasTotal ? ["0".repeat(digits[1] || 1)] : [];
  const top = codes.length;
  for (let at = top; at < size; at++)
    codes.push((depth[at] > top ? `${codes[parent[at]]}.` : "") + String(ranks[at]).padStart(digits[depth[at]], "0"));
  return codes;
}

function leafWeights(source: TableSource, column: TableColumn): Float64Array {
  const { tree } = source;
  const figures = columnFiguresOf(source, column);
  if (figures.problem !== undefined) throw new Refusal(figures.problem);
  const currencies = figures.mixture?.message ?? (figures.data && describeCurrencies(figures.data));
  if (currencies) throw new Refusal(`${currencies} Weights must be in one unit.`);
  const weights = Float64Array.from(tree.ids, (_, at) => (isLeaf(tree, at) ? figures.at(at) : NaN));
  const negative = tree.codes.filter((_, at) => weights[at] < 0);
  if (negative.length === 0) return weights;
  const others = negative.length > 1 ? ` and ${negative.length - 1} more` : "";
  throw new Refusal(`A weight cannot be negative, and ${column.header} is for ${negative[0]}${others}.`);
}

/** The columns of the data at the leaves that their rows are, but for those that become the tree and the weights. */
function columnsOfRows(source: TableSource, weight: TableColumn, firstId: number, groups: string[]): DataColumn[] {
  const { tree, shape, columns, names, layout } = source;
  const isRead = ({ name }: DataColumn): boolean =>
    layout.columns.some((column) => column.source.toLowerCase().includes(name.toLowerCase()));
  const rowOf = Int32Array.from({ length: firstId + tree.size }, (_, id) =>
    id >= firstId && isLeaf(tree, id - firstId) ? shape.rows[shape.firstRow[id - firstId]] : -1,
  );
  return columns
    .filter((data) => data !== names && data !== columnFiguresOf(source, weight).data)
    .filter((data) => data.numbers || !groups.includes(data.name) || isRead(data))
    .map(({ name, texts, numbers }) => ({
      name,
      texts: Array.from(rowOf, (row) => texts[row] ?? ""),
      numbers: numbers && Float64Array.from(rowOf, (row) => numbers[row] ?? NaN),
    }));
}

const weightsName = ({ header }: TableColumn): string => `Weights of ${header}`;

/** Where the leaves are groups of rows, each keeps the figures that the table shows for it. */
function columnsOfGroups(source: TableSource, weight: TableColumn, firstId: number): DataColumn[] {
  const { tree, layout } = source;
  const shown = layout.columns.filter(
    (column) => column !== weight && !isShare(column.rule) && columnFiguresOf(source, column).data?.numbers !== null,
  );
  const named = new Map<string, (at: number) => number>();
  for (const column of shown) {
    named.set(column.formula ? column.header : column.source, columnFiguresOf(source, column).at);
    const weights = unshownLeafWeights(source, column);
    if (weights) named.set(weightsName(column), weights);
  }
  return [...named].map(([name, figureAt]) => {
    const numbers = Float64Array.from({ length: firstId + tree.size }, (_, id) =>
      id >= firstId && isLeaf(tree, id - firstId) ? figureAt(id - firstId) : NaN,
    );
    return { name, texts: Array.from(numbers, (value) => editableNumber(value)), numbers };
  });
}

/** The flat table's columns with their rules and formats, reading the classification's weights and labels. */
function carriedColumns(from: TableSource, to: TableSource, weight: TableColumn): TableColumn[] {
  const [, labels, weights] = to.columns;
  const weightData = columnFiguresOf(from, weight).data;
  function renamed(name: string): string | undefined {
    const data = findColumn(from.columns, name);
    if (!data) return weight.formula && name === weight.header ? weights.name : undefined;
    return data === weightData ? weights.name : data === from.names ? labels.name : undefined;
  }
  function carried(column: TableColumn): TableColumn {
    const { source, formula, header, rule } = column;
    if (column === weight) return { ...column, source: weights.name, formula: false };
    const ownWeights = !from.shape.rowsAreLeaves && unshownLeafWeights(from, column);
    const weightedBy = ownWeights ? weightsName(column) : (renamed(column.weightedBy) ?? column.weightedBy);
    if (!formula) return { ...column, weightedBy, source: renamed(source) ?? source };
    if (from.shape.rowsAreLeaves) return { ...column, weightedBy, source: renameColumns(source, renamed) };
    const { summarises } = columnFiguresOf(from, column);
    return {
      ...column,
      weightedBy,
      source: header,
      formula: false,
      rule: summarises || rule === "formula" ? "none" : rule,
    };
  }
  const columns = from.layout.columns.map(carried);
  const table = { ...to, layout: { ...to.layout, columns } };
  return columns.filter((column) => columnFiguresOf(table, column).problem === undefined);
}

/** The flat table's tree becomes the classification, weighted by one of its columns. */
export function makeClassification(document: Document, weightColumn: number): Change {
  const flat = flatFileOf(document);
  if (treeOf(document).size > 0) throw new Refusal("The project has a classification already.");
  const source = flatSource(flat);
  const { tree, groups, names, rowsAreLeaves } = flatTreeOf(flat);
  if (tree.size === 0) throw new Refusal("The table has no rows. Choose a grouping or a name column first.");
  const column = columnWithId(source, weightColumn);
  const weights = leafWeights(source, column);
  const hasTotal = flat.grouping.total !== null;
  const firstId = idCount(document);
  const nodes = numberedCodes(tree, hasTotal).map((code, at) => ({
    code,
    label: tree.labels[at],
    parent: tree.parent[at] < 0 ? -1 : firstId + tree.parent[at],
  }));
  const levels = [...(hasTotal ? ["Total"] : []), ...groups, ...(names ? [names.name] : [])];
  const grown = withClassification(withNodes(document, nodes).document, {
    levelNames: levels.map(defaultHeader),
    attributes: rowsAreLeaves
      ? columnsOfRows(source, column, firstId, groups)
      : columnsOfGroups(source, column, firstId),
  });
  const weighed = withLeafWeights(grown, weightSetOf(grown, null), weights);
  const set = weightSetOf(weighed, null);
  const made = withWeightSet(weighed, { ...set, imported: set.weights });
  const table = classificationSource(made);
  const columns = carriedColumns(source, table, column);
  return {
    document: table.withLayout(made, { nameColumn: flat.layout.nameColumn, columns, overrides: [] }),
    summary: `Make a classification from ${flat.name}`,
    origin: "import",
  };
}
