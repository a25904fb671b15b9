import { emptyDocument } from "../../../src-main/project/document";
import { firstLayout } from "../../../src-main/project/table/first-layout";
import { withFlatFile } from "../../../src-main/project/table/flat-table";

/** A project that is only a flat table, from rows of [group, name, value]. It has no grand total. */
export function tableOf(rows) {
  const columns = ["group", "name", "value"].map((name, i) => ({
    name,
    texts: rows.map((row) => String(row[i])),
    numbers: name === "value" ? Float64Array.from(rows, (row) => row[i]) : null,
  }));
  return withFlatFile(emptyDocument(), {
    name: "table.csv",
    data: { rowCount: rows.length, columns },
    grouping: { groups: ["group"], name: "name", total: null },
    layout: firstLayout(columns, "name"),
  });
}
