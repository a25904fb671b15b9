import { showView, useApp } from "../shell/state";
import { revealNode } from "../tree-grid/selection";
import { focusGrid, useGrid } from "../tree-grid/state";

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** Goes to a row from outside the grid: in the view that is showing, if that has the row and the column. */
export async function jumpToRow(node: number, column?: string): Promise<void> {
  const { view, tree, page } = useGrid.getState();
  const hasColumn = column === undefined || page?.columns.some(({ key }) => key === column);
  if (!view || tree !== "classification" || !hasColumn) {
    showView("classification");
    // A grid places its own cursor as it starts, so the row is chosen after that.
    do await nextFrame();
    while (!focusGrid() && useApp.getState().view === "classification" && useGrid.getState().refusal === null);
    await nextFrame();
  }
  await revealNode(node, { column, tree: "classification" });
  focusGrid();
}
