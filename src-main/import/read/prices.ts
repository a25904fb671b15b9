import { checkLimit } from "../../contract/limits";
import type { ReportProgress } from "../../contract/problem";
import type { PriceTable } from "../../engine/data";
import { type PeriodSeries, readPeriods } from "../cells/period-series";
import { clean, isBlank } from "../cells/text";
import { type Column, expectedRows } from "../detect/frame";
import type { Plan } from "../detect/plan";
import { readBody } from "./body";
import { figureReader, notANumber, ZERO_IS_MISSING } from "./figures";
import { Growing } from "./growing";
import { Lines } from "./observations";
import { PeriodKeys } from "./period-keys";
import { MOST_REPEATS, type Repeat, reportRepeats } from "./repeats";

/** Numbers the products. One is known by its name within its code, since leaves may number their products alike. */
class Products {
  readonly codes: string[] = [];
  readonly names: string[] = [];
  readonly codeOf: number[] = [];
  private readonly byCode = new Map<string, { code: number; products: Map<string, number> }>();
  /** Files list products in the same order in each period, so the one that followed last time is tried first. */
  private readonly followers: number[] = [];
  private last = -1;

  /** -1 where the code or the name is blank. */
  of(codeCell: string, nameCell: string): number {
    const expected = this.last < 0 ? -1 : this.followers[this.last];
    if (expected >= 0 && this.names[expected] === nameCell && this.codes[this.codeOf[expected]] === codeCell)
      return (this.last = expected);
    const [code, name] = [clean(codeCell), clean(nameCell)];
    if (code === "" || name === "") return -1;
    if (!this.byCode.has(code)) this.byCode.set(code, { code: this.codes.push(code) - 1, products: new Map() });
    const leaf = this.byCode.get(code)!;
    let product = leaf.products.get(name);
    if (product === undefined) {
      product = this.names.push(name) - 1;
      leaf.products.set(name, product);
      this.codeOf.push(leaf.code);
      this.followers.push(-1);
    }
    if (this.last >= 0) this.followers[this.last] = product;
    return (this.last = product);
  }
}

function repeatsIn(table: PriceTable, lines: Lines): Repeat[] {
  const { product, period, products, periods } = table;
  const seen = new Uint8Array(Math.ceil((products.length * periods.length) / 8));
  const cellOf = (quote: number): number => product[quote] * periods.length + period[quote];
  const repeated: number[] = [];
  for (let quote = 0; quote < product.length && repeated.length < MOST_REPEATS; quote++) {
    if (period[quote] < 0) continue;
    const cell = cellOf(quote);
    if (seen[cell >>> 3] & (1 << (cell & 7))) repeated.push(quote);
    seen[cell >>> 3] |= 1 << (cell & 7);
  }
  const firsts = new Map(repeated.map((quote) => [cellOf(quote), -1]));
  for (let quote = 0; quote < (repeated.at(-1) ?? 0); quote++)
    if (period[quote] >= 0 && firsts.get(cellOf(quote)) === -1) firsts.set(cellOf(quote), quote);
  return repeated.map((quote) => ({
    first: lines.at(firsts.get(cellOf(quote))!),
    line: lines.at(quote),
    code: table.codes[table.code[quote]],
    what: `The price of ${products[product[quote]]} for ${periods[period[quote]]}`,
  }));
}

function inKeptPeriods(table: PriceTable): PriceTable {
  if (!table.period.includes(-1)) return table;
  const kept = (_: number, quote: number): boolean => table.period[quote] >= 0;
  return {
    ...table,
    code: table.code.filter(kept),
    period: table.period.filter(kept),
    product: table.product.filter(kept),
    price: table.price.filter(kept),
    weight: table.weight?.filter(kept) ?? null,
    quantity: table.quantity?.filter(kept) ?? null,
  };
}

export function readPriceRows(
  plan: Plan,
  report?: ReportProgress,
): { prices: PriceTable; series: PeriodSeries; whole: boolean } {
  const { findings } = plan;
  const [[{ at: codeAt }], [{ at: productAt }]] = [plan.columns("code"), plan.columns("product")];
  const [priceColumns, [weightColumn], [quantityColumn]] = [
    plan.columns("price"),
    plan.columns("weight"),
    plan.columns("quantity"),
  ];
  const [products, keys, lines, figure] = [new Products(), new PeriodKeys(plan), new Lines(), figureReader(plan)];
  const expected = expectedRows(plan.frame) * priceColumns.length;
  const [productOfQuote, keyOfQuote] = [new Growing(Int32Array, expected), new Growing(Int32Array, expected)];
  const [prices, weights, quantities] = [priceColumns[0], weightColumn, quantityColumn].map(
    (column) => new Growing(Float64Array, column ? expected : 0),
  );

  const amount = (cells: string[], at: number, line: number, noun: string): number => {
    const value = figure(cells, at, line);
    if (value !== undefined && (value > 0 || Number.isNaN(value) || (value === 0 && noun !== "price"))) return value;
    if (value === 0 && plan.fixed.zeroIsMissing) return NaN;
    const what = `${noun} of ${clean(cells[productAt])}`;
    const rule = noun === "price" ? "must be above zero. Leave it blank if it is missing" : "cannot be negative";
    const message =
      value === undefined ? notANumber(plan, cells[at], what) : `The ${what} is ${value}, and a ${noun} ${rule}.`;
    findings.problem(message, { line, code: clean(cells[codeAt]), ...(value === 0 && { offers: [ZERO_IS_MISSING] }) });
    return NaN;
  };
  const quote = (cells: string[], line: number, product: number, key: number, { at }: Column): void => {
    if (product < 0 || key < 0) {
      const lacking = key < 0 ? "period" : isBlank(cells[codeAt]) ? "code" : "product";
      if (isBlank(cells[at])) findings.skip({ cells, line }, "a heading");
      else findings.problem(`This row has no ${lacking}. Give it one, or leave the row out.`, { line });
      return;
    }
    productOfQuote.push(product);
    keyOfQuote.push(key);
    lines.push(line);
    prices.push(amount(cells, at, line, "price"));
    if (weightColumn) weights.push(amount(cells, weightColumn.at, line, "weight"));
    if (quantityColumn) quantities.push(amount(cells, quantityColumn.at, line, "quantity"));
  };
  const visit = (cells: string[], line: number): void => {
    const product = products.of(cells[codeAt] ?? "", cells[productAt] ?? "");
    if (plan.layout !== "wide") quote(cells, line, product, keys.of(cells, line), priceColumns[0]);
    else for (const column of priceColumns) quote(cells, line, product, keys.of(cells, line, column), column);
  };
  const whole = readBody(plan, { visit }, report);

  const series = readPeriods(keys.cells, "series", plan.fixed, findings);
  // A product takes a bit in each period, where a node takes 64.
  checkLimit(
    "values",
    Math.max(products.codes.length, Math.floor(products.names.length / 32)) * series.periods.length,
    findings.file,
  );
  const [product, period] = [productOfQuote.finish(), keyOfQuote.finish()];
  const code = new Int32Array(product.length);
  for (let at = 0; at < product.length; at++) {
    period[at] = series.positions[period[at]];
    code[at] = products.codeOf[product[at]];
  }
  const table: PriceTable = {
    kind: "prices",
    codes: products.codes,
    periods: series.periods,
    products: products.names,
    code,
    period,
    product,
    price: prices.finish(),
    weight: weightColumn ? weights.finish() : null,
    quantity: quantityColumn ? quantities.finish() : null,
  };
  reportRepeats(plan, repeatsIn(table, lines), product.length);
  return { prices: inKeptPeriods(table), series, whole };
}
