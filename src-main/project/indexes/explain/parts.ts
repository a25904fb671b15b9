import type { IndexesView } from "../../../contract/indexes";
import type { ExplainedChild } from "../../../contract/indexes-answers";
import { earlierPeriods } from "../../../engine/indexes/calendar";
import { basketIn, childrenEver, everWithin } from "../membership";
import { titleOf } from "../node-title";
import { averageOf, shownFigures, targetOf } from "../shown";
import { weightInMean } from "./own-steps";
import type { ExplainedCell } from "./view-steps";

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** Whose change the parts of a cell contribute to, and over what. */
export function contributionsIn({ figures, view, at }: ExplainedCell): { target: number; over: "period" | "year" } {
  const chosen = view.show === "contributions" ? targetOf(figures, view) : at;
  const overYear = view.over === "year" && (view.show === "contributions" || view.show === "rate");
  return { target: everWithin(figures, chosen)(at) ? chosen : at, over: overYear ? "year" : "period" };
}

/** The children that a group had in the periods over which its change is taken, each with what it brought while there. */
export function explainedChildren(cell: ExplainedCell): ExplainedChild[] {
  const { document, figures, view, at, t, column } = cell;
  const [series] = figures.sides;
  if (basketIn(figures, t).given[at]) return [];
  const { target, over } = contributionsIn(cell);
  const average = view.show === "fixed-base" ? undefined : averageOf(view);
  const parts: IndexesView = { name: "indexes", show: "contributions", over, average, to: figures.tree.ids[target] };
  const { columns, value } = shownFigures(document, figures, parts, (child, { tree }) => tree.parent[child] === at);
  const place = columns.findIndex(({ periods }) => periods.at(-1) === t);
  const since = average ? column.earlier?.[0] : over === "year" ? earlierPeriods(figures.periods, over)[t] : undefined;
  const values = new Float64Array(figures.periods.length);
  const last = Math.max(t, basketIn(figures, t).first);
  return childrenEver(figures, at, since !== undefined && since >= 0 ? since + 1 : last, last).map((child) => {
    const isChild = basketIn(figures, t).tree.parent[child] === at;
    series.values(child, values);
    return {
      node: titleOf(figures.tree, child),
      weight: isChild ? orNull(weightInMean(figures, series, child, t)) : null,
      value: isChild ? orNull(100 * values[t]) : null,
      contribution: orNull(value(child, place)),
      imputed: isChild && figures.imputed(child, t),
    };
  });
}
