import { type DecimalMark, formatNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import type { FormulaCheck } from "../../contract/table";
import { compileColumnFormula } from "../../engine/formula/compile";
import { groupLabels, levelOf } from "../../engine/rollup/group-labels";
import { BLANK_LABEL } from "../../engine/rollup/group-rows";
import { scopeOf, type TableSource } from "../../project/table/source";
import { suggestedRule } from "../../project/table/suggested-rule";

const MOST_LISTED = 4;

function tryColumn(source: TableSource, text: string, mark: DecimalMark): FormulaCheck {
  const { rows } = source.shape;
  const { summarises, evaluate } = compileColumnFormula(text, scopeOf(source));
  const shown = (row: number): string => {
    const value = evaluate(row, rows);
    return (
      formatNumber(value, { decimals: Number.isInteger(value) ? 0 : Math.abs(value) < 1 ? 4 : 2 }, mark) || "missing"
    );
  };
  if (summarises) return { result: `Over all rows: ${shown(-1)}`, summarises };
  const rule = suggestedRule(source, text);
  const groups =
    rule === "formula" ? "It suits the same formula on a group's figures" : "Groups follow the column's rule";
  return { result: `For the first rows: ${Array.from(rows.subarray(0, 3), shown).join("; ")}. ${groups}.`, rule };
}

function tryGrouping({ columns, places }: TableSource, text: string): string {
  if (text.trim() === "") throw new Refusal("The condition is empty.");
  const counts = new Map<string, number>();
  for (const label of groupLabels(levelOf(text, columns), places)) counts.set(label, (counts.get(label) ?? 0) + 1);
  const listed = [...counts]
    .slice(0, MOST_LISTED)
    .map(([label, rows]) => `${label || BLANK_LABEL}: ${rows} ${rows === 1 ? "row" : "rows"}`);
  return listed.join("; ") + (counts.size > MOST_LISTED ? `; and ${counts.size - MOST_LISTED} more` : "");
}

export function checkFormula(
  source: TableSource,
  text: string,
  use: "column" | "grouping",
  mark: DecimalMark,
): FormulaCheck {
  try {
    return use === "column" ? tryColumn(source, text, mark) : { result: tryGrouping(source, text) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { problem: error.message };
  }
}
