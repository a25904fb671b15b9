import { PUBLISHED } from "../../contract/indexes-methods";
import { periodsIn } from "../../engine/indexes/calendar";
import type { Anchor } from "../../engine/indexes/price-index";
import { shiftedPeriod } from "../../engine/periods";
import type { Source } from "../document";
import type { Tree } from "../tree";
import { type Feeds, rowsByCode } from "./feeds";
import type { ScheduledBasket } from "./schedule";

/** The mean level, on 100, that the latest fixed-base source to have them all holds for a code in these periods. */
function publishedLevel(sources: Source["data"][], code: string, labels: string[]): number {
  for (const data of sources.toReversed()) {
    const row = data.kind === "fixed-base" ? rowsByCode(data).get(code) : undefined;
    if (row === undefined || data.kind !== "fixed-base") continue;
    const columns = labels.map((label) => data.periods.indexOf(label));
    const sum = columns.reduce((all, t) => all + (t < 0 ? NaN : data.values[row * data.periods.length + t]), 0);
    if (sum > 0) return (sum / labels.length) * (100 / data.scale);
  }
  return NaN;
}

interface Basis {
  tree: Tree;
  feeds: Feeds;
  baskets: ScheduledBasket[];
  /** The periods at whose prices a lone set of weights is valued. */
  valuedAt: number[];
}

/** Where the index is pinned. Null leaves it on its own reference, as does a period that lies outside it. */
export function anchorOf(
  reference: string | null,
  sources: Source[],
  { tree, feeds, baskets, valuedAt }: Basis,
): Anchor | null {
  const { periods, kind } = feeds;
  const [{ link, version }] = baskets;
  if (reference !== PUBLISHED) {
    const own = kind === "fixed-base" ? [] : valuedAt;
    const named = reference === null ? own : periodsIn(periods, reference);
    return named[0] >= link ? { periods: named, levelOf: () => 100 } : null;
  }
  const at = valuedAt.length > 0 ? valuedAt : link >= 0 || kind === "fixed-base" ? [Math.max(0, link)] : [];
  const labels = at.length > 0 ? at.map((t) => periods[t]) : [shiftedPeriod(periods[0], -1) ?? ""];
  // Linked sources give their levels on the latest base.
  const tables = [...sources.map(({ data }) => data), ...(feeds.unlinked ? feeds.tables : [])];
  return { periods: at, levelOf: (node) => publishedLevel(tables, version.codes[tree.ids[node]] ?? "", labels) };
}
