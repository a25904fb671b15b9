import { checkLimit } from "../../contract/limits";
import type { IndexTable, PriceTable } from "../../engine/data";
import { joinIndexes } from "../../engine/indexes/merge-indexes";
import { sortPeriods } from "../../engine/periods";
import { revisePrices } from "../../engine/prices/merge-prices";
import { NumberedList } from "../../engine/numbered-list";
import type { Source } from "../../project/document";
import { rowsByCode } from "../../project/indexes/feeds";

type Series = Source["data"];

/** The file's values win. A blank in the file erases no index. Both are of one kind. */
export function mergedSeries(old: Series, data: Series): Series {
  if (old.kind === "prices" || data.kind === "prices") return revisePrices(old as PriceTable, data as PriceTable);
  const periods = sortPeriods([...new Set([...old.periods, ...data.periods])]);
  checkLimit("values", new Set([...old.codes, ...data.codes]).size * periods.length);
  return joinIndexes([old, data], periods);
}

/** Called with a value's name, and what it was and is. The name is made only if it is asked for. */
type Visit = (name: () => string, before: number, after: number) => void;

function visitIndexes(old: IndexTable, data: IndexTable, visit: Visit): void {
  const rows = rowsByCode(old);
  const shared = data.periods.map((label, t) => [old.periods.indexOf(label), t]).filter(([was]) => was >= 0);
  data.codes.forEach((code, row) => {
    const oldRow = rows.get(code);
    if (oldRow === undefined) return;
    for (const [was, t] of shared) {
      const after = data.values[row * data.periods.length + t] * (old.scale / data.scale);
      if (after > 0) visit(() => `${code}, ${data.periods[t]}`, old.values[oldRow * old.periods.length + was], after);
    }
  });
}

function visitPrices(old: PriceTable, data: PriceTable, visit: Visit): void {
  const productName = (table: PriceTable, quote: number): string =>
    [table.codes[table.code[quote]], table.products[table.product[quote]]].filter(Boolean).join(", ");
  const names = new NumberedList();
  /** Numbers each product alike in both tables, looking its name up once. */
  function numberer(table: PriceTable): (quote: number) => number {
    const known = new Int32Array(table.products.length).fill(-1);
    return (quote) => {
      const product = table.product[quote];
      if (known[product] < 0) known[product] = names.placeOf(productName(table, quote));
      return known[product];
    };
  }
  const [inOld, inData] = [numberer(old), numberer(data)];
  const prices = new Map(
    old.periods.filter((label) => data.periods.includes(label)).map((label) => [label, [] as number[]]),
  );
  const [oldPrices, dataPrices] = [old, data].map(({ periods }) => periods.map((label) => prices.get(label)));
  old.price.forEach((price, quote) => {
    const inPeriod = oldPrices[old.period[quote]];
    if (inPeriod) inPeriod[inOld(quote)] = price;
  });
  data.price.forEach((price, quote) => {
    const inPeriod = dataPrices[data.period[quote]];
    const name = (): string => `${productName(data, quote)}, ${data.periods[data.period[quote]]}`;
    if (inPeriod) visit(name, inPeriod[inData(quote)] ?? NaN, price);
  });
}

const MOST_NAMED = 100;
const shown = (value: number): string => (Number.isNaN(value) ? "blank" : String(Number(value.toPrecision(10))));

/** The values that the file gives anew, in periods that the source has already. Without `blanks`, only over a value. */
export function revisionsOf(old: Series, data: Series, blanks = true): { count: number; examples: string[] } {
  const revisions = { count: 0, examples: [] as string[] };
  const visit: Visit = (name, before, after) => {
    if (Object.is(before, after) || Math.abs(after - before) <= 1e-12 * before) return;
    if (!blanks && Number.isNaN(before)) return;
    if (revisions.count++ < MOST_NAMED) revisions.examples.push(`${name()}: ${shown(before)} → ${shown(after)}`);
  };
  if (old.kind === "prices") visitPrices(old, data as PriceTable, visit);
  else visitIndexes(old, data as IndexTable, visit);
  return revisions;
}
