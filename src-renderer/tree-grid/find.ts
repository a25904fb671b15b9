import { ask } from "../shell/ask";
import { holdKeys } from "./key-queue";
import { gridSettled } from "./paging";
import { revealNode } from "./selection";
import { currentQuery, useGrid } from "./state";

export function goToNextMatch(fromTop = false): Promise<void> {
  return holdKeys(async () => {
    await gridSettled();
    const query = currentQuery();
    const node = query && (await ask("grid.nextMatch", { query, after: fromTop ? -1 : useGrid.getState().cursor.row }));
    if (node !== null) await revealNode(node);
  });
}

export function focusSearch(): void {
  const box = document.querySelector<HTMLInputElement>(".search-box input");
  box?.focus();
  box?.select();
}
