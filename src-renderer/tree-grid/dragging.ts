import type { GridOptions, RowDragEvent } from "ag-grid-community";
import { counted } from "../shell/locale";
import { setOpen } from "./folding";
import { inTurn } from "./keys";
import { revealNode, selectedNodes } from "./selection";
import { type DropPosition, type GridState, rowAt, selectedBlock, useGrid } from "./state";

/** Moves nodes. What it throws is shown to the user. */
export type DropRows = (nodes: number[], target: number, position: DropPosition) => Promise<unknown>;

/** The top and bottom quarters of a row mean beside it. Under an open group stands its first child, so that means inside. */
function dropAt({ overIndex, overNode, y }: RowDragEvent): GridState["drop"] {
  const row = rowAt(useGrid.getState(), overIndex);
  if (!row || !overNode) return null;
  const within = (y - (overNode.rowTop ?? 0)) / (overNode.rowHeight ?? 1);
  return {
    row: overIndex,
    position: within < 0.25 ? "before" : within > 0.75 && row.state !== "open" ? "after" : "inside",
  };
}

/** A row that is selected takes the rest of the selection with it. */
export function dragOptions(dropRows: DropRows): GridOptions {
  let dragged: { id: number; withSelection: boolean } | null = null;
  const clear = (): void => useGrid.setState({ drop: null });
  return {
    rowDragText: ({ rowNode }) => {
      const state = useGrid.getState();
      const index = rowNode?.rowIndex ?? -1;
      const row = rowAt(state, index);
      const { top, bottom } = selectedBlock(state);
      if (!row) return "";
      dragged = { id: row.id, withSelection: (index >= top && index <= bottom) || state.others.has(row.id) };
      const count = dragged.withSelection ? bottom - top + 1 + state.others.size : 1;
      return count > 1 ? counted(count, "row") : row.cells[state.page!.columns[0].key].text || row.code;
    },
    onRowDragMove: (event) => useGrid.setState({ drop: dropAt(event) }),
    onRowDragLeave: clear,
    onRowDragCancel: clear,
    onRowDragEnd: (event) => {
      clear();
      const [drop, source] = [dropAt(event), dragged];
      const target = drop && rowAt(useGrid.getState(), drop.row)?.id;
      if (!drop || !source || typeof target !== "number" || target === source.id) return;
      inTurn(async () => {
        const nodes = source.withSelection ? await selectedNodes() : [source.id];
        await dropRows(nodes, target, drop.position);
        if (drop.position === "inside") setOpen([target], true);
        await revealNode(source.id, { others: nodes });
      });
    },
  };
}
