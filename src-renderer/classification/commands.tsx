import type { ReactNode } from "react";
import { attributeOf, type StructureOutcome } from "../../src-main/contract/classification-answers";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { AppCommand } from "../shell/feature";
import { hasNodes, useApp } from "../shell/state";
import { AddColumnDialog } from "../table/AddColumnDialog";
import { activeGrid, focusGrid, revealNode, selectedNodes, useGrid } from "../tree-grid/active-grid";
import { selectedNode } from "../tree-grid/memory";
import { hasSeveralRowsSelected, selectedColumn, selectedRow } from "../tree-grid/state";
import { CarryDialog } from "./CarryDialog";
import { CompareDialog } from "./CompareDialog";
import { CrossDialog } from "./CrossDialog";
import { CutDialog } from "./CutDialog";
import { ExportShapeDialog } from "./ExportShapeDialog";
import { GenerateDialog } from "./GenerateDialog";
import { LevelNamesDialog } from "./LevelNamesDialog";
import { MergeDialog } from "./MergeDialog";
import { toggleProblems } from "./Problems";
import { currentReach, basketCount } from "./reach";
import { RegroupDialog } from "./RegroupDialog";
import { RenameColumnDialog } from "./RenameColumnDialog";
import { SplitDialog } from "./SplitDialog";
import {
  addRow,
  announceChange,
  deleteRows,
  editCell,
  groupSelected,
  markSelectedBreaks,
  moveRowsTo,
  shiftRows,
  showOutcome,
  ungroupRows,
} from "./structure-actions";

const levels = (): number => useApp.getState().summary?.levels ?? 0;
const hasRow = (): boolean => hasNodes() && selectedNode() !== null;
const onLeaf = (): boolean => selectedRow(useGrid.getState())?.state === "leaf";
const hasSeveral = (): boolean => hasSeveralRowsSelected(useGrid.getState());
const selectedAttribute = (): string | undefined => attributeOf(selectedColumn(useGrid.getState()) ?? "");

async function split(): Promise<void> {
  const node = await ask("project.node", { node: selectedNode()!, weightSet: currentReach().weightSet });
  if (node) await showOutcome(await openDialog<StructureOutcome>((close) => <SplitDialog node={node} close={close} />));
}

async function merge(): Promise<void> {
  const nodes = await selectedNodes();
  const first = await ask("project.node", { node: nodes[0], weightSet: currentReach().weightSet });
  if (first)
    await showOutcome(
      await openDialog<StructureOutcome>((close) => <MergeDialog nodes={nodes} first={first} close={close} />),
    );
}

async function generate(): Promise<void> {
  const selected = hasNodes() ? await selectedNodes() : [];
  await showOutcome(
    await openDialog<StructureOutcome>((close) => <GenerateDialog selected={selected} close={close} />),
  );
}

/** For a dialog that changes the whole tree, and closes with whether it did. */
async function reshape(render: (close: (done?: boolean) => void) => ReactNode): Promise<void> {
  if (await openDialog<boolean>(render)) announceChange();
}

async function regroup(): Promise<void> {
  const dimensions = await ask("classification.dimensions", currentReach());
  await reshape((close) => <RegroupDialog dimensions={dimensions} close={close} />);
}

async function keepOrder(): Promise<void> {
  await ask("classification.keepOrder", { sort: useGrid.getState().folding.sort!, ...currentReach() });
  activeGrid()?.folding.change({ sort: null });
}

async function compare(): Promise<void> {
  const node = await openDialog<number>((close) => <CompareDialog close={close} />);
  if (node === undefined) return;
  await revealNode(node);
  focusGrid();
}

function addColumn(): Promise<void> {
  return openDialog((close) => (
    <AddColumnDialog
      title="Add a column"
      firstKind="text"
      add={({ name, kind }) => ask("classification.addColumn", { name, kind: kind === "text" ? kind : "number" })}
      close={close}
    />
  ));
}

type Entry = Omit<AppCommand, "menu" | "group">;

const inMenu = (group: string, shared: Partial<AppCommand>, entries: Entry[]): AppCommand[] =>
  entries.map((entry) => ({
    menu: "Structure",
    group,
    views: ["classification"],
    ...shared,
    ...entry,
    id: `structure.${entry.id}`,
  }));

const onRows = { context: true, shortcutIn: "grid", enabled: hasRow } as const;

export const commands: AppCommand[] = [
  // These work from an open editor too, so that a list of names can be typed straight through.
  ...inMenu("add", { context: true, enabled: hasRow }, [
    {
      id: "addBelow",
      title: "Add a row below",
      shortcut: "Alt+Enter",
      enabled: () => true,
      run: () => addRow("after"),
    },
    { id: "addAbove", title: "Add a row above", context: false, run: () => addRow("before") },
    { id: "addChild", title: "Add a child", shortcut: "Alt+Shift+Enter", run: () => addRow("inside") },
    { id: "generate", title: "Generate children by rule…", enabled: () => true, run: generate },
    { id: "rename", title: "Rename", context: false, run: () => editCell("label") },
    { id: "recode", title: "Recode", context: false, run: () => editCell("code") },
    { id: "delete", title: "Delete rows", shortcut: "Mod+Backspace", shortcutIn: "grid", run: deleteRows },
  ]),
  ...inMenu("move", onRows, [
    { id: "moveUp", title: "Move up", shortcut: "Alt+ArrowUp", context: false, run: () => shiftRows("up") },
    { id: "moveDown", title: "Move down", shortcut: "Alt+ArrowDown", context: false, run: () => shiftRows("down") },
    { id: "indent", title: "Indent", shortcut: "Alt+Shift+ArrowRight", run: () => shiftRows("in") },
    { id: "outdent", title: "Outdent", shortcut: "Alt+Shift+ArrowLeft", run: () => shiftRows("out") },
    { id: "moveTo", title: "Move to…", shortcut: "Mod+Shift+M", run: moveRowsTo },
    {
      id: "keepOrder",
      title: "Keep this sorted order",
      enabled: () => useGrid.getState().folding.sort !== null,
      run: keepOrder,
    },
  ]),
  ...inMenu("group", onRows, [
    { id: "group", title: "Group", shortcut: "Mod+G", run: groupSelected },
    {
      id: "ungroup",
      title: "Ungroup",
      shortcut: "Mod+Shift+G",
      enabled: () => hasRow() && (hasSeveral() || !onLeaf()),
      run: ungroupRows,
    },
    { id: "split", title: "Split the leaf…", enabled: () => onLeaf() && !hasSeveral(), run: split },
    { id: "merge", title: "Merge into one leaf…", enabled: () => hasRow() && (hasSeveral() || !onLeaf()), run: merge },
    {
      id: "markBreak",
      title: "Mark as a break: the code is reused for something else",
      context: false,
      enabled: () => hasRow() && basketCount(useApp.getState()) > 1,
      run: markSelectedBreaks,
    },
  ]),
  ...inMenu("tree", { enabled: hasNodes }, [
    {
      id: "nameLevels",
      title: "Name the levels…",
      run: () => openDialog((close) => <LevelNamesDialog close={close} />),
    },
    {
      id: "cut",
      title: "Cut the tree at a level…",
      enabled: () => levels() > 1,
      run: () => reshape((close) => <CutDialog close={close} />),
    },
    {
      id: "cross",
      title: "Cross with another classification…",
      run: () => reshape((close) => <CrossDialog close={close} />),
    },
    { id: "regroup", title: "Regroup the leaves…", run: regroup },
  ]),
  ...inMenu("versions", { enabled: hasNodes, views: undefined }, [
    { id: "compare", title: "Compare with another version…", run: compare },
    {
      id: "carry",
      title: "Carry weights across a correspondence…",
      run: () => reshape((close) => <CarryDialog close={close} />),
    },
  ]),
  ...inMenu("columns", { menu: "Edit", context: true, enabled: () => selectedAttribute() !== undefined }, [
    {
      id: "addColumn",
      title: "Add a column to the classification…",
      enabled: hasNodes,
      run: addColumn,
    },
    {
      id: "renameColumn",
      title: "Rename this column…",
      run: () => openDialog((close) => <RenameColumnDialog column={selectedAttribute()!} close={close} />),
    },
    {
      id: "removeColumn",
      title: "Remove this column",
      run: () => ask("classification.removeColumn", { column: selectedAttribute()! }).then(announceChange),
    },
  ]),
  {
    id: "export.classification",
    title: "Classification as links, levels, a matrix or JSON…",
    menu: "Export",
    group: "classification",
    enabled: hasNodes,
    run: () => openDialog((close) => <ExportShapeDialog close={close} />),
  },
  {
    id: "view.problems",
    title: "Show or hide the problems",
    menu: "View",
    group: "panels",
    shortcut: "F8",
    run: toggleProblems,
  },
];
