import { formatNumber } from "../../contract/number-format";
import type { ReportProgress } from "../../contract/problem";
import type { ReviewColumn } from "../../contract/review-terms";
import { levelsWithin, sequence } from "../../engine/hierarchy";
import type { Report, ReportTable } from "../../project/review/report";
import { weightsSheet } from "../../sheets/review/report-weights";
import type { Sheet } from "../../sheets/sheet";
import { escapeHtml } from "../escape-html";
import { excerptOf } from "../excerpt";
import { pageContent } from "../html-page";
import { linesPicture } from "./lines-picture";
import style from "./report.css?raw";

const MOST_PRINTED_ROWS = 2000;
const PRINTED: ReviewColumn[] = ["old", "weight", "share", "change", "percent", "effect", "status", "rateEffect"];

/** The Effect column gets bars, to the left for a fall and to the right for a rise. */
function tableHtml({ title, columns, rows }: ReportTable): string {
  const heading = `<h2>${escapeHtml(title)}</h2>`;
  if (rows.length === 0) return `${heading}<p>None.</p>`;
  const barred = title === "Largest effects";
  const barOf = columns.findLastIndex(({ header }) => header === "Effect");
  const longest = barred ? Math.max(...rows.map((row) => Math.abs(Number(row[barOf])))) : 0;
  const bar = (effect: number): string => {
    const width = (50 * Math.abs(effect)) / longest;
    const place = `margin-left:${(effect < 0 ? 50 - width : 50).toFixed(1)}%;width:${width.toFixed(1)}%`;
    return `<td class="bar"><div class="${effect < 0 ? "fall" : "rise"}" style="${place}"></div></td>`;
  };
  const align = (column: number): string => (columns[column].format ? ' class="figure"' : "");
  const header = columns.map((column, i) => `<th scope="col"${align(i)}>${escapeHtml(column.header)}</th>`);
  const body = rows.map((row) => {
    const cells = row.map((value, i) => {
      const text = typeof value === "string" ? value : formatNumber(value, columns[i].format!);
      return `<td${align(i)}>${escapeHtml(text)}</td>`;
    });
    return `<tr>${cells.join("")}${barred ? bar(Number(row[barOf])) : ""}</tr>\n`;
  });
  return `${heading}<table aria-label="${escapeHtml(title)}">
<thead><tr>${header.join("")}${barred ? "<td></td>" : ""}</tr></thead>
<tbody>\n${body.join("")}</tbody></table>\n`;
}

/** As many whole levels as can be printed. */
function topLevels(sheet: Sheet): Sheet {
  const { tree } = sheet;
  const levels = levelsWithin(tree, MOST_PRINTED_ROWS);
  if (levels === tree.levels) return sheet;
  const kept = sequence(tree.size).filter((at) => tree.depth[at] < Math.max(1, levels));
  return {
    ...excerptOf(sheet, kept.subarray(0, MOST_PRINTED_ROWS)),
    title: "The top weights: the workbook has them all",
  };
}

export function reportPage(report: Report, progress?: ReportProgress): Iterable<string> {
  const { project, title, opening, summary, chart, index, ranked, briefChanges, remarks, method, weights } = report;
  const facts = summary.rows.map((row) => row.map((text) => escapeHtml(String(text))));
  const html = `<style>\n${style}</style>
<article class="review-report">
<p class="project">${escapeHtml(project)}</p>
<h1>${escapeHtml(title)}</h1>
<p class="opening">${escapeHtml(opening.join(" "))}</p>
<div class="lead">
<dl>${facts.map(([name, value]) => `<dt>${name}</dt><dd>${value}</dd>`).join("\n")}</dl>
${chart ? linesPicture(chart) : ""}
</div>
${[...ranked, briefChanges, ...remarks, ...(index ? [index] : []), method].map(tableHtml).join("")}
</article>\n`;
  return pageContent({ title, sections: [{ html }, topLevels(weightsSheet(weights, PRINTED))] }, progress);
}
