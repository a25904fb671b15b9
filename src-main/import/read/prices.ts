import { formatCount } from "../../contract/listed";
import { checkLimit } from "../../contract/limits";
import type { Offer, ReportProgress } from "../../contract/problem";
import type { PriceTable } from "../../engine/data";
import { NAME_JOINT, productName, someQuotes, spellingOf } from "../../engine/prices/table";
import { poolUnitValues } from "../../engine/prices/unit-values";
import { type PeriodSeries, readPeriods } from "../cells/period-series";
import { clean, isBlank, listed, quoted } from "../cells/text";
import { isMissing } from "../cells/numbers";
import { type Column, expectedRows } from "../detect/frame";
import type { Plan } from "../detect/plan";
import { asPartOfProduct, inNamingOrder, isCurrency } from "../detect/roles/price-columns";
import { readBody } from "./body";
import { Currencies, isBare } from "./currencies";
import { figureReader, notANumber, ZERO_IS_MISSING } from "./figures";
import { Growing } from "./growing";
import { Lines } from "./observations";
import { PeriodKeys } from "./period-keys";
import { numbered, Products } from "./products";
import { MOST_REPEATS, type Repeat, reportRepeats } from "./repeats";

const UNIT_VALUES: Offer = { label: "Pool them as unit values", fix: { unitValues: true } };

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
    what: `The price of ${productName(table, quote)} for ${periods[period[quote]]}`,
  }));
}

const inKeptPeriods = (table: PriceTable): PriceTable =>
  table.period.includes(-1) ? someQuotes(table, (quote) => table.period[quote] >= 0) : table;

function asUnitValues({ findings }: Plan, rows: PriceTable): PriceTable {
  if (!rows.quantity) {
    findings.problem("Unit values need a column of quantities, and there is none. Name it, or do without them.");
    return rows;
  }
  const unsold = rows.price.filter((price, row) => price > 0 && !(rows.quantity![row] > 0)).length;
  if (unsold > 0) findings.note(`Prices with no quantity are left out of the unit values: ${formatCount(unsold)}.`);
  return poolUnitValues(rows, (first) =>
    findings.problem(
      `The rows of ${productName(rows, first)} for ${rows.periods[rows.period[first]]} have different weights, and a unit value can have only one. Make them alike, or leave the column out.`,
      { code: rows.codes[rows.code[first]] },
    ),
  );
}

/** Rows of one product in one period are pooled, or counted where they need no identifier, or else refused. */
function oneQuoteEach(plan: Plan, rows: PriceTable, lines: Lines): PriceTable {
  if (plan.fixed.unitValues) return asUnitValues(plan, inKeptPeriods(rows));
  const repeats = repeatsIn(rows, lines);
  if (repeats.length > 0 && rows.basePrice) {
    if (plan.columns("product").length > 0)
      plan.findings.note(`${repeats[0].what} is given again. Each row has a base price, so each counts as a quote.`, {
        line: repeats[0].line,
      });
    return numbered(inKeptPeriods(rows));
  }
  reportRepeats(plan, repeats, rows.price.length, (column) => [
    ...(column ? [asPartOfProduct(plan.columns("product"), column)] : []),
    ...(rows.quantity ? [UNIT_VALUES] : []),
  ]);
  return inKeptPeriods(rows);
}

export function readPriceRows(
  plan: Plan,
  report?: ReportProgress,
): { prices: PriceTable; series: PeriodSeries; whole: boolean } {
  const { findings } = plan;
  const [{ at: codeAt }] = plan.columns("code");
  const priceColumns = plan.columns("price");
  const [weightColumn, quantityColumn, baseColumn, replacesColumn, adjustmentColumn] = (
    ["weight", "quantity", "base-price", "replaces", "adjustment"] as const
  ).map((role) => plan.columns(role).at(0));
  const currencyColumn = plan.frame.columns.find(isCurrency);
  const naming = inNamingOrder(plan.columns("product")).map(({ at }) => at);
  const products = new Products(codeAt, naming, naming.length === 0 || baseColumn !== undefined);
  const [keys, lines, figure, currencies] = [
    new PeriodKeys(plan),
    new Lines(),
    figureReader(plan),
    new Currencies(findings),
  ];
  const expected = expectedRows(plan.frame) * priceColumns.length;
  const [productOfQuote, keyOfQuote] = [new Growing(Int32Array, expected), new Growing(Int32Array, expected)];
  const [prices, weights, quantities, bases] = [priceColumns[0], weightColumn, quantityColumn, baseColumn].map(
    (column) => new Growing(Float64Array, column ? expected : 0),
  );
  const ties: { quote: number; replaces: string; adjustment: number }[] = [];
  const nameIn = (cells: string[]): string => products.nameIn(cells) || clean(cells[codeAt]);

  const amount = (cells: string[], at: number, line: number, noun: string, isPrice = false): number => {
    const value = figure(cells, at, line);
    if (value !== undefined && (value > 0 || Number.isNaN(value) || (value === 0 && !isPrice))) return value;
    if (value === 0 && plan.fixed.zeroIsMissing) return NaN;
    const what = `${noun} of ${nameIn(cells)}`;
    const rule = isPrice ? "must be above zero. Leave it blank if it is missing" : "cannot be negative";
    const message =
      value === undefined ? notANumber(plan, cells[at], what) : `The ${what} is ${value}, and a ${noun} ${rule}.`;
    findings.problem(message, { line, code: clean(cells[codeAt]), ...(value === 0 && { offers: [ZERO_IS_MISSING] }) });
    return NaN;
  };
  const tie = (cells: string[], priceCell: string, line: number): void => {
    const cell = replacesColumn ? clean(cells[replacesColumn.at]) : "";
    // A letter such as X marks a missing figure, but here it is a name.
    const old = isMissing(cell) && !/^\p{L}$/u.test(cell) ? "" : cell;
    const adjustment = adjustmentColumn ? figure(cells, adjustmentColumn.at, line) : NaN;
    const place = { line, code: clean(cells[codeAt]) };
    if (adjustment === undefined)
      findings.problem(notANumber(plan, cells[adjustmentColumn!.at], `adjustment of ${nameIn(cells)}`), place);
    else if (adjustment && cells[adjustmentColumn!.at].includes("%"))
      findings.problem(
        `The adjustment of ${nameIn(cells)} is a percentage. Give the amount that is added to the old price.`,
        place,
      );
    else if (old !== "") {
      const replaces = old.includes(NAME_JOINT) ? old : products.nameIn(cells, old);
      if (adjustment) currencies.seeAdjustment(cells[adjustmentColumn!.at], priceCell, line);
      if (adjustment && plan.layout === "wide" && spellingOf(replaces) === spellingOf(nameIn(cells)))
        findings.problem(
          `${replaces} replaces itself, but the row does not say in which period. Give the new size a row of its own.`,
          place,
        );
      ties.push({ quote: prices.length, replaces, adjustment: adjustment || 0 });
    } else if (adjustment)
      findings.problem(
        `${nameIn(cells)} has an adjustment but replaces nothing. Name the old product, or leave the column out.`,
        place,
      );
  };
  const quote = (cells: string[], line: number, product: number, key: number, { at }: Column): void => {
    if (product < 0 || key < 0) {
      const lacking = key < 0 ? "period" : isBlank(cells[codeAt]) ? "code" : "product";
      if (isBlank(cells[at])) findings.skip({ cells, line }, "a heading");
      else findings.problem(`This row has no ${lacking}. Give it one, or leave the row out.`, { line });
      return;
    }
    const price = amount(cells, at, line, "price", true);
    if (price > 0 && !isBare(cells[at])) currencies.seePrice(cells[at], line, prices.length);
    if (price > 0 && currencyColumn) currencies.seeName(cells[currencyColumn.at], line);
    // A row of a wide table names what it replaces once, for the period of its first price.
    if ((replacesColumn || adjustmentColumn) && (price > 0 || plan.layout !== "wide"))
      tie(cells, cells[at] ?? "", line);
    if (baseColumn) {
      const base = amount(cells, baseColumn.at, line, "base price", true);
      if (base > 0) currencies.seeBase(cells[baseColumn.at], cells[at] ?? "", price / base, line);
      bases.push(base);
    }
    productOfQuote.push(product);
    keyOfQuote.push(key);
    lines.push(line);
    prices.push(price);
    if (weightColumn) weights.push(amount(cells, weightColumn.at, line, "weight"));
    if (quantityColumn) quantities.push(amount(cells, quantityColumn.at, line, "quantity"));
  };
  const visit = (cells: string[], line: number): void => {
    const product = products.of(cells);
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
  const dated = ties
    .filter(({ quote: at }) => period[at] >= 0)
    .map(({ quote: at, ...rest }) => ({ ...rest, product: product[at], period: series.periods[period[at]] }));
  const rows: PriceTable = {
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
    ...(baseColumn && { basePrice: bases.finish() }),
    ...(replacesColumn && { ties: dated }),
  };
  const currency = currencies.finish(rows);
  if (baseColumn)
    findings.note(
      `Each price is compared with its ${quoted(baseColumn.name)}, so the indexes are since each basket's link.`,
    );
  if (products.respelled.length > 0) {
    const pairs = products.respelled.map(([name, first]) => `${quoted(name)} is ${quoted(first)}`);
    findings.note(`Names that differ only in letter case or spacing are read as one product: ${listed(pairs)}.`);
  }
  return { prices: oneQuoteEach(plan, currency ? { ...rows, currency } : rows, lines), series, whole };
}
