import type { GridOptions, RowDragEvent } from "ag-grid-community";
import { counted } from "../shell/locale";
import type { Grid } from "./grid";
import { type DropPosition, type GridState, isRowSelected, rowAt, selectedBlock } from "./state";

/** Moves nodes. What it throws is shown to the user. */
export type DropRows = (nodes: number[], target: number, position: DropPosition) => Promise<unknown>;

/**
 * A drop in the top quarter of a row goes before it, and one in the bottom quarter after it. The rest goes inside, as
 * does the bottom quarter of an open group, since its first child stands there.
 */
function dropAt({ state }: Grid, { overIndex, overNode, y }: RowDragEvent): GridState["drop"] {
  const row = rowAt(state, overIndex);
  if (!row || !overNode) return null;
  const within = (y - (overNode.rowTop ?? 0)) / (overNode.rowHeight ?? 1);
  return {
    row: overIndex,
    position: within < 0.25 ? "before" : within > 0.75 && row.state !== "open" ? "after" : "inside",
  };
}

/** A row that is selected takes the rest of the selection with it. */
export function dragOptions(grid: Grid, dropRows: DropRows): GridOptions {
  let dragged: { id: number; withSelection: boolean } | null = null;
  const clear = (): void => grid.store.setState({ drop: null });
  return {
    rowDragText: ({ rowNode }) => {
      const { state } = grid;
      const index = rowNode?.rowIndex ?? -1;
      const row = rowAt(state, index);
      const { top, bottom } = selectedBlock(state);
      if (!row) return "";
      dragged = { id: row.id, withSelection: isRowSelected(state, index) };
      const count = dragged.withSelection ? bottom - top + 1 + state.others.size : 1;
      return count > 1 ? counted(count, "row") : row.cells[state.page!.columns[0].key].text || row.code;
    },
    onRowDragMove: (event) => grid.store.setState({ drop: dropAt(grid, event) }),
    onRowDragLeave: clear,
    onRowDragCancel: clear,
    onRowDragEnd: (event) => {
      clear();
      const [drop, source] = [dropAt(grid, event), dragged];
      const target = drop && rowAt(grid.state, drop.row)?.id;
      if (!drop || !source || typeof target !== "number" || target === source.id) return;
      grid.enqueue(async () => {
        const nodes = source.withSelection ? await grid.selection.nodes() : [source.id];
        await dropRows(nodes, target, drop.position);
        if (drop.position === "inside") grid.folding.setOpen([target], true);
        await grid.selection.reveal(source.id, { others: nodes });
      });
    },
  };
}
