import { Refusal } from "../../contract/problem";
import { isShare, type ShareRule, type TableColumn } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { type ColumnFormula, compileColumnFormula, compileOnFigures } from "../../engine/formula/compile";
import { callsIn, columnsIn } from "../../engine/formula/parse";
import { type Evaluate, finite, HoldsText } from "../../engine/formula/term";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { type Overrides, type RolledUp, rollUp, rollUpWeighted, rowsUnder } from "../../engine/rollup/roll-up";
import { Sum } from "../../engine/rollup/sum";
import { once, rememberWeakly } from "../../engine/remember";
import { describeCurrencies, type MixedCurrencies, mixedCurrenciesOf } from "./currencies";
import { mergedCoverage } from "./merged-coverage";
import { isRow, scopeOf, type SourceColumn, type TableSource } from "./source";

/** One column of a table, computed when it is first read. */
export interface ColumnFigures {
  /** By position, with overrides. */
  at: (at: number) => number;
  /** For an overridden position, what it would be otherwise. */
  computed: (at: number) => number | undefined;
  /** By place in the data. */
  byRow: () => Float64Array;
  /** The column of the data that it shows. Absent for a formula and for a share. */
  data?: SourceColumn;
  /** Whether it is a formula that is computed for each group from its rows. */
  summarises: boolean;
  /** The shown, summed column that holds its weights, or that it is a share of. */
  base?: TableColumn;
  /** For a weighted mean: the weight with which a node enters the means above it. */
  entered?: (at: number) => number;
  mixture?: MixedCurrencies;
  /** Why the column is empty. */
  problem?: string;
  /** The column of the data at fault, where the problem is that it holds text. */
  notNumbers?: DataColumn;
}

type Values = Pick<ColumnFigures, "at" | "computed">;

/** What a column holds before any rule applies. */
interface ColumnContent extends Pick<ColumnFigures, "byRow" | "data"> {
  formula?: ColumnFormula;
  /** The columns of the data whose amounts go into it. */
  reads: DataColumn[];
}

const NO_OVERRIDES: Overrides = new Map();
const EMPTY: ColumnFigures = {
  summarises: false,
  byRow: () => new Float64Array(0),
  at: () => NaN,
  computed: () => undefined,
};

function dataContent(data: SourceColumn): ColumnContent {
  const { numbers } = data;
  if (!numbers) throw new HoldsText(data, "so it cannot be rolled up");
  return { data, reads: [data], byRow: () => numbers };
}

function columnContentOf(source: TableSource, column: TableColumn): ColumnContent {
  const { places, shape } = source;
  if (!column.formula) return dataContent(source.column(column.source));
  const formula = compileColumnFormula(column.source, scopeOf(source));
  const reads = columnsIn(formula.parsed, ["count", "distinct"]).map((name) => source.column(name));
  const currencies = callsIn(formula.parsed).includes("total") && reads.map(describeCurrencies).find(Boolean);
  if (currencies) throw new Refusal(`${currencies} So it has no total.`);
  const byRow = once(() => {
    const values = new Float64Array(places).fill(NaN);
    for (const row of (source.whole ?? source).shape.rows)
      values[row] = formula.evaluate(row, formula.summarises ? Int32Array.of(row) : shape.rows);
    return values;
  });
  return { formula, reads, byRow };
}

/** Reads a column by id, for merged leaves and their parts. Parts are no rows of the table, but keep their data. */
function ofParts({ shape }: TableSource, { formula, data }: ColumnContent): (id: number) => number {
  if (formula) return (id) => formula.evaluate(id, shape.rows);
  const numbers = data!.weightSet?.partWeights ?? data!.numbers!;
  return (id) => numbers[id] ?? NaN;
}

function overridesOf(source: TableSource, column: TableColumn | undefined): Overrides {
  const overrides = new Map<number, number>();
  for (const { node, column: id, value } of source.layout.overrides)
    if (id === column?.id) overrides.set(source.locate(node), value);
  overrides.delete(-1);
  return overrides;
}

/** For a rule under which the groups above roll up from an override. */
function rolled(result: () => RolledUp, overrides: Overrides): Values {
  return {
    at: (at) => result().values[at],
    computed: (at) => (overrides.has(at) ? result().computed.get(at) : undefined),
  };
}

/** For a rule under which each node is computed by itself, so that an override changes its own cell alone. */
function separate(compute: (at: number) => number, overrides: Overrides): Values {
  return {
    at: (at) => overrides.get(at) ?? compute(at),
    computed: (at) => (overrides.has(at) ? compute(at) : undefined),
  };
}

/** Each node is computed only when it is asked for: a median costs a sort, and most nodes are never in view. */
function summaries(source: TableSource, evaluate: Evaluate): (at: number) => number {
  const { size, parent } = source.tree;
  const [values, known] = [new Float64Array(size), new Uint8Array(size)];
  return (at) => {
    if (known[at]) return values[at];
    const rows = rowsUnder(source.shape, at);
    const onlyChild = known[parent[at]] && rowsUnder(source.shape, parent[at]).length === rows.length;
    values[at] = onlyChild ? values[parent[at]] : evaluate(-1, rows);
    known[at] = 1;
    return values[at];
  };
}

/** The shown columns that hold a column of the data as it is, a summed one first. */
export function columnsShowing(source: TableSource, data: DataColumn): TableColumn[] {
  return source.layout.columns
    .filter((other) => !other.formula && !isShare(other.rule) && source.findColumn(other.source) === data)
    .toSorted((a, b) => Number(b.rule === "sum") - Number(a.rule === "sum"));
}

/** The weights of a mean: a column of the data, or a formula column by its header. Only a sum's overrides count. */
function weightsOf(source: TableSource, name: string): ColumnContent & { base?: TableColumn; overrides: Overrides } {
  const formulas = source.layout.columns.filter((other) => other.formula && !isShare(other.rule));
  const formula = source.findColumn(name) ? undefined : formulas.find(({ header }) => header === name);
  const content = formula ? columnContentOf(source, formula) : dataContent(source.column(name));
  const shown = formula ?? columnsShowing(source, content.data!).at(0);
  const base = shown?.rule === "sum" ? shown : undefined;
  const overrides = new Map([...overridesOf(source, shown)].filter(([at]) => base ?? isRow(source, at)));
  return { ...content, base, overrides };
}

/** A column's figure for each group, as the table shows it. One that it does not show is summed. */
function groupFigures(source: TableSource, data: SourceColumn): (at: number) => number {
  if (data.ofNode) return data.ofNode.value;
  const shown = columnsShowing(source, data).at(0);
  const figures = shown
    ? columnFiguresOf(source, shown)
    : byRule(source, dataContent(data), { rule: "sum" }, NO_OVERRIDES);
  return (at) => figures.at(at);
}

function shareFigures(
  source: TableSource,
  content: ColumnContent,
  column: TableColumn,
  rule: ShareRule,
): ColumnFigures {
  const { tree, layout } = source;
  const base = content.data
    ? columnsShowing(source, content.data).find((other) => other.rule === "sum")
    : layout.columns.find((other) => other.formula && other.rule === "sum" && other.source === column.source);
  const sums = byRule(source, content, { rule: "sum" }, overridesOf(source, base));
  const currencies = rule === "share-of-total" && content.reads.map(describeCurrencies).find(Boolean);
  if (currencies) throw new Refusal(`${currencies} So it has no total.`);
  const total = once(() => {
    const sum = new Sum();
    const { whole } = source;
    const all = whole ? byRule(whole, content, { rule: "sum" }, overridesOf(whole, base)) : sums;
    for (const root of childrenOf((whole ?? source).tree, -1)) sum.add(all.at(root));
    return content.reads.some(describeCurrencies) ? NaN : sum.value;
  });
  const wholeOf = (at: number): number =>
    rule === "share-of-total" || tree.parent[at] < 0 ? total() : sums.at(tree.parent[at]);
  const values = separate((at) => finite(sums.at(at) / wholeOf(at)), overridesOf(source, column));
  return { ...values, summarises: false, byRow: content.byRow, base, mixture: sums.mixture };
}

type ColumnRule = Pick<TableColumn, "rule"> & Partial<Pick<TableColumn, "weightedBy">>;

function byRule(
  source: TableSource,
  content: ColumnContent,
  { rule, weightedBy = "" }: ColumnRule,
  overrides: Overrides,
): ColumnFigures {
  const { shape } = source;
  const { formula, data, byRow } = content;
  const common = { data, byRow, summarises: formula?.summarises ?? false };
  /** Blanks the groups that would mix currencies. */
  function inOneCurrency(values: Values, reads: DataColumn[], converted: Overrides): ColumnFigures {
    const mixture = mixedCurrenciesOf(shape, reads, converted);
    if (!mixture) return { ...common, ...values };
    return {
      ...common,
      mixture,
      at: (at) => (mixture.mixed[at] && !overrides.has(at) ? NaN : values.at(at)),
      computed: (at) => (mixture.mixed[at] && overrides.has(at) ? NaN : values.computed(at)),
    };
  }

  if (formula?.summarises)
    return inOneCurrency(separate(summaries(source, formula.evaluate), overrides), content.reads, NO_OVERRIDES);
  if (rule === "formula") {
    if (!formula) throw new Refusal("Only a formula column can apply its formula to a group's figures.");
    const ofGroup = compileOnFigures(formula.parsed, scopeOf(source), (read) => groupFigures(source, read));
    return {
      ...common,
      ...separate(ofGroup, overrides),
      mixture: mixedCurrenciesOf(shape, content.reads, NO_OVERRIDES),
    };
  }
  if (rule === "weighted") {
    const weights = weightsOf(source, weightedBy);
    const result = once(() => {
      const coverage =
        source.version && mergedCoverage(source.version, ofParts(source, content), ofParts(source, weights));
      return rollUpWeighted(
        shape,
        byRow(),
        { byRow: weights.byRow(), overrides: weights.overrides, coverage },
        overrides,
      );
    });
    const figures = inOneCurrency(rolled(result, overrides), [...content.reads, ...weights.reads], weights.overrides);
    return { ...figures, base: weights.base, entered: (at) => result().entered[at] };
  }
  const plain = rule === "sum" || rule === "mean" ? rule : "none";
  const result = once(() => rollUp(shape, byRow(), plain, overrides));
  return inOneCurrency(rolled(result, overrides), plain === "none" ? [] : content.reads, overrides);
}

function computeColumn(source: TableSource, column: TableColumn): ColumnFigures {
  const data = column.formula ? undefined : source.column(column.source);
  if (data?.ofNode) return { ...EMPTY, data, at: data.ofNode.value, byRow: () => data.numbers! };
  if (data && !data.numbers && column.rule === "none") return { ...EMPTY, data };
  const content = columnContentOf(source, column);
  if (isShare(column.rule) && !content.formula?.summarises) return shareFigures(source, content, column, column.rule);
  return byRule(source, content, column, overridesOf(source, column));
}

/** A column that cannot be computed, as when a new file lacks its data, is empty and says why. */
export const columnFiguresOf = rememberWeakly((source: TableSource, column: TableColumn): ColumnFigures => {
  try {
    return computeColumn(source, column);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...EMPTY, problem: error.message, notNumbers: error instanceof HoldsText ? error.column : undefined };
  }
});

/**
 * The weights with which leaves enter a weighted mean, where the table shows no column of them. A leaf that is a group of
 * rows, or a merger of leaves, enters with less than its whole weight if some of those have no value.
 */
export function unshownLeafWeights(source: TableSource, column: TableColumn): ColumnFigures["entered"] {
  const { tree } = source;
  const { base, entered, at: value } = columnFiguresOf(source, column);
  if (!entered || !base) return entered;
  const weights = columnFiguresOf(source, base);
  const differs = (at: number): boolean => !Number.isNaN(value(at)) && !Object.is(entered(at), weights.at(at));
  return tree.ids.some((_, at) => isLeaf(tree, at) && differs(at)) ? entered : undefined;
}

/** `ofNode` is tested first, because reading `numbers` of an index figure would compute it for every leaf. */
export const holdsText = ({ data }: ColumnFigures): boolean =>
  data !== undefined && !data.ofNode && data.numbers === null;
