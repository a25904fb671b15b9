import type { FixedBaseTable, IndexTable } from "../data";
import type { LeafIndexes, Span } from "./plan";

/** By period: the one that a direct index compares it with, which is its basket's link or else the first. */
export function linksOf(baskets: readonly Span[], periodCount: number): number[] {
  const links = Array.from({ length: periodCount }, () => 0);
  for (const { first, end, link } of baskets) links.fill(Math.max(0, link), first, end);
  return links;
}

/** X(t) / X(L), for a table that has all the periods. */
export function overLinks(table: FixedBaseTable, links: readonly number[]): IndexTable {
  const { length } = links;
  const values = table.values.map((value, i, all) => value / all[i - (i % length) + links[i % length]]);
  return { ...table, kind: "since-link", values, scale: 1 };
}

/** Values since the links, as changes on the period before. */
export function asChanges({ rows, scale }: LeafIndexes, links: readonly number[]): LeafIndexes {
  const changes = rows.map((row) => row?.map((value, t) => value / (links[t] >= t - 1 ? scale : row[t - 1])));
  return { kind: "period-on-period", rows: changes, scale: 1 };
}
