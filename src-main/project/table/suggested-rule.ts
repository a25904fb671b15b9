import type { RollupRule, TableColumn } from "../../contract/table-layout";
import type { DataColumn } from "../../engine/data";
import { columnsIn, parseFormula } from "../../engine/formula/parse";
import { isRatio } from "../../engine/formula/ratio";
import { nextId } from "../document";
import { isAmount } from "./column-kinds";
import { columnsShowing } from "./figures";
import { suggestedColumn } from "./first-layout";
import type { TableSource } from "./source";

/** The rule for a formula that gives each row a value: a ratio, or one that reads the index, is computed again for each group. */
export function suggestedRule(source: TableSource, formula: string): RollupRule {
  function addsUp(name: string): boolean {
    const data = source.column(name);
    const shown = columnsShowing(source, data).at(0);
    return shown ? shown.rule === "sum" : data.numbers !== null && isAmount(data, source.columns);
  }
  const parsed = parseFormula(formula);
  const readsIndex = columnsIn(parsed, ["total"]).some((name) => source.column(name).ofNode);
  if (!readsIndex && !isRatio(parsed, addsUp)) return "sum";
  // A group has no text to test, so such a ratio is left to the user.
  return columnsIn(parsed, ["total"]).every((name) => source.column(name).numbers) ? "formula" : "none";
}

/** The column in which the table shows some data, or the one that it would get if it were added. */
export function tableColumnFor(source: TableSource, data: DataColumn): TableColumn {
  return columnsShowing(source, data).at(0) ?? suggestedColumn(nextId(source.layout.columns), data, source.columns);
}
