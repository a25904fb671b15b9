// Sources are tied to nodes by code. These steps keep each series with its node while the tree changes.
import { checkLimit } from "../../contract/limits";
import type { IndexTable, PriceTable } from "../../engine/data";
import type { Document, Source } from "../document";
import { remember } from "../remember";
import { freeCode } from "./free-code";
import type { Inheritance } from "./node-weights";

export const codesWithData = remember((sources: readonly Source[]): ReadonlySet<string> => {
  const codes = new Set<string>();
  for (const { data } of sources) for (const code of data.codes) codes.add(code);
  return codes;
});

/** A source that is left with no series goes too. */
function withData(document: Document, change: (data: Source["data"]) => Source["data"]): Document {
  const sources = document.sources.flatMap((source) => {
    const data = change(source.data);
    return data === source.data ? source : data.codes.length > 0 ? { ...source, data } : [];
  });
  const same = sources.length === document.sources.length && sources.every((one, i) => one === document.sources[i]);
  return same ? document : { ...document, sources };
}

/** Where a source already has a series under a new code, that one is set aside under another, and shows as a problem. */
export function withSeriesRecoded(document: Document, renamed: ReadonlyMap<string, string>): Document {
  if (renamed.size === 0) return document;
  return withData(document, (data) => {
    const arriving = new Set(data.codes.flatMap((code) => renamed.get(code) ?? []));
    if (arriving.size === 0) return data;
    const taken = (code: string): boolean => arriving.has(code) || codesWithData(document.sources).has(code);
    const codes = data.codes.map(
      (code) => renamed.get(code) ?? (arriving.has(code) ? freeCode(`${code} (former)`, taken) : code),
    );
    return { ...data, codes };
  });
}

/** A series of the new table: its code, and the row of the old table that it repeats. */
type Pick = [code: string, row: number];

function pickIndexes(table: IndexTable, picks: Pick[]): IndexTable {
  const width = table.periods.length;
  checkLimit("values", picks.length * width);
  const values = new Float64Array(picks.length * width);
  picks.forEach(([, row], i) => values.set(table.values.subarray(row * width, (row + 1) * width), i * width));
  return { ...table, codes: picks.map(([code]) => code), values };
}

/** A second copy of a leaf's quotes gets products of its own, since a product has one quote in a period. */
function pickPrices(table: PriceTable, picks: Pick[]): PriceTable {
  const heirs = table.codes.map((): number[] => []);
  picks.forEach(([, row], i) => heirs[row].push(i));
  const count = table.code.reduce((sum, row) => sum + heirs[row].length, 0);
  checkLimit("rows", count);
  const [code, product, quotes] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const products: string[] = [];
  const productsOf = picks.map(() => new Map<number, number>());
  let next = 0;
  for (let quote = 0; quote < table.code.length; quote++) {
    const old = table.product[quote];
    for (const heir of heirs[table.code[quote]]) {
      if (!productsOf[heir].has(old)) productsOf[heir].set(old, products.push(table.products[old]) - 1);
      product[next] = productsOf[heir].get(old)!;
      code[next] = heir;
      quotes[next++] = quote;
    }
  }
  const figures = (values: Float64Array): Float64Array => new Float64Array(count).map((_, i) => values[quotes[i]]);
  return {
    ...table,
    codes: picks.map(([name]) => name),
    products,
    code,
    product,
    period: quotes.map((quote) => table.period[quote]),
    price: figures(table.price),
    weight: table.weight && figures(table.weight),
    quantity: table.quantity && figures(table.quantity),
  };
}

/**
 * Gives each code in `copies` the series of another, unless it has data of its own, and then takes out the series of
 * the `removed` codes.
 */
export function withSeriesCopied(
  document: Document,
  copies: readonly (readonly [to: string, from: string])[],
  removed: ReadonlySet<string> = new Set(),
): Document {
  const present = codesWithData(document.sources);
  const wanted = copies.filter(([to, from]) => present.has(from) && !present.has(to));
  if (wanted.length === 0 && removed.size === 0) return document;
  return withData(document, (data) => {
    const rows = new Map(data.codes.map((code, row) => [code, row]));
    const kept = [...rows].filter(([code]) => !removed.has(code));
    const added = wanted.flatMap(([to, from]): Pick[] => (rows.has(from) ? [[to, rows.get(from)!]] : []));
    if (added.length === 0 && kept.length === rows.size) return data;
    return data.kind === "prices" ? pickPrices(data, kept.concat(added)) : pickIndexes(data, kept.concat(added));
  });
}

export function withoutSeries(document: Document, codes: Iterable<string>): Document {
  return withSeriesCopied(document, [], new Set(codes));
}

/** A leaf's corrections, and its rule for missing values, are part of its series, so its heirs get them too. */
export function withMethodInherited(document: Document, inheritances: readonly Inheritance[]): Document {
  const { rules, corrections } = document.method;
  if (rules.length === 0 && corrections.length === 0) return document;
  const heirsOf = new Map(inheritances.map(({ from, heirs }) => [from, heirs]));
  const inherited = <Entry extends { node: number }>(entries: Entry[]): Entry[] =>
    entries.flatMap((entry) => heirsOf.get(entry.node)?.map((node) => ({ ...entry, node })) ?? []);
  const method = {
    ...document.method,
    rules: rules.concat(inherited(rules.filter(({ rule }) => rule !== "supplied"))),
    corrections: corrections.concat(inherited(corrections)),
  };
  return { ...document, method };
}
