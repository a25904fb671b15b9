// Sources are tied to nodes by code. These steps keep each series with its node while the tree changes.
import type { IndexTable, PriceTable } from "../../engine/data";
import { someQuotes } from "../../engine/prices/table";
import { remember } from "../../engine/remember";
import { type Document, idCount, type Source } from "../document";
import { sameItems } from "../same-items";
import { versionOf } from "../tree";
import { freeCode } from "./free-code";
import type { Succession } from "./node-weights";
import { type NewNode, padded, withNodes, withVersion } from "./nodes";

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
  return sameItems(sources, document.sources) ? document : { ...document, sources };
}

function withPriceEditsRecoded(document: Document, renamed: ReadonlyMap<string, string>): Document {
  const { priceCorrections, ties } = document.method;
  if (![...priceCorrections, ...ties].some(({ code }) => renamed.has(code))) return document;
  const recoded = <Edit extends { code: string }>(edit: Edit): Edit => ({
    ...edit,
    code: renamed.get(edit.code) ?? edit.code,
  });
  return {
    ...document,
    method: { ...document.method, priceCorrections: priceCorrections.map(recoded), ties: ties.map(recoded) },
  };
}

/** Recodes series. One that already has a new code is renamed `code (former)`, and so shows as data with no leaf. */
export function withSeriesRecoded(document: Document, renamed: ReadonlyMap<string, string>): Document {
  if (renamed.size === 0) return document;
  return withData(withPriceEditsRecoded(document, renamed), (data) => {
    const arriving = new Set(data.codes.flatMap((code) => renamed.get(code) ?? []));
    if (arriving.size === 0) return data;
    const taken = (code: string): boolean => arriving.has(code) || codesWithData(document.sources).has(code);
    const codes = data.codes.map(
      (code) => renamed.get(code) ?? (arriving.has(code) ? freeCode(`${code} (former)`, taken) : code),
    );
    return { ...data, codes };
  });
}

function someIndexes(table: IndexTable, rows: number[]): IndexTable {
  const width = table.periods.length;
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, i) => values.set(table.values.subarray(row * width, (row + 1) * width), i * width));
  return { ...table, codes: rows.map((row) => table.codes[row]), values };
}

function somePrices(table: PriceTable, rows: number[]): PriceTable {
  const places = new Int32Array(table.codes.length).fill(-1);
  rows.forEach((row, i) => (places[row] = i));
  const kept = someQuotes(table, (quote) => places[table.code[quote]] >= 0);
  return { ...kept, codes: rows.map((row) => table.codes[row]), code: kept.code.map((row) => places[row]) };
}

export function withoutSeries(document: Document, codes: Iterable<string>): Document {
  const removed = new Set(codes);
  return withData(document, (data) => {
    const rows = data.codes.flatMap((code, row) => (removed.has(code) ? [] : row));
    if (rows.length === data.codes.length) return data;
    return data.kind === "prices" ? somePrices(data, rows) : someIndexes(data, rows);
  });
}

/** Each successor of a merged leaf gets a copy of its parts. The copies follow the series of the originals. */
function withPartsCopied(document: Document, successions: readonly Succession[]): [Document, Succession[]] {
  const { parts, parents, codes, labels, order } = versionOf(document);
  const partsUnder = new Map<number, number[]>();
  for (const id of parts) (partsUnder.get(parents[id]) ?? partsUnder.set(parents[id], []).get(parents[id])!).push(id);
  const nodes: NewNode[] = [];
  function copy(holder: number, successor: number, prefix: string): void {
    for (const part of partsUnder.get(holder) ?? []) {
      const count = nodes.push({
        code: `${prefix}/${codes[part]}`,
        label: labels[part],
        parent: successor,
        like: part,
      });
      copy(part, codes.length + count - 1, prefix);
    }
  }
  for (const { from, successors } of successions)
    for (const successor of successors) copy(from, successor, codes[successor]);
  if (nodes.length === 0) return [document, []];
  const { document: grown, ids } = withNodes(document, nodes);
  const weightSets = grown.weightSets.map((set) => {
    const partWeights = padded(set.partWeights, idCount(grown));
    ids.forEach((id, i) => (partWeights[id] = partWeights[nodes[i].like!]));
    return { ...set, partWeights };
  });
  const changed = withVersion({ ...grown, weightSets }, { order, parts: Int32Array.from([...parts, ...ids]) });
  return [changed, ids.map((id, i) => ({ from: nodes[i].like!, successors: [id] }))];
}

/**
 * A leaf's successors follow its series until they have data of their own. Its corrections, and its rule for missing values,
 * are part of that series, so they get those too.
 */
export function withSeriesPassedOn(before: Document, direct: readonly Succession[]): Document {
  if (direct.length === 0) return before;
  const [document, ofParts] = withPartsCopied(before, direct);
  const successions = [...direct, ...ofParts];
  const follows = new Int32Array(idCount(document)).fill(-1);
  follows.set(versionOf(document).follows);
  for (const { from, successors } of successions) for (const successor of successors) follows[successor] = from;
  const changed = withVersion(document, { follows });
  const { rules, corrections } = document.method;
  if (rules.length === 0 && corrections.length === 0) return changed;
  const successorsOf = new Map<number, readonly number[]>();
  for (const { from, successors } of successions)
    successorsOf.set(from, successorsOf.get(from)?.concat(successors) ?? successors);
  const inherited = <Entry extends { node: number }>(entries: Entry[]): Entry[] =>
    entries.flatMap((entry) => successorsOf.get(entry.node)?.map((node) => ({ ...entry, node })) ?? []);
  const ownData = (node: number): boolean => codesWithData(document.sources).has(versionOf(document).codes[node]);
  const isOld = (node: number): boolean => versionOf(document).codes[node] === versionOf(document).codes[follows[node]];
  const method = {
    ...document.method,
    rules: rules.concat(inherited(rules.filter(({ rule }) => rule !== "supplied"))),
    corrections: corrections.concat(inherited(corrections).filter(({ node }) => isOld(node) || !ownData(node))),
  };
  return { ...changed, method };
}
