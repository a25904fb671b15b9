import type { ComponentType } from "react";
import { flushSync } from "react-dom";
import { exportFile } from "../exporting/export-file";
import { ask } from "../shell/ask";
import { openDialog } from "../shell/dialogs";
import type { AppCommand } from "../shell/feature";
import { counted, decimalMark } from "../shell/locale";
import { nameOfNode } from "../shell/name-of-node";
import { notify } from "../shell/Notices";
import { showLowerPanel, useCollapsed, useLowerPanels } from "../shell/window-size";
import { chosenWeightSet, hasNodes, hasSeries, showView, useApp } from "../shell/state";
import { activeGrid, selectedNodes, useGrid } from "../tree-grid/active-grid";
import { selectedNode } from "../tree-grid/memory";
import { selectedColumn } from "../tree-grid/state";
import {
  AdjustDialog,
  type BulkProps,
  CopyDialog,
  DropDialog,
  NormaliseDialog,
  PriceUpdateDialog,
  RoundDialog,
} from "./bulk-dialogs";
import { markAndMoveOn } from "./marking";
import { TO_REVIEW } from "./ReviewOptions";
import { SignedReportDialog } from "./SignedReportDialog";
import { SignOffDialog } from "./SignOffDialog";
import { chooseOrder, reviewedSetId, currentReviewView, useChoices, useLayout } from "./state";
import { askForText } from "./TextDialog";
import { WeightSetsDialog } from "./WeightSetsDialog";

const canChange = (): boolean => hasNodes() && !chosenWeightSet(useApp.getState()).signedOff;
const canChangeRow = (): boolean =>
  canChange() && selectedNode() !== null && (useGrid.getState().page?.rowCount ?? 0) > 0;

async function nameOfRows(nodes: number[]): Promise<string> {
  const only = nodes.length === 1 && (await ask("project.node", { node: nodes[0] }));
  return only ? nameOfNode(only) : counted(nodes.length, "row");
}

const bulkDialog = (Form: ComponentType<BulkProps>) => async (): Promise<void> => {
  const nodes = await selectedNodes();
  const [name, overview] = [await nameOfRows(nodes), await ask("review.overview", { view: currentReviewView() })];
  await openDialog((close) => <Form {...{ overview, nodes, name }} close={close} />);
};

async function writeNote(): Promise<void> {
  const { weightSet, node, setName, text } = await ask("review.note", {
    weightSet: reviewedSetId(),
    node: selectedNode()!,
  });
  await askForText({
    title: `Note on ${await nameOfRows([node])}`,
    description: `It belongs to the review of ${setName}, and goes into its report.`,
    label: "Note",
    text,
    save: (typed) => ask("review.setNote", { weightSet, node, text: typed }),
  });
}

async function giveReason(): Promise<void> {
  const { lastUnexplained } = await ask("review.overview", { view: currentReviewView() });
  if (!lastUnexplained) return notify("Every change to these weights has its reason.");
  const { record, summary } = lastUnexplained;
  const values = await ask("review.changedValues", { record, node: null, decimalMark });
  const only = values.length === 1 && values[0];
  await askForText({
    title: "Give a reason",
    description: only ? `${summary}: ${only.before || "blank"} → ${only.after || "blank"}` : summary,
    label: "Reason",
    text: "",
    save: (reason) => ask("review.giveReason", { to: { record }, reason }),
  });
}

async function toggleQueue(): Promise<void> {
  if (useChoices.getState().queue) return useChoices.setState({ queue: undefined, statuses: undefined });
  const { index, against } = await ask("review.overview", { view: currentReviewView() });
  const queue = index ? "influence" : against === "nothing" ? "share" : "change";
  // React draws at once, so that the grid has the queue's rows before the cursor goes to the first.
  flushSync(() => chooseOrder({ queue, statuses: TO_REVIEW }));
  await activeGrid()?.pager.settled();
  await activeGrid()?.selection.goTo({ row: 0 });
}

function toggleEffects(): void {
  const showing =
    useLayout.getState().effectsOpen && !useCollapsed.getState().effects && !useLowerPanels.getState().history;
  useCollapsed.setState({ effects: false });
  useLayout.setState({ effectsOpen: !showing });
  if (!showing) showLowerPanel("history", false);
}

function exportReport(extension: string): Promise<unknown> {
  const subject = `review of ${chosenWeightSet(useApp.getState()).name}`;
  return exportFile(subject, extension, (file) => ask("review.exportReport", { view: currentReviewView(), file }));
}

/** A letter is a command, except in the one column where it is text. */
function letter(key: string): Pick<AppCommand, "shortcut" | "shortcutIn"> {
  return { shortcut: selectedColumn(useGrid.getState()) === "note" ? undefined : key, shortcutIn: "grid" };
}

const onRows = { menu: "Weights", context: true, enabled: canChangeRow } as const;
const marking = { ...onRows, group: "marking", views: ["review"] } satisfies Partial<AppCommand>;
const changing = { ...onRows, group: "rows", views: ["review", "classification"] } satisfies Partial<AppCommand>;
const onSet = { menu: "Weights", group: "set", enabled: canChange } as const;
const ending = { menu: "Weights", group: "ending" } as const;
const reporting = { menu: "Export", group: "review report", enabled: hasNodes } as const;

export function reviewCommands(): AppCommand[] {
  return [
    { ...marking, ...letter("A"), id: "review.approve", title: "Approve", run: () => markAndMoveOn("approved") },
    { ...marking, ...letter("F"), id: "review.flag", title: "Flag", run: () => markAndMoveOn("flagged") },
    {
      ...marking,
      ...letter("U"),
      id: "review.clear",
      title: "Clear the status",
      run: () => markAndMoveOn("unreviewed"),
    },
    { ...marking, ...letter("N"), id: "review.note", title: "Write a note…", run: writeNote },
    {
      ...marking,
      ...letter("R"),
      id: "review.reason",
      title: "Give a reason…",
      context: false,
      enabled: canChange,
      run: giveReason,
    },
    {
      ...marking,
      ...letter("Q"),
      id: "review.queue",
      title: "Start or leave the queue",
      context: false,
      enabled: hasNodes,
      run: toggleQueue,
    },
    {
      ...changing,
      ...letter("L"),
      views: ["review"],
      id: "review.lock",
      title: "Lock or unlock",
      run: async () => ask("review.toggleLocks", { weightSet: reviewedSetId(), nodes: await selectedNodes() }),
    },
    { ...changing, id: "review.adjust", title: "Adjust the selected weights…", run: bulkDialog(AdjustDialog) },
    { ...changing, id: "review.drop", title: "Drop from this weight set…", run: bulkDialog(DropDialog) },
    { ...onSet, id: "review.normalise", title: "Normalise…", run: bulkDialog(NormaliseDialog) },
    { ...onSet, id: "review.round", title: "Round so that totals hold…", run: bulkDialog(RoundDialog) },
    {
      ...onSet,
      id: "review.priceUpdate",
      title: "Price-update…",
      enabled: () => canChange() && hasSeries(),
      run: bulkDialog(PriceUpdateDialog),
    },
    { ...onSet, id: "review.copy", title: "Take the weights of another set…", run: bulkDialog(CopyDialog) },
    {
      menu: "Weights",
      group: "set",
      id: "review.sets",
      title: "Weight sets and baskets…",
      run: () => openDialog((close) => <WeightSetsDialog close={close} />),
    },
    {
      ...ending,
      id: "review.signOff",
      title: "Sign off…",
      enabled: canChange,
      run: () => {
        showView("review");
        return openDialog((close) => <SignOffDialog close={close} />);
      },
    },
    {
      ...ending,
      id: "review.reopen",
      title: "Reopen the signed-off set",
      enabled: () => chosenWeightSet(useApp.getState()).signedOff,
      run: () => ask("review.reopen", { weightSet: reviewedSetId() }),
    },
    {
      id: "review.history",
      title: "Show or hide the history",
      menu: "View",
      group: "panels",
      shortcut: "Mod+Shift+H",
      run: () => showLowerPanel("history", !useLowerPanels.getState().history),
    },
    {
      id: "review.effects",
      title: "Show or hide the effects",
      menu: "View",
      group: "panels",
      views: ["review"],
      run: toggleEffects,
    },
    {
      ...reporting,
      id: "review.reportSigned",
      title: "The report as it was signed…",
      run: async () => {
        const signatures = await ask("review.signatures", {});
        if (signatures.length === 0) return notify("No report has been signed yet. Sign a weight set off first.");
        await openDialog((close) => <SignedReportDialog signatures={signatures} close={close} />);
      },
    },
    {
      ...reporting,
      id: "review.reportWorkbook",
      title: "Review report as a workbook…",
      run: () => exportReport("xlsx"),
    },
    {
      ...reporting,
      id: "review.reportPage",
      title: "Review report as a printable page…",
      run: () => exportReport("html"),
    },
  ];
}
