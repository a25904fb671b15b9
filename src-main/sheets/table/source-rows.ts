import { editableNumber } from "../../contract/number-format";
import type { SourceRows } from "../../contract/table";
import { SOURCE_ROWS_IN_A_PAGE } from "../../contract/table-layout";
import { rowsUnder } from "../../engine/rollup/roll-up";
import { rowTitleOf } from "../../project/table/edit-cells";
import type { TableSource } from "../../project/table/source";

/** A page of the rows under a position, or under -1 for all, in the order and the spelling of the file. */
export function sourceRows(source: TableSource, at: number, top: number): SourceRows {
  const under = at < 0 ? source.shape.rows : rowsUnder(source.shape, at);
  const rows = source.kind === "flat" ? under.toSorted() : under;
  return {
    title: at < 0 ? source.name : rowTitleOf(source, at),
    rowCount: rows.length,
    columns: source.columns.map(({ name, numbers }) => ({ name, numeric: numbers !== null })),
    rows: Array.from(rows.subarray(top, top + SOURCE_ROWS_IN_A_PAGE), (row) =>
      source.columns.map(({ texts, numbers }) => texts[row] || editableNumber(numbers?.[row] ?? NaN)),
    ),
  };
}
