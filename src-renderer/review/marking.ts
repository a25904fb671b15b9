import { ask } from "../shell/ask";
import { notify } from "../shell/Notices";
import { currentQuery, revealNode, selectedNodes, useGrid } from "../tree-grid/active-grid";
import { rowAt, selectedBlock } from "../tree-grid/state";
import { reviewedSetId } from "./state";

const ROWS_AT_A_TIME = 200;

/** Open groups are passed over, so that the next key press cannot approve a whole branch by accident. */
async function nextRowToReview(skipBranch: boolean): Promise<number | null> {
  const state = useGrid.getState();
  const { bottom } = selectedBlock(state);
  let branchDepth = skipBranch ? (rowAt(state, bottom)?.depth ?? Infinity) : Infinity;
  for (let top = bottom + 1; top < (state.page?.rowCount ?? 0); top += ROWS_AT_A_TIME) {
    const block = { top, bottom: top + ROWS_AT_A_TIME - 1, left: 0, right: 0 };
    const page = await ask("grid.page", { query: currentQuery()!, block, follow: null });
    for (const row of page.rows.slice(top - page.top)) {
      if (row.depth > branchDepth) continue;
      branchDepth = Infinity;
      if (row.state !== "open") return row.id;
    }
  }
  return null;
}

/** The next row is found first, since a filter may take the marked rows out of view. */
export async function markAndMoveOn(status: "approved" | "flagged" | "unreviewed"): Promise<void> {
  const nodes = await selectedNodes();
  const next = await nextRowToReview(status !== "flagged");
  await ask("review.setStatus", { weightSet: reviewedSetId(), nodes, status });
  if (next === null) notify("There are no more rows to review below this one.");
  else await revealNode(next);
}
