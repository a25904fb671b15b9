import { Refusal } from "../../contract/problem";
import type { DataColumn } from "../data";

const MOST_LISTED = 20;

const loosely = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();

/** By its exact name, or else by the one name that differs only in letter case, spaces and underscores. */
export function findColumn<Column extends { name: string }>(
  columns: readonly Column[],
  name: string,
): Column | undefined {
  const exact = columns.find((column) => column.name === name);
  if (exact) return exact;
  const alike = columns.filter((column) => loosely(column.name) === loosely(name));
  return alike.length === 1 ? alike[0] : undefined;
}

export function describeUnknownColumn(columns: readonly { name: string }[], name: string): string {
  const listed = columns.slice(0, MOST_LISTED).map((column) => column.name);
  const more = columns.length > MOST_LISTED ? ` and ${columns.length - MOST_LISTED} more` : "";
  return `There is no column "${name}". The columns are ${listed.join(", ")}${more}.`;
}

export function requireColumn(columns: readonly DataColumn[], name: string): DataColumn {
  const column = findColumn(columns, name);
  if (!column) throw new Refusal(describeUnknownColumn(columns, name));
  return column;
}
