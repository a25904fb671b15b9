import type { PriceTable } from "../data";
import { quotesAt } from "./table";

/**
 * Pools the rows of one product in a period as Σ p q / Σ q, leaving out those with no price or quantity. Where none is
 * left the price is blank. `onWeights` is told of two rows of one pool whose weights differ.
 */
export function poolUnitValues(rows: PriceTable, onWeights?: (first: number, row: number) => void): PriceTable {
  const { product, period, price, weight, basePrice } = rows;
  const places = rows.periods.map(() => new Map<number, number>());
  const firsts: number[] = [];
  const poolOf = product.map((own, row) => {
    const pools = places[period[row]];
    return pools.get(own) ?? pools.set(own, firsts.push(row) - 1).get(own)!;
  });
  const table = quotesAt(rows, Int32Array.from(firsts));
  const [spent, quantity, atBase] = [0, 1, 2].map(() => new Float64Array(firsts.length));
  const pooled = new Int32Array(firsts.length);
  poolOf.forEach((pool, row) => {
    if (weight && !Object.is(weight[row], weight[firsts[pool]])) onWeights?.(firsts[pool], row);
    const sold = rows.quantity![row];
    if (!(sold > 0 && price[row] > 0)) return;
    spent[pool] += price[row] * sold;
    quantity[pool] += sold;
    if (basePrice) atBase[pool] += basePrice[row] * sold;
    pooled[pool] += rows.pooled?.[row] ?? 1;
  });
  const perUnit = (sums: Float64Array): Float64Array => sums.map((sum, pool) => sum / quantity[pool]);
  return { ...table, price: perUnit(spent), quantity, pooled, ...(basePrice && { basePrice: perUnit(atBase) }) };
}
