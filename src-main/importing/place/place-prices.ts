import type { PriceTable } from "../../engine/data";
import { codesOfProducts, spellingOf } from "../../engine/prices/table";
import type { Document } from "../../project/document";
import { calculationOf } from "../../project/indexes/calculation";
import { turnoverOf } from "../../project/prices/turnover";
import { someOf } from "../../project/prices/words";
import type { PendingFile } from "./pending-file";

/** A product that the project has under a name that differs only in letter case or spacing keeps that name. */
export function spelledAsBefore({ sources }: Document, pending: PendingFile, data: PriceTable): PriceTable {
  const tables = sources.flatMap((source) => (source.data.kind === "prices" ? source.data : []));
  if (tables.length === 0) return data;
  const known = new Map<string, string[]>();
  const keyOf = (code: string, name: string): string => `${code}\n${spellingOf(name)}`;
  for (const table of tables)
    codesOfProducts(table).forEach((code, product) => {
      const key = keyOf(table.codes[code], table.products[product]);
      known.set(key, [...(known.get(key) ?? []), table.products[product]]);
    });
  const codes = codesOfProducts(data);
  const respelled = new Set<string>();
  const products = data.products.map((name, product) => {
    const names = known.get(keyOf(data.codes[codes[product]], name));
    if (!names || names.includes(name)) return name;
    respelled.add(`"${name}" is "${names.at(-1)}"`);
    return names.at(-1)!;
  });
  if (respelled.size === 0) return data;
  pending.notes.push({
    file: pending.name,
    message: `Names that differ from earlier ones only in letter case or spacing are the same products: ${someOf([...respelled], String)}.`,
  });
  return { ...data, products };
}

/** The products that leave, enter or change leaf in the periods of a file that continues the project's prices. */
export function tellTurnover(document: Document, pending: PendingFile, { periods }: PriceTable): void {
  const quotes = calculationOf(document)?.feeds.quotes;
  const from = quotes?.table.periods.findIndex((label) => periods.includes(label)) ?? -1;
  if (!quotes || from < 0) return;
  const { changes, likely } = turnoverOf(quotes, from);
  for (const { kind, quotes: found, nouns, inWords } of [...changes, likely()])
    pending.count(kind, found, nouns, inWords);
}
