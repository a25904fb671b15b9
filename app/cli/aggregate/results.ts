import type { Over } from "../../../src-main/contract/indexes-methods";
import { sequence } from "../../../src-main/engine/hierarchy";
import type { Cells } from "../../../src-main/engine/indexes/rows";
import type { Document } from "../../../src-main/project/document";
import { type Calculation, calculate, type IndexFigures } from "../../../src-main/project/indexes/calculation";
import { effectsOf } from "../../../src-main/project/indexes/effect";
import { everWithin } from "../../../src-main/project/indexes/membership";
import { productContributions } from "../../../src-main/project/indexes/product-contributions";
import type { ShownFigures } from "../../../src-main/project/indexes/shown";
import type { Records } from "../../../src-main/sheets/records";
import type { Sheet } from "../../../src-main/sheets/sheet";

/** Named rows by periods, ready to be printed wide or long. */
export interface Result {
  title: string;
  key: "code" | "product";
  names: readonly string[];
  periods: string[];
  value: Cells;
  imputed(row: number, column: number): boolean;
}

function rowsWithin(figures: IndexFigures, target: number): Int32Array {
  return sequence(figures.tree.size).filter(everWithin(figures, target));
}

/** With a target, the rows are that node and all that were ever under it. */
export function viewResult(figures: IndexFigures, shown: ShownFigures, target: number | null): Result {
  const { codes } = figures.tree;
  const whole: Result = { ...shown, key: "code", names: codes, periods: shown.columns.map(({ label }) => label) };
  if (target === null) return whole;
  const rows = rowsWithin(figures, target);
  return {
    ...whole,
    names: Array.from(rows, (at) => codes[at]),
    value: (row, column) => shown.value(rows[row], column),
    imputed: (row, column) => shown.imputed(rows[row], column),
  };
}

export function effectResult(against: Document, after: Calculation, target: number): Result {
  const { tree, periods } = after;
  const effects = effectsOf(calculate(against), after, target, Array.from(sequence(periods.length)));
  const rows = rowsWithin(after, target);
  const codes = Array.from(rows, (at) => tree.codes[at]);
  const exact = effects.every(({ remainder }) => !remainder);
  return {
    title: "Effect of the change in weights, index points",
    key: "code",
    names: exact ? codes : [...codes, "(remainder)"],
    periods,
    value: (row, t) => (row < codes.length ? effects[t].of(rows[row]) : effects[t].remainder),
    imputed: (row, t) => row < codes.length && after.imputed(rows[row], t),
  };
}

export function productsResult(whole: Calculation, figures: IndexFigures, target: number, over: Over): Result {
  const contributions = productContributions(whole, figures, target, over);
  const { products } = contributions;
  const counts = new Map<string, number>();
  for (const { name } of products) counts.set(name, (counts.get(name) ?? 0) + 1);
  return {
    ...contributions,
    title: `Contributions of products over a ${over}, points`,
    key: "product",
    names: products.map(({ name, at }) => (counts.get(name) === 1 ? name : `${figures.tree.codes[at]}/${name}`)),
    periods: figures.periods,
  };
}

export function wideRecords({ title, key, names, periods, value }: Result): Records {
  return {
    title,
    header: [key, ...periods],
    rowCount: names.length,
    value: (row, column) => (column === 0 ? names[row] : value(row, column - 1)),
  };
}

export function longRecords(result: Result): Records {
  const { title, key, names, periods, value } = result;
  return {
    title,
    header: [key, "period", "value", "imputed"],
    rowCount: names.length * periods.length,
    value(line, field) {
      const [row, column] = [Math.floor(line / periods.length), line % periods.length];
      if (field < 2) return field === 0 ? names[row] : periods[column];
      return field === 2 ? value(row, column) : String(result.imputed(row, column));
    },
  };
}

export function summaryRecords({ title, tree, columns }: Sheet): Records {
  return {
    title,
    header: ["code", ...columns.slice(1).map(({ key }) => key)],
    rowCount: tree.size,
    value: (at, column) => (column === 0 ? tree.codes[at] : columns[column].value(at)),
  };
}
