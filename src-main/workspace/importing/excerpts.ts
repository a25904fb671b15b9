import type { Content } from "../../contract/import-settings";
import type { Excerpt } from "../../contract/importing-plan";
import type {
  ClassificationTable,
  DataColumn,
  FlatTable,
  IndexTable,
  PriceTable,
  WeightTable,
} from "../../engine/data";
import { hierarchyOf, isLeaf } from "../../engine/hierarchy";
import { spanOf } from "../../engine/periods";
import { sumWeights } from "../../engine/sum-weights";
import { countOf } from "../../project/classification/nodes";
import type { Tables } from "../../importing/place/pending-file";

const MOST_ROWS = 100;
const MOST_COLUMNS = 30;
const MOST_DECIMALS = 6;

interface Column {
  name: string;
  figures: boolean;
  cell(row: number): string | number | null;
}

const texts = (name: string, cell: (row: number) => string): Column => ({ name, figures: false, cell });
const figures = (name: string, value: (row: number) => number): Column => ({
  name,
  figures: true,
  cell: (row) => (Number.isFinite(value(row)) ? Number(value(row).toPrecision(12)) : null),
});

/** The first and the last of many, since a misread period shows at the ends. */
function ends(columns: Column[]): Column[] {
  return columns.length <= 5 ? columns : [...columns.slice(0, 2), texts("…", () => "…"), ...columns.slice(-2)];
}

function decimalsOf(cell: string | number | null): number {
  return typeof cell === "number" ? (cell.toFixed(MOST_DECIMALS).replace(/0*$/, "").split(".")[1]?.length ?? 0) : 0;
}

function excerpt(content: Content, caption: string, rowCount: number, columns: Column[]): Excerpt {
  const rows = Array.from({ length: Math.min(rowCount, MOST_ROWS) }, (_, row) => ({
    depth: 0,
    group: false,
    cells: columns.map((column) => column.cell(row)),
  }));
  const headers = columns.map((column, i) => ({
    name: column.name,
    decimals: column.figures ? Math.max(0, ...rows.map(({ cells }) => decimalsOf(cells[i]))) : null,
  }));
  return { content, caption, columns: headers, rows, moreRows: rowCount - rows.length };
}

const ofData = (columns: readonly DataColumn[]): Column[] =>
  columns
    .slice(0, MOST_COLUMNS)
    .map(({ name, texts: cells, numbers }) =>
      numbers ? figures(name, (row) => numbers[row]) : texts(name, (row) => cells[row]),
    );

/** A series id says nothing by itself, so its label goes with it where the file has one. */
function codesWith(codes: readonly string[], labels: Tables["labels"]): Column {
  return texts("Code", (row) => {
    const label = labels?.get(codes[row]) ?? "";
    return label.startsWith(codes[row]) ? label : `${codes[row]} ${label}`.trim();
  });
}

function ofClassification({ codes, labels, parents, weights, attributes }: ClassificationTable): Excerpt {
  const tree = hierarchyOf(parents);
  const summed = weights && sumWeights(tree, weights).weights;
  const labelled = labels.some((label, at) => label !== "" && label !== codes[at]);
  const paths = codes.every((code, at) => code === labels[at] || code.endsWith(`/${labels[at]}`));
  const caption = `${countOf(tree.size, "node")}, ${countOf(tree.leaves, "leaf", "leaves")}, ${countOf(tree.levels, "level")}`;
  const plain = excerpt("classification", caption, tree.size, [
    texts(labelled ? "Label" : "Code", (at) => labels[at] || codes[at]),
    ...(summed ? [figures("Weight", (at) => summed[at])] : []),
    ...(labelled && !paths ? [texts("Code", (at) => codes[at])] : []),
    ...ofData(attributes),
  ]);
  return { ...plain, rows: plain.rows.map((row, at) => ({ ...row, depth: tree.depth[at], group: !isLeaf(tree, at) })) };
}

function ofWeights(tables: WeightTable[], labels: Tables["labels"]): Excerpt {
  const codes = [...new Set(tables.flatMap((table) => table.codes))];
  const starts = tables.flatMap(({ start }) => start ?? []);
  const sets =
    starts.length > 0 ? `${countOf(starts.length, "basket")}, ${spanOf(starts)}` : countOf(tables.length, "set");
  const columns = tables.map((table) => figures(table.name, (row) => table.weights[table.codes.indexOf(codes[row])]));
  return excerpt("weights", `${countOf(codes.length, "code")}, ${sets}`, codes.length, [
    codesWith(codes, labels),
    ...ends(columns),
  ]);
}

const periodsIn = (periods: string[]): string => `${countOf(periods.length, "period")}, ${spanOf(periods)}`;

function ofIndexes({ codes, periods, values }: IndexTable, labels: Tables["labels"]): Excerpt {
  const columns = periods.map((label, t) => figures(label, (row) => values[row * periods.length + t]));
  return excerpt("indexes", `${countOf(codes.length, "series", "series")}, ${periodsIn(periods)}`, codes.length, [
    codesWith(codes, labels),
    ...ends(columns),
  ]);
}

function ofPrices(table: PriceTable): Excerpt {
  const { codes, periods, products, price, weight, quantity } = table;
  const caption = `${countOf(price.length, "price")} of ${countOf(products.length, "product")}, ${periodsIn(periods)}`;
  return excerpt("prices", caption, price.length, [
    texts("Period", (row) => periods[table.period[row]]),
    texts("Code", (row) => codes[table.code[row]]),
    texts("Product", (row) => products[table.product[row]]),
    figures("Price", (row) => price[row]),
    ...(table.basePrice ? [figures("Base price", (row) => table.basePrice![row])] : []),
    ...(weight ? [figures("Weight", (row) => weight[row])] : []),
    ...(quantity ? [figures("Quantity", (row) => quantity[row])] : []),
  ]);
}

function ofTable({ rowCount, columns }: FlatTable): Excerpt {
  return excerpt(
    "table",
    `${countOf(rowCount, "row")}, ${countOf(columns.length, "column")}`,
    rowCount,
    ofData(columns),
  );
}

export function excerptsOf({ classification, weights, series, table, labels }: Tables): Excerpt[] {
  const inTree = weights.length === 1 && classification?.weights;
  return [
    classification && ofClassification(classification),
    weights.length > 0 && !inTree ? ofWeights(weights, labels) : null,
    series && (series.kind === "prices" ? ofPrices(series) : ofIndexes(series, labels)),
    table && ofTable(table),
  ].filter((one) => one !== null);
}
