import { Refusal } from "../../contract/problem";
import { findColumn } from "../../engine/formula/find-column";
import { countOf } from "../../project/classification/nodes";
import type { Document } from "../../project/document";
import { flatSource } from "../../project/table/flat-source";
import { type TableReplacement, replacementOf, withFlatFile } from "../../project/table/flat-table";
import type { FlatFile } from "../../project/table/state";
import type { PendingFile } from "./pending-file";

function rowName({ data, grouping }: FlatFile, row: number): string {
  const labels = [...grouping.groups, grouping.name ?? []].flat().map((name) => findColumn(data.columns, name));
  return labels.flatMap((column) => column?.texts[row] || []).join(" › ") || `Row ${row + 1}`;
}

/** Names all that the user typed into the old table: what follows its rows, and what does not. */
function tellOfTyping(pending: PendingFile, old: FlatFile, { flat, lost, keepsLayout }: TableReplacement): void {
  pending.count("kept", flat.added ?? [], [
    "column that you added, matched by row",
    "columns that you added, matched by row",
  ]);
  for (const { column, rows, cause } of lost) {
    const why = cause === "no row" ? "that no single row of this file matches" : "that this file's own column replaces";
    const words = (values: string): string => `${values} typed under ${column.name} ${why}`;
    pending.count(
      "removed",
      rows,
      [words("value"), words("values")],
      (row) => `${rowName(old, row)}: ${column.texts[row]}`,
    );
  }
  const replaced = "typed values the file replaces";
  pending.count("removed", old.edited ?? [], [`column whose ${replaced}`, `columns whose ${replaced}`]);
  if (!keepsLayout) return;
  const absent = old.data.columns.filter(({ name }) => !findColumn(flat.data.columns, name));
  pending.count("removed", absent, ["column that this file lacks", "columns that this file lacks"], ({ name }) => name);
  if (old.layout.overrides.length === 0) return;
  const [before, now] = [flatSource(old), flatSource(flat)];
  const waiting = old.layout.overrides.filter(({ node }) => before.locate(node) >= 0 && now.locate(node) < 0);
  pending.count(
    "kept",
    waiting,
    ["override that waits, as its group is gone", "overrides that wait, as their groups are gone"],
    ({ node }) => before.tree.codes[before.locate(node)],
  );
}

export function withTableFrom(document: Document, pending: PendingFile, all: readonly PendingFile[]): Document {
  const [first] = all.filter(({ tables }) => tables.table);
  if (first !== pending) {
    const message = `A project has one table to roll up, and ${first.name} is one too. Remove one, or say what else it holds.`;
    throw new Refusal({ file: pending.name, message });
  }
  const table = pending.tables.table!;
  const old = document.table.flat;
  const replacement = replacementOf(old, pending.name, table);
  const rows = countOf(table.rowCount, "row");
  if (!old) pending.tell("added", `A table of ${rows}`);
  else if (replacement.keepsLayout)
    pending.tell(
      "changed",
      `${rows} in place of the ${countOf(old.data.rowCount, "row")} of ${old.name}, grouped as before`,
    );
  else pending.tell("changed", `A table of ${rows} in place of ${old.name}, whose grouping, columns and overrides go`);
  pending.count("unmatched", replacement.resigned, [
    "column is written with another currency or percent sign than before, so check its unit and overrides",
    "columns are written with other currency or percent signs than before, so check their units and overrides",
  ]);
  if (old) tellOfTyping(pending, old, replacement);
  return withFlatFile(document, replacement.flat);
}
