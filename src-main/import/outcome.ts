import { spanOf } from "../engine/periods";
import type { Trial } from "./detect/trial";

const SHOWN_FIGURES = 3;

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
const shown = (figures: ArrayLike<number>): string[] =>
  Array.from(figures, (figure) => (Number.isNaN(figure) ? "blank" : String(Number(figure.toPrecision(7)))));

/** How a reading turns out, in a line that tells it from the other answers to a question. */
export function describeOutcome({ plan, contents }: Trial): string | undefined {
  const { classification, weights: [weights] = [], indexes, prices, table } = contents;
  const parts: string[] = [];
  if (classification) {
    const groups = new Set(classification.parents.filter((parent) => parent >= 0)).size;
    parts.push(`${counted(classification.codes.length - groups, "leaf", "leaves")} in ${counted(groups, "group")}`);
  }
  if (weights) {
    const rows = [...weights.codes.keys()].filter((row) => !Number.isNaN(weights.weights[row])).slice(0, 2);
    parts.push(rows.map((row) => `${weights.codes[row]} weighs ${shown([weights.weights[row]])[0]}`).join(", "));
  }
  if (indexes?.codes.length && indexes.periods.length > 0) {
    const { codes, periods, values, kind, scale } = indexes;
    const chained = values.subarray(0, periods.length).reduce((level, value) => level * (value / scale || 1), 100);
    const ending = kind === "period-on-period" ? `, and chains to ${shown([chained])[0]}` : "";
    const latest = values.subarray(Math.max(0, periods.length - SHOWN_FIGURES), periods.length);
    parts.push(
      `${counted(codes.length, "series", "series")}, ${spanOf(periods)}`,
      `${codes[0]} ends ${shown(latest).join(", ")}${ending}`,
    );
  }
  if (prices?.periods.length) parts.push(`${counted(prices.products.length, "product")}, ${spanOf(prices.periods)}`);
  if (table) parts.push(`${counted(table.rowCount, "row")} of ${counted(table.columns.length, "column")}`);
  const told = parts.filter(Boolean).join("; ");
  return told === "" ? undefined : plan.frame.whole ? told : `In the first rows: ${told}`;
}
