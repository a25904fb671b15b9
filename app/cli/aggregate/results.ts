import type { Over } from "../../../src-main/contract/indexes-methods";
import { Refusal } from "../../../src-main/contract/problem";
import { sequence } from "../../../src-main/engine/hierarchy";
import type { Cells } from "../../../src-main/engine/indexes/rows";
import type { Document } from "../../../src-main/project/document";
import { type Calculation, calculate, type Figures } from "../../../src-main/project/indexes/calculation";
import { effectsOf } from "../../../src-main/project/indexes/effect";
import { productContributions } from "../../../src-main/project/indexes/product-contributions";
import type { ShownFigures } from "../../../src-main/project/indexes/shown";
import type { Records } from "../../../src-main/sheets/records";

/** Named rows by periods, ready to be printed wide or long. */
export interface Result {
  title: string;
  key: "code" | "product";
  names: readonly string[];
  periods: string[];
  value: Cells;
  imputed(row: number, column: number): boolean;
}

/** With a target, the rows are that node and all under it. */
export function viewResult({ tree }: Figures, shown: ShownFigures, target: number | null): Result {
  const whole: Result = { ...shown, key: "code", names: tree.codes, periods: shown.columns.map(({ label }) => label) };
  if (target === null) return whole;
  return {
    ...whole,
    names: tree.codes.slice(target, tree.end[target]),
    value: (row, column) => shown.value(target + row, column),
    imputed: (row, column) => shown.imputed(target + row, column),
  };
}

export function effectResult(against: Document, after: Calculation, target: number): Result {
  const { tree, periods } = after;
  const effects = effectsOf(calculate(against), after, target, Array.from(sequence(periods.length)));
  const codes = tree.codes.slice(target, tree.end[target]);
  const exact = effects.every(({ remainder }) => !remainder);
  return {
    title: "Effect of the change in weights, index points",
    key: "code",
    names: exact ? codes : [...codes, "(remainder)"],
    periods,
    value: (row, t) => (row < codes.length ? effects[t].of(target + row) : effects[t].remainder),
    imputed: (row, t) => row < codes.length && after.imputed(target + row, t),
  };
}

export function productsResult({ data }: Calculation, figures: Figures, target: number, over: Over): Result {
  if (!data.elementary) throw new Refusal("None of the prices belongs to a leaf, so no product contributes.");
  const contributions = productContributions(figures, data.elementary, target, over);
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
