import { someOf } from "../../contract/listed";
import type { PriceTable } from "../../engine/data";
import { grouped } from "../../engine/grouped";
import { sequence } from "../../engine/hierarchy";
import { type Tie, tiesOf } from "../../engine/prices/replacements";
import { codesOfProducts, findQuotes, NAME_JOINT, spellingOf } from "../../engine/prices/table";
import type { Document } from "../../project/document";
import { calculationOf } from "../../project/indexes/calculation";
import { surveyed } from "../../project/prices/collected";
import { describeTie } from "../../project/prices/edits";
import { turnoverOf } from "../../project/prices/turnover";
import { quoteInWords } from "../../project/prices/words";
import type { PendingFile } from "./pending-file";

const keyOf = (code: string, name: string): string => `${code}\n${spellingOf(name)}`;
const firstPart = (name: string): string => name.split(NAME_JOINT)[0];

function productsOf(table: PriceTable): { code: string; name: string }[] {
  const codes = codesOfProducts(table);
  return table.products.map((name, product) => ({ code: table.codes[codes[product]], name }));
}

/**
 * A product keeps the name that the project has for it, where the two differ only in letter case or spacing, or where
 * one of them adds a column such as the outlet, and no other product of the leaf could be meant.
 */
export function namedAsBefore({ sources }: Document, pending: PendingFile, data: PriceTable): PriceTable {
  const old = sources.flatMap((source) => (source.data.kind === "prices" ? productsOf(source.data) : []));
  if (old.length === 0) return data;
  const fresh = productsOf(data);
  const known = grouped(old, ({ code, name }) => keyOf(code, name));
  const [oldByFirstPart, freshByFirstPart] = [old, fresh].map((all) =>
    grouped(all, ({ code, name }) => keyOf(code, firstPart(name))),
  );
  const renamed = new Set<string>();
  const products = fresh.map(({ code, name }) => {
    const kin = keyOf(code, firstPart(name));
    const only = [...new Set(oldByFirstPart.get(kin)?.map((product) => product.name))];
    const isSole = only.length === 1 && freshByFirstPart.get(kin)!.length === 1;
    const byPart = isSole && only[0].includes(NAME_JOINT) !== name.includes(NAME_JOINT) ? only : [name];
    const names = known.get(keyOf(code, name))?.map((product) => product.name) ?? byPart;
    if (names.includes(name)) return name;
    renamed.add(`"${name}" is "${names.at(-1)}"`);
    return names.at(-1)!;
  });
  if (renamed.size === 0) return data;
  pending.notes.push({
    file: pending.name,
    message: `Names that differ from earlier ones only in letter case or spacing, or by a column, are the same products: ${someOf([...renamed], String)}.`,
  });
  return { ...data, products };
}

/** A file with no weights that is added to weighted prices takes each product's last. A new product's is blank. */
export function weightedAsBefore(old: PriceTable, pending: PendingFile, data: PriceTable): PriceTable {
  if (!old.weight || data.weight) return data;
  const latest = new Int32Array(old.products.length).fill(-1);
  old.product.forEach((product, quote) => {
    if (!(old.period[latest[product]] > old.period[quote])) latest[product] = quote;
  });
  const last = new Map(productsOf(old).map(({ code, name }, i) => [`${code}\n${name}`, old.weight![latest[i]]]));
  const weights = productsOf(data).map(({ code, name }) => last.get(`${code}\n${name}`) ?? NaN);
  pending.notes.push({ file: pending.name, message: "It has no weights, so each product keeps its last one." });
  return { ...data, weight: Float64Array.from(data.product, (product) => weights[product]) };
}

/** What a file changes in the periods that its source has already, other than the prices that it gives. */
export function tellOverlap(pending: PendingFile, old: PriceTable, data: PriceTable, replace: boolean): void {
  const periodIn = old.periods.map((label) => data.periods.indexOf(label));
  if (periodIn.every((t) => t < 0)) return;
  const codes = new Set(data.codes);
  const hasCode = old.codes.map((code) => codes.has(code));
  const given = new Map(productsOf(data).map(({ code, name }, product) => [`${code}\n${name}`, product]));
  const productIn = productsOf(old).map(({ code, name }) => given.get(`${code}\n${name}`) ?? -1);
  const rows = data.periods.map(() => new Uint8Array(data.products.length));
  data.product.forEach((product, quote) => (rows[data.period[quote]][product] = 1));
  const lacking = sequence(old.price.length).filter(
    (quote) =>
      periodIn[old.period[quote]] >= 0 &&
      hasCode[old.code[quote]] &&
      old.price[quote] > 0 &&
      !rows[periodIn[old.period[quote]]][productIn[old.product[quote]]],
  );
  const goes = replace || old.numbered || data.numbered;
  pending.count(
    goes ? "removed" : "unmatched",
    Array.from(lacking),
    goes
      ? ["earlier price is not in the file", "earlier prices are not in the file"]
      : ["earlier price is not in the file, and still counts", "earlier prices are not in the file, and still count"],
    (quote) => quoteInWords(old, quote),
  );
  if (!data.ties) return;
  const inWords = (tie: Tie): string => `${tie.product} in ${tie.period}: ${describeTie(tie)}`;
  const [was, now] = [tiesOf(old), tiesOf(data)];
  const inFile = findQuotes(data, was);
  const before = new Set(was.filter((_, i) => inFile[i] >= 0).map(inWords));
  const after = new Set(now.filter(({ period }) => old.periods.includes(period)).map(inWords));
  const nouns: [string, string] = ["earlier replacement", "earlier replacements"];
  pending.count(
    "removed",
    [...before].filter((tie) => !after.has(tie)),
    nouns,
  );
  pending.count(
    "added",
    [...after].filter((tie) => !before.has(tie)),
    nouns,
  );
}

/** The products that leave, enter or change leaf in the periods of a file that continues the project's prices. */
export function tellTurnover(
  before: Document,
  document: Document,
  pending: PendingFile,
  { periods }: PriceTable,
): void {
  const quotes = calculationOf(document)?.feeds.quotes;
  const from = quotes?.table.periods.findIndex((label) => periods.includes(label)) ?? -1;
  if (!quotes || from < 0) return;
  const { changes, likely } = turnoverOf(quotes, from);
  for (const { kind, quotes: found, nouns, inWords } of [...changes, likely()])
    pending.count(kind, found, nouns, inWords);
  const earlier = surveyed(quotes).moved.length === 0 && calculationOf(before)?.feeds.quotes;
  if (!earlier) return;
  const kept = new Set(quotes.table.periods.filter((label) => !periods.includes(label)));
  pending.count(
    "changed",
    surveyed(earlier).moved.filter(([quote]) => kept.has(earlier.table.periods[earlier.table.period[quote]])),
    [
      "earlier change of leaf is no longer followed, as two leaves now share a product's name",
      "earlier changes of leaf are no longer followed, as two leaves now share a product's name",
    ],
    ([quote]) => quoteInWords(earlier.table, quote),
  );
}
