import { listed } from "../../contract/listed";
import type { Problem } from "../../contract/problem";
import { remember } from "../../engine/remember";
import type { Source } from "../document";
import { type Feeds, rowsByCode } from "./feeds";

/** By row and period of the source: 1 where it has a value. */
function cellsCovered({ data }: Source): Uint8Array {
  const covered = new Uint8Array(data.codes.length * data.periods.length);
  if (data.kind !== "prices") for (let i = 0; i < covered.length; i++) covered[i] = Number(data.values[i] > 0);
  else {
    for (let quote = 0; quote < data.price.length; quote++)
      if (data.price[quote] > 0) covered[data.code[quote] * data.periods.length + data.period[quote]] = 1;
  }
  return covered;
}

const RANKS = { "fixed-base": 0, "since-link": 0, "period-on-period": 1, prices: 2 };

function overlapOf(earlier: Source, later: Source, coverage: (source: Source) => Uint8Array): Problem[] {
  const [a, b] = [earlier.data, later.data];
  const rows = rowsByCode(a);
  const shared = b.periods.map((label, t) => [a.periods.indexOf(label), t]).filter(([t]) => t >= 0);
  const found: [code: string, period: string][] = [];
  b.codes.forEach((code, row) => {
    const other = rows.get(code);
    if (other === undefined) return;
    const [inA, inB] = [coverage(earlier), coverage(later)];
    const both = shared.find(([s, t]) => inA[other * a.periods.length + s] && inB[row * b.periods.length + t]);
    if (both) found.push([code, b.periods[both[1]]]);
  });
  if (found.length === 0) return [];
  const named = found.map(([code, period]) => `${code} from ${period}`);
  const winner = RANKS[a.kind] > RANKS[b.kind] ? earlier : later;
  const outcome =
    a.kind === "prices" && b.kind === "prices"
      ? b.numbered
        ? "The quotes have no identifier, so those of both files count."
        : `Their products are pooled, and where both price one, ${a.pooled && b.pooled ? "both enter its unit value" : `${later.name} is used`}.`
      : `Where both have a value, ${winner.name} is used.`;
  return [{ file: later.name, message: `It overlaps ${earlier.name} for ${listed(named)}. ${outcome}` }];
}

/** One problem for each pair of sources that both have data for some code in some period. */
export const overlapsOf = remember(({ sources, unlinked }: Feeds): Problem[] => {
  const areLinked = (...pair: Source[]): boolean =>
    unlinked !== null && pair.every(({ data }) => data.kind === "fixed-base");
  const coverage = remember(cellsCovered, sources.length);
  return sources.flatMap((later, i) =>
    sources.slice(0, i).flatMap((earlier) => (areLinked(earlier, later) ? [] : overlapOf(earlier, later, coverage))),
  );
});
