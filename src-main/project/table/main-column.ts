import type { TableColumn } from "../../contract/table-layout";
import { mainAmount } from "./column-kinds";
import { columnFiguresOf } from "./figures";
import type { TableSource } from "./source";

/** The shown column that says how large a row is: the weights, or else the main amount, or else the first sum. */
export function mainColumn(source: TableSource): TableColumn | undefined {
  const summed = source.layout.columns.filter((column) => {
    const { summarises, problem } = columnFiguresOf(source, column);
    return column.rule === "sum" && !summarises && problem === undefined;
  });
  const data = summed.flatMap((column) => columnFiguresOf(source, column).data ?? []);
  const main = data.find(({ weightSet }) => weightSet) ?? mainAmount(data);
  return summed.find((column) => main && columnFiguresOf(source, column).data === main) ?? summed.at(0);
}
