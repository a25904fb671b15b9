import type { GridRow } from "../../src-main/contract/grid";

// AG Grid Community knows nothing of the tree or of our selection, so its elements get their ARIA attributes here.

/** Makes the grid a treegrid and a single stop for Tab, and gives its element. */
export function describeGrid(frame: HTMLElement, label: string): HTMLElement | null {
  const grid = frame.querySelector<HTMLElement>("[role=grid], [role=treegrid]");
  if (!grid) return null;
  Object.assign(grid, { role: "treegrid", tabIndex: 0, ariaLabel: label, ariaMultiSelectable: "true" });
  // AG Grid sets its own role again whenever the columns change.
  new MutationObserver(() => {
    if (grid.role !== "treegrid") grid.role = "treegrid";
  }).observe(grid, { attributeFilter: ["role"] });
  for (const guard of frame.querySelectorAll(".ag-tab-guard")) guard.setAttribute("hidden", "");
  return grid;
}

/** `classes` say what part the cell has in the selection. */
export function describeCell(content: HTMLElement, cursorId: string, classes: string[], editable: boolean): void {
  const cell = content.closest("[role=gridcell]");
  if (!cell) return;
  if (classes.includes("cursor")) cell.id = cursorId;
  else cell.removeAttribute("id");
  cell.ariaSelected = String(classes.includes("cursor") || classes.includes("selected"));
  cell.ariaReadOnly = String(!editable);
}

export function describeRow(content: HTMLElement, row: GridRow, classes: string[]): void {
  const line = content.closest<HTMLElement>("[role=row]");
  if (!line) return;
  line.removeAttribute("tabindex");
  line.ariaLevel = String(row.depth + 1);
  line.ariaExpanded = row.state === "leaf" ? null : String(row.state === "open");
  line.ariaSelected = String(classes.includes("in-selected-row"));
  line.dataset.code = row.code;
}
