import type { MoveTarget, WeightFate } from "../../src-main/contract/classification";
import type { StructureOutcome } from "../../src-main/contract/classification-answers";
import { Cancelled, Refusal } from "../../src-main/contract/problem";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import { notify } from "../shell/Notices";
import { hasNodes, useApp } from "../shell/state";
import { activeGrid, focusGrid, revealNode, selectedNodes, useGrid } from "../tree-grid/active-grid";
import type { DropRows } from "../tree-grid/dragging";
import { selectedNode } from "../tree-grid/memory";
import { MoveDialog } from "./MoveDialog";
import { currentReach } from "./reach";
import { WeightDestinationDialog } from "./WeightDestinationDialog";

/** Says what was just done, in the words that Undo uses for it. */
export function announceChange(): void {
  notify(`Done: ${useApp.getState().summary?.undo}`);
}

/** Selects the rows that a command made or moved. The cursor stays on its row if that is one of them. */
export async function showOutcome(outcome: StructureOutcome | undefined, column?: string): Promise<void> {
  if (!outcome || !("select" in outcome) || outcome.select.length === 0) return;
  const current = outcome.select.find((node) => node === selectedNode());
  await revealNode(current ?? outcome.select[0], { column, others: outcome.select });
}

/** Sends a command, and if weight would vanish, asks where it should go and sends the command again. */
async function askingWhereWeightGoes(
  purpose: "delete" | "becomeGroup",
  send: (fate?: WeightFate | "keep") => Promise<StructureOutcome>,
): Promise<StructureOutcome> {
  const first = await send();
  if ("select" in first) return first;
  const outcome = await openDialog<StructureOutcome>((close) => (
    <WeightDestinationDialog purpose={purpose} question={first.question} send={send} close={close} />
  ));
  if (!outcome) throw new Cancelled();
  return outcome;
}

function openEditor(): void {
  focusGrid();
  activeGrid()?.editor.start();
}

async function nameNewRow(outcome: StructureOutcome): Promise<void> {
  await showOutcome(outcome, "label");
  openEditor();
}

export async function addRow(side: MoveTarget["side"]): Promise<void> {
  const node = hasNodes() ? selectedNode() : null;
  await nameNewRow(await ask("classification.add", { node, side, ...currentReach() }));
}

export async function editCell(column: "label" | "code"): Promise<void> {
  await revealNode(selectedNode()!, { column });
  openEditor();
}

export async function deleteRows(): Promise<void> {
  const nodes = await selectedNodes();
  await askingWhereWeightGoes("delete", (fate) =>
    ask("classification.delete", { nodes, fate: fate === "keep" ? undefined : fate, ...currentReach() }),
  );
  announceChange();
}

export async function shiftRows(direction: "up" | "down" | "in" | "out"): Promise<void> {
  if (direction !== "out" && useGrid.getState().folding.sort)
    throw new Refusal(
      "The view is sorted, so the row above may not be the one it seems. Keep this order, or undo the sort.",
    );
  const nodes = await selectedNodes();
  await showOutcome(
    await askingWhereWeightGoes("becomeGroup", (fate) =>
      ask("classification.shift", { nodes, direction, fate, ...currentReach() }),
    ),
  );
}

function move(nodes: number[], target: MoveTarget | null): Promise<StructureOutcome> {
  return askingWhereWeightGoes("becomeGroup", (fate) =>
    ask("classification.move", { nodes, target, fate, ...currentReach() }),
  );
}

export const dropRows: DropRows = (nodes, node, side) => move(nodes, { node, side });

export async function moveRowsTo(): Promise<void> {
  const nodes = await selectedNodes();
  const parent = await openDialog<number | "top">((close) => <MoveDialog count={nodes.length} close={close} />);
  if (parent !== undefined)
    await showOutcome(await move(nodes, parent === "top" ? null : { node: parent, side: "inside" }));
}

export async function groupSelected(): Promise<void> {
  const outcome = await ask("classification.group", { nodes: await selectedNodes(), ...currentReach() });
  if ("select" in outcome) activeGrid()?.folding.setOpen(outcome.select, true);
  await nameNewRow(outcome);
}

export async function ungroupRows(): Promise<void> {
  await showOutcome(await ask("classification.ungroup", { nodes: await selectedNodes(), ...currentReach() }));
}

export async function markSelectedBreaks(): Promise<void> {
  const { weightSet } = currentReach();
  await showOutcome(await ask("classification.markBreak", { nodes: await selectedNodes(), weightSet }));
  announceChange();
}
