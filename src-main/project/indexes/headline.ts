import { describeReference } from "../../contract/indexes-methods";
import type { Headline } from "../../contract/summary";
import { calendarOf } from "../../engine/indexes/calendar";
import { shiftedPeriod } from "../../engine/periods";
import { basketsOf } from "../baskets";
import type { Document } from "../document";
import { calculate, calculationOf, type IndexFigures } from "./calculation";
import { ratesOf } from "./changes";
import { yearOf100 } from "./proposals";

/** The latest period in which a node has an index, or -1. */
export function latestPeriod({ periods, level }: IndexFigures, at = 0): number {
  return periods.findLastIndex((_, t) => Number.isFinite(level(at, t)));
}

/** What is 100 in the index. Null where that is the sources' own reference, and they do not show which it is. */
export function referenceOf(document: Document): string | null {
  const calculation = calculate(document);
  const { anchor, baskets, periods, feeds, data } = calculation;
  const [{ link, set }] = baskets;
  const chosen = document.method.settings.reference;
  if (anchor && chosen !== null) return describeReference(chosen);
  if (basketsOf(document).length === 1 && set.reference !== null) return describeReference(set.reference);
  const opening = feeds.kind === "period-on-period" && calculation.level(0, 0) === 100 ? periods[0] : null;
  const before =
    feeds.kind === "fixed-base" ? yearOf100(data.imported, periods) : (opening ?? shiftedPeriod(periods[0], -1));
  const base = link >= 0 ? periods[link] : before;
  return base ? describeReference(base) : null;
}

/** The first root's index in the latest period, on the project's reference. Null where there is none. It never throws a refusal. */
export function headlineOf(document: Document): Omit<Headline, "before"> | null {
  const calculation = calculationOf(document);
  const t = calculation ? latestPeriod(calculation) : -1;
  if (!calculation || t < 0) return null;
  const { tree, periods, level } = calculation;
  const rate = calendarOf(periods) ? ratesOf(calculation, "year")(0, t) : NaN;
  return {
    label: tree.labels[0] || tree.codes[0],
    period: periods[t],
    value: level(0, t),
    reference: referenceOf(document),
    annualRate: Number.isFinite(rate) ? rate : null,
  };
}
