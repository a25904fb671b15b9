import type { PriceTable } from "../data";
import { NumberedList } from "../numbered-list";
import { sortPeriods } from "../periods";
import { tiesOf } from "./replacements";
import { codesOfProducts, findQuotes, someQuotes } from "./table";
import { poolUnitValues } from "./unit-values";

/** Every quote of the tables, the last table's first, with the place of the table that each came from. */
function stacked(tables: readonly PriceTable[], apart: boolean): { table: PriceTable; origin: Int32Array } {
  const periods = sortPeriods([...new Set(tables.flatMap((table) => table.periods))]);
  const [codes, productKeys] = [new NumberedList(), new NumberedList()];
  const products: string[] = [];
  const ties: PriceTable["ties"] = [];
  const count = tables.reduce((sum, table) => sum + table.price.length, 0);
  const any = (key: keyof PriceTable): boolean => tables.some((table) => table[key]);
  const [code, period, product, origin] = [0, 1, 2, 3].map(() => new Int32Array(count));
  const price = new Float64Array(count);
  const weight = any("weight") ? new Float64Array(count).fill(1) : null;
  const quantity = any("quantity") ? new Float64Array(count).fill(NaN) : null;
  const basePrice = any("basePrice") ? new Float64Array(count).fill(NaN) : null;
  const pooled = any("pooled") ? new Int32Array(count).fill(1) : null;
  // Earlier products keep their numbers, so that a row of the grid stays the same product when a file is added.
  const productsOf = tables.map((table, from) => {
    const overlaps = tables
      .slice(0, from)
      .some((other) => other.periods.some((label) => table.periods.includes(label)));
    const suffix = apart && table.numbered && overlaps ? ` of file ${from + 1}` : "";
    return codesOfProducts(table).map((own, local) => {
      if (own < 0) return -1;
      const number = productKeys.placeOf(`${codes.placeOf(table.codes[own])} ${table.products[local]}${suffix}`);
      products[number] = table.products[local] + suffix;
      return number;
    });
  });
  let end = 0;
  for (let from = tables.length - 1; from >= 0; from--) {
    const table = tables[from];
    const codeOf = table.codes.map((text) => codes.placeOf(text));
    const periodOf = table.periods.map((label) => periods.indexOf(label));
    const productOf = productsOf[from];
    price.set(table.price, end);
    if (table.weight) weight!.set(table.weight, end);
    if (table.quantity) quantity!.set(table.quantity, end);
    if (table.basePrice) basePrice!.set(table.basePrice, end);
    if (table.pooled) pooled!.set(table.pooled, end);
    for (let quote = 0; quote < table.price.length; quote++, end++) {
      code[end] = codeOf[table.code[quote]];
      period[end] = periodOf[table.period[quote]];
      product[end] = productOf[table.product[quote]];
      origin[end] = from;
    }
    const later = tables.slice(from + 1).filter((other) => other.ties);
    const named = tiesOf(table);
    // A later row that could name a replacement, and does not, withdraws the tie.
    const superseded = later.map((other) => findQuotes(other, named));
    named.forEach((tie, i) => {
      const own = productKeys.placeOf(`${codes.placeOf(tie.code)} ${tie.product}`);
      const { period: label, replaces, adjustment } = tie;
      if (superseded.every((quotes) => quotes[i] < 0))
        ties.push({ product: own, period: label, replaces, adjustment: adjustment! });
    });
  }
  const currency = tables.find((table) => table.currency)?.currency;
  const table: PriceTable = {
    kind: "prices",
    codes: codes.items(),
    periods,
    products,
    code,
    period,
    product,
    price,
    weight,
    quantity,
    ...(basePrice && { basePrice }),
    ...(pooled && { pooled }),
    ...(any("ties") && { ties }),
    ...(any("numbered") && { numbered: true }),
    ...(currency && { currency }),
  };
  return { table, origin };
}

function withoutRepeats(table: PriceTable): PriceTable {
  const taken = table.periods.map(() => new Set<number>());
  return someQuotes(table, (quote) => {
    const products = taken[table.period[quote]];
    return products.size < products.add(table.product[quote]).size;
  });
}

/**
 * Joins the prices of several sources, so that a product is matched from one to the next by its code and name. Where two
 * give one product in one period, unit values are pooled, quotes with no identifier all count, and otherwise the later
 * source's is kept. A file with no weights counts each product as 1.
 */
export function mergePrices(tables: readonly PriceTable[]): PriceTable {
  if (tables.length === 1) return tables[0];
  const { table } = stacked(tables, true);
  return tables.every(({ pooled }) => pooled) ? poolUnitValues(table) : withoutRepeats(table);
}

/** A source with a later file's quotes, which stand in for its own. Those with no identifier do so a leaf at a time. */
export function revisePrices(old: PriceTable, later: PriceTable): PriceTable {
  const { table, origin } = stacked([old, later], false);
  if (!table.numbered) return withoutRepeats(table);
  const latest = new Int32Array(table.codes.length * table.periods.length);
  return someQuotes(table, (quote) => {
    const cell = table.period[quote] * table.codes.length + table.code[quote];
    return (latest[cell] ||= origin[quote]) === origin[quote];
  });
}

/**
 * Counts the quotes' periods among those of all the sources. A product is out of the sample in one that its file lacks,
 * so its next change is not added to the one that was imputed there. Quotes in other periods are dropped.
 */
export function onPeriods(table: PriceTable, periods: string[]): PriceTable {
  const places = table.periods.map((label) => periods.indexOf(label));
  if (places.every((t, i) => t === i)) return table;
  const period = table.period.map((t) => places[t]);
  return someQuotes({ ...table, periods, period }, (quote) => period[quote] >= 0);
}
