import { Refusal } from "../../contract/problem";
import type { TableColumn } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { compileColumnFormula } from "../../engine/formula/compile";
import { findColumn, requireColumn } from "../../engine/formula/find-column";
import { type Evaluate, HoldsText } from "../../engine/formula/term";
import { rollUp, rowsUnder, type Weights } from "../../engine/rollup/roll-up";
import { remember } from "../remember";
import type { SourceColumn, TableSource } from "./source";

/** One column of a table, computed when it is first read. */
export interface Figures extends Weights {
  /** The column of the data that it shows. Absent for a formula. */
  data?: SourceColumn;
  /** Whether it is a formula that is computed for each group from its rows. */
  summarises: boolean;
  /** The shown column that it is weighted by. */
  weightedBy?: TableColumn;
  /** For an overridden position, what it would be otherwise. */
  computed(at: number): number | undefined;
  /** Why the column is empty. */
  problem?: string;
  /** The column of the data at fault, where the problem is that it holds text. */
  notNumbers?: DataColumn;
}

const NO_OVERRIDES: ReadonlyMap<number, number> = new Map();
const EMPTY: Figures = { summarises: false, byRow: new Float64Array(0), at: () => NaN, computed: () => undefined };

function once<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= compute());
}

function numbersIn(column: DataColumn): Float64Array {
  if (!column.numbers) throw new HoldsText(column, "so it cannot be rolled up");
  return column.numbers;
}

function eachRow({ places, shape }: TableSource, evaluate: Evaluate): Float64Array {
  const byRow = new Float64Array(places).fill(NaN);
  shape.rows.forEach((row) => (byRow[row] = evaluate(row, shape.rows)));
  return byRow;
}

function rolledUp(
  { shape }: TableSource,
  rowValues: () => Float64Array,
  rule: TableColumn["rule"],
  weights: Weights | null,
  overrides: ReadonlyMap<number, number>,
): Figures {
  const result = once(() => rollUp(shape, rowValues(), rule, weights, overrides));
  return {
    summarises: false,
    get byRow() {
      return result().byRow;
    },
    at: (at) => result().values[at],
    computed: (at) => (overrides.has(at) ? result().computed.get(at) : undefined),
  };
}

/** Each node is computed only when it is asked for: a median costs a sort, and most nodes are never in view. */
function summarised(source: TableSource, evaluate: Evaluate, overrides: ReadonlyMap<number, number>): Figures {
  const { size, parent } = source.tree;
  const [values, known] = [new Float64Array(size), new Uint8Array(size)];
  const byRow = once(() => eachRow(source, (row) => evaluate(row, Int32Array.of(row))));
  const compute = (at: number): number => {
    if (known[at]) return values[at];
    const rows = rowsUnder(source.shape, at);
    const onlyChild = known[parent[at]] && rowsUnder(source.shape, parent[at]).length === rows.length;
    values[at] = onlyChild ? values[parent[at]] : evaluate(-1, rows);
    known[at] = 1;
    return values[at];
  };
  return {
    summarises: true,
    get byRow() {
      return byRow();
    },
    at: (at) => overrides.get(at) ?? compute(at),
    computed: (at) => (overrides.has(at) ? compute(at) : undefined),
  };
}

/** The shown column that holds the weights, so that its rule and its overrides count. A summed one is preferred. */
function weightColumn({ layout, columns }: TableSource, name: string, busy: TableColumn[]): TableColumn | undefined {
  const data = findColumn(columns, name);
  const shown = layout.columns.filter(
    (other) =>
      !busy.includes(other) &&
      other.rule !== "none" &&
      (data ? !other.formula && findColumn(columns, other.source) === data : other.formula && other.header === name),
  );
  return shown.find((other) => other.rule === "sum") ?? shown.at(0);
}

/** `busy` holds the columns that are waiting for this one as their weights, so that no two wait for each other. */
function compute(source: TableSource, column: TableColumn, busy: TableColumn[]): Figures {
  const overrides = new Map<number, number>();
  for (const { node, column: id, value } of source.layout.overrides)
    if (id === column.id) overrides.set(source.locate(node), value);
  overrides.delete(-1);

  const formula = column.formula ? compileColumnFormula(column.source, source.columns) : undefined;
  if (formula?.summarises) return summarised(source, formula.evaluate, overrides);
  const data = formula ? undefined : requireColumn(source.columns, column.source);
  if (data && !data.numbers && column.rule === "none") return { ...EMPTY, data };
  const numbers = data && numbersIn(data);
  const rowValues = (): Float64Array => numbers ?? eachRow(source, formula!.evaluate);
  if (column.rule !== "weighted")
    return Object.assign(rolledUp(source, rowValues, column.rule, null, overrides), { data });

  const weightedBy = weightColumn(source, column.weightedBy, [...busy, column]);
  const hidden = weightedBy ? null : numbersIn(requireColumn(source.columns, column.weightedBy));
  const weights = hidden
    ? rolledUp(source, () => hidden, "sum", null, NO_OVERRIDES)
    : compute(source, weightedBy!, [...busy, column]);
  return Object.assign(rolledUp(source, rowValues, "weighted", weights, overrides), { data, weightedBy });
}

const knownFigures = remember((_source: TableSource) => new WeakMap<TableColumn, Figures>(), 2);

/** A column that cannot be computed, as when a new file lacks its data, is empty and says why. */
export function figuresOf(source: TableSource, column: TableColumn): Figures {
  const known = knownFigures(source);
  if (!known.has(column)) {
    try {
      known.set(column, compute(source, column, []));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      known.set(column, {
        ...EMPTY,
        problem: error.message,
        notNumbers: error instanceof HoldsText ? error.column : undefined,
      });
    }
  }
  return known.get(column)!;
}
