import type { TableSettings } from "../../src-main/contract/table";
import { columnKey, type ShareRule } from "../../src-main/contract/table-layout";
import { ask } from "../shell/ask";
import { useGrid } from "../tree-grid/active-grid";
import { selectedColumn } from "../tree-grid/state";
import { shownView } from "./state";

export const SHARES = [
  { kind: "share-of-total", title: "Share of total" },
  { kind: "share-of-parent", title: "Share of parent" },
] as const;

/** Adds the shares of the cursor's column if that adds up, and otherwise those of the main amount. */
export function addShare(kind: ShareRule, { columns, mainColumn }: TableSettings): Promise<void> {
  const key = selectedColumn(useGrid.getState());
  const chosen = columns.find(
    ({ column, holds }) => columnKey(column.id) === key && column.rule === "sum" && holds === "numbers",
  );
  return ask("table.addColumn", { view: shownView(), column: { kind, of: chosen?.column.id ?? mainColumn! } });
}
