import { type DecimalMark, editableNumber, formatNumber } from "../../contract/number-format";
import type { CellLook } from "../../contract/cells";
import { type Colouring, defaultHeader, numberFormatOf, type TableColumn } from "../../contract/table-layout";
import type { Figures } from "../../project/table/figures";

/** How a group gets its value. */
export function describeRule(column: TableColumn, { summarises, data, weightedBy }: Figures): string {
  if (summarises) return column.source;
  if (data?.numbers === null) return "Text";
  const weights = weightedBy?.header ?? defaultHeader(column.weightedBy);
  const rule = { sum: "Sum", mean: "Mean", weighted: `Mean weighted by ${weights}`, none: "Rows only" }[column.rule];
  return column.formula ? `${column.source} for each row. ${rule}` : rule;
}

export function describeOverride(column: TableColumn, computed: number, mark: DecimalMark): string {
  return `Overridden. The computed value is ${formatNumber(computed, numberFormatOf(column.format), mark) || "missing"}.`;
}

/** Thresholds are in the unit that the column shows. A figure that shows as zero has no sign, and so no colour. */
export function colourOf(column: TableColumn, value: number, mark: DecimalMark): CellLook | undefined {
  const { colouring, format } = column;
  if (colouring.by === "none" || Number.isNaN(value)) return undefined;
  const shown = Number((value * (numberFormatOf(format).scale ?? 1)).toPrecision(15));
  if (colouring.by === "thresholds") return bandOf(colouring, shown, mark);
  if (Number(shown.toFixed(format.decimals)) === 0) return undefined;
  return { tone: shown > 0 === colouring.reversed ? "bad" : "good" };
}

function bandOf(
  { below, thresholds }: Colouring & { by: "thresholds" },
  value: number,
  mark: DecimalMark,
): CellLook | undefined {
  const rising = thresholds.toSorted((a, b) => a.from - b.from);
  const [floor, ceiling] = [rising.findLast(({ from }) => from <= value), rising.find(({ from }) => from > value)];
  const tone = floor ? floor.tone : below;
  if (!tone) return undefined;
  const [from, to] = [floor, ceiling].map((bound) => bound && editableNumber(bound.from, mark));
  return { tone, tip: from && to ? `From ${from} to below ${to}` : from ? `${from} or more` : to && `Below ${to}` };
}
