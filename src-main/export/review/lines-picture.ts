import { formatNumber } from "../../contract/number-format";
import type { ReviewChart } from "../../contract/review-answers";
import { escapeHtml } from "../escape-html";

const PLOT = { left: 52, right: 432, top: 28, bottom: 188 };
const LINES = [
  { key: "before", name: "Before", stroke: 'stroke="#5d626d" stroke-dasharray="5 3"' },
  { key: "after", name: "After", stroke: 'stroke="#3453d1"' },
] as const;

/** The index before and after, as a picture that needs no script and prints as it shows. */
export function linesPicture(chart: ReviewChart): string {
  const values = [...chart.before, ...chart.after].filter((value) => value !== null);
  if (values.length === 0 || chart.periods.length < 2) return "";
  const least = values.reduce((a, b) => Math.min(a, b));
  const range = values.reduce((a, b) => Math.max(a, b)) - least || 1;
  const x = (i: number): string => (PLOT.left + ((PLOT.right - PLOT.left) * i) / (chart.periods.length - 1)).toFixed(1);
  const y = (value: number): string => (PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - least)) / range).toFixed(1);
  const rules = [least, least + range / 2, least + range].map(
    (value) =>
      `<path d="M${PLOT.left} ${y(value)}H${PLOT.right}" stroke="#e6e7ea"/>` +
      `<text x="${PLOT.left - 6}" y="${y(value)}" dy="4" text-anchor="end">${formatNumber(value, { decimals: 2 })}</text>`,
  );
  const lines = LINES.map(({ key, name, stroke }, place) => {
    const line = chart[key];
    const path = line.map((value, i) => (value === null ? "" : `${line[i - 1] ? "L" : "M"}${x(i)} ${y(value)}`));
    const legend = PLOT.left + 90 * place;
    return `<path d="${path.join("")}M${legend} 10h24" fill="none" stroke-width="1.6" ${stroke}/><text x="${legend + 30}" y="14">${name}</text>`;
  });
  return `<svg viewBox="0 0 440 210" role="img" aria-label="The index before and after" font-size="11" fill="#5d626d">
${rules.join("")}${lines.join("")}
<text x="${PLOT.left}" y="205">${escapeHtml(chart.periods[0])}</text>
<text x="${PLOT.right}" y="205" text-anchor="end">${escapeHtml(chart.periods.at(-1)!)}</text>
</svg>`;
}
