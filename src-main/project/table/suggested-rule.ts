import { isShare, type RollupRule } from "../../contract/table-layout";
import { columnsIn, parseFormula } from "../../engine/formula/parse";
import { isRatio } from "../../engine/formula/ratio";
import { isAmount } from "./column-kinds";
import type { TableSource } from "./source";

/** The rule for a formula that gives each row a value: a ratio, or one that reads the index, is computed again for each group. */
export function suggestedRule(source: TableSource, formula: string): RollupRule {
  function addsUp(name: string): boolean {
    const data = source.column(name);
    const shown = source.layout.columns.find(
      (column) => !column.formula && !isShare(column.rule) && source.findColumn(column.source) === data,
    );
    return shown ? shown.rule === "sum" : data.numbers !== null && isAmount(data, source.columns);
  }
  const parsed = parseFormula(formula);
  const readsIndex = columnsIn(parsed, ["total"]).some((name) => source.column(name).ofNode);
  if (!readsIndex && !isRatio(parsed, addsUp)) return "sum";
  // A group has no text to test, so such a ratio is left to the user.
  return columnsIn(parsed, ["total"]).every((name) => source.column(name).numbers) ? "formula" : "none";
}
