import { parsePeriod } from "../../cells/period-spelling";
import type { ColumnRoles } from "./column-roles";
import { type Column, filledOf } from "../frame";

/** Databases write "no limit" as a date far ahead. */
export const isOpenEnd = (cell: string): boolean => /^(?:9999|2999)\b|\b(?:9999|2999)$/.test(cell);

const holdsDates = (column: Column): boolean =>
  filledOf(column).every((cell) => isOpenEnd(cell) || parsePeriod(cell) !== null);

/** Finds the columns whose dates describe a row, before any of them can be taken for the table's periods. */
export function assignDates(assigned: ColumnRoles): void {
  const named = (pattern: RegExp) => (column: Column) => pattern.test(column.header) && holdsDates(column);
  assigned.giveOne("from", named(/^from$/i));
  assigned.giveOne("until", named(assigned.has("from") ? /^(?:until|to)$/i : /^until$/i));
  const hasWeights = assigned.has("weight") || assigned.frame.columns.some(({ hint }) => hint === "weight");
  const isReference = named(/^(?:(?:weights?|price)[ _])?reference$/i);
  if (hasWeights) assigned.giveOne("reference", (column) => isReference(column) && filledOf(column).length > 0);
}
