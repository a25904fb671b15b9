import type { PriceTable } from "../data";
import { sortPeriods } from "../periods";

function numbering(): { keys: Map<string, number>; of(key: string): number } {
  const keys = new Map<string, number>();
  return { keys, of: (key) => keys.get(key) ?? keys.set(key, keys.size).size - 1 };
}

/**
 * Joins price files, so that a product is matched from one to the next by its code and name. Where two give a quote for
 * the same product and period, the later file's is kept. A file with no weights counts each product as 1.
 */
export function mergePrices(tables: readonly PriceTable[]): PriceTable {
  if (tables.length === 1) return tables[0];
  const periods = sortPeriods([...new Set(tables.flatMap((table) => table.periods))]);
  const [codes, productKeys] = [numbering(), numbering()];
  const products: string[] = [];
  const most = tables.reduce((count, table) => count + table.price.length, 0);
  const [code, period, product] = [0, 1, 2].map(() => new Int32Array(most));
  const [price, weight, quantity] = [0, 1, 2].map(() => new Float64Array(most));
  const taken = periods.map(() => new Set<number>());
  let count = 0;
  for (const table of tables.toReversed()) {
    const codeOf = table.codes.map((text) => codes.of(text));
    const periodOf = table.periods.map((label) => periods.indexOf(label));
    const productOf = new Int32Array(table.products.length).fill(-1);
    for (let quote = 0; quote < table.price.length; quote++) {
      const local = table.product[quote];
      if (productOf[local] < 0) {
        productOf[local] = productKeys.of(`${codeOf[table.code[quote]]} ${table.products[local]}`);
        products[productOf[local]] = table.products[local];
      }
      const t = periodOf[table.period[quote]];
      if (taken[t].has(productOf[local])) continue;
      taken[t].add(productOf[local]);
      code[count] = codeOf[table.code[quote]];
      period[count] = t;
      product[count] = productOf[local];
      price[count] = table.price[quote];
      weight[count] = table.weight?.[quote] ?? 1;
      quantity[count++] = table.quantity?.[quote] ?? NaN;
    }
  }
  return {
    kind: "prices",
    codes: [...codes.keys.keys()],
    periods,
    products,
    code: code.subarray(0, count),
    period: period.subarray(0, count),
    product: product.subarray(0, count),
    price: price.subarray(0, count),
    weight: tables.some((table) => table.weight) ? weight.subarray(0, count) : null,
    quantity: tables.some((table) => table.quantity) ? quantity.subarray(0, count) : null,
  };
}

/**
 * Counts the quotes' periods among those of all the sources. A product is out of the sample in one that its file lacks,
 * so its next change is not added to the one that was imputed there.
 */
export function onPeriods(table: PriceTable, periods: string[]): PriceTable {
  const places = table.periods.map((label) => periods.indexOf(label));
  if (places.every((t, i) => t === i)) return table;
  return { ...table, periods, period: table.period.map((t) => places[t]) };
}
