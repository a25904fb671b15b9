import { type DecimalMark, formatNumber } from "../../contract/number-format";
import type { NodeFigures } from "../../contract/table";
import { isShare, numberFormatOf, type TableColumn } from "../../contract/table-layout";
import { childrenOf } from "../../engine/hierarchy";
import { rowsUnder } from "../../engine/rollup/roll-up";
import { rowTitleOf } from "../../project/table/edit-cells";
import { columnFiguresOf, holdsText } from "../../project/table/figures";
import { isRow, type TableSource } from "../../project/table/source";
import { describeOverride, describeRule } from "../../sheets/table/describe";

function explainCell(source: TableSource, column: TableColumn, at: number, mark: DecimalMark): string {
  const figures = columnFiguresOf(source, column);
  const computed = figures.computed(at);
  if (figures.problem !== undefined) return figures.problem;
  if (computed !== undefined) return describeOverride(column, computed, mark);
  const rule = describeRule(column, figures);
  if (isShare(column.rule) || figures.data?.ofNode) return rule;
  if (isRow(source, at)) return column.formula ? column.source : "";
  if (figures.mixture?.mixed[at] && Number.isNaN(figures.at(at))) return figures.mixture.message;
  if (figures.summarises || !["sum", "mean", "weighted"].includes(column.rule)) return rule;
  if (figures.entered?.(at) === 0 && Number.isNaN(figures.at(at)))
    return `${rule}. The weights add up to 0, so there is none`;
  const children = column.rule === "weighted" ? [] : childrenOf(source.tree, at);
  const byRow = figures.byRow();
  const values =
    children.length > 0
      ? children.map((child) => figures.at(child))
      : Array.from(rowsUnder(source.shape, at), (row) => byRow[row] ?? NaN);
  const blanks = values.filter(Number.isNaN).length;
  const parts = children.length > 0 && !isRow(source, children[0]) ? ["subgroup", "subgroups"] : ["row", "rows"];
  const counted = values.length - blanks;
  return `${rule}, over ${counted.toLocaleString("en")} ${parts[Number(counted !== 1)]}${blanks > 0 ? `; ${blanks.toLocaleString("en")} blank skipped` : ""}`;
}

/** Each figure of one node, and why it is what it is. */
export function nodeFigures(source: TableSource, at: number, mark: DecimalMark): NodeFigures {
  const numeric = source.layout.columns.filter((column) => !holdsText(columnFiguresOf(source, column)));
  return {
    title: rowTitleOf(source, at),
    rowCount: rowsUnder(source.shape, at).length,
    figures: numeric.map((column) => ({
      header: column.header,
      text: formatNumber(columnFiguresOf(source, column).at(at), numberFormatOf(column.format), mark),
      explanation: explainCell(source, column, at, mark),
      overridden: columnFiguresOf(source, column).computed(at) !== undefined,
    })),
  };
}
