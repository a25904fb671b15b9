import { Refusal, type ReportProgress } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import type { reviewRequests } from "../../contract/review";
import type { Document, WeightSet } from "../../project/document";
import { calculationOf } from "../../project/indexes/calculation";
import { bulkChange } from "../../project/review/bulk-actions";
import { reviewChart } from "../../project/review/chart";
import { weightComparisonOf } from "../../project/review/comparison";
import {
  deleteSet,
  duplicateSet,
  makeBasket,
  makeScenario,
  renameSet,
  setWeightsReference,
} from "../../project/review/manage-sets";
import type { Report } from "../../project/review/report";
import { checkOpen } from "../../project/review/rules";
import { requireReasons, saveChoices, setHold } from "../../project/review/settings";
import { isSealed, reopen, signOff, unexplainedChanges } from "../../project/review/sign-off";
import { noteOf, reviewOf } from "../../project/review/state";
import { setNotes, setStatus, toggleLocks } from "../../project/review/statuses";
import type { Change } from "../../project/store";
import { allNodesOf, findPosition, positionOf, treeOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import { reviewReport } from "../../sheets/review/report";
import { writeExport } from "../exporting/write-export";
import type { Workspace } from "../workspace";
import { changedValues, historyPage } from "./history-page";
import { figuresOfRow, reviewOverviewOf } from "./overview";
import { bulkPreviewOf } from "./preview";
import { findRecord, revertRecord } from "./revert-record";

const BARS = 5;
const MOST_LISTED_VALUES = 500;

export function reviewHandlers(workspace: Workspace): Handlers<typeof reviewRequests> {
  function changeSet(id: number | null, command: (document: Document, set: WeightSet) => Change): void {
    workspace.apply(command(workspace.document, weightSetOf(workspace.document, id)));
  }
  /** Retired rows may be selected along with others, and have nothing to review. */
  function rowsOf(set: WeightSet, nodes: number[]): number[] {
    const tree = treeOf(workspace.document, set);
    const own = nodes.filter((node) => findPosition(tree, node) >= 0);
    return (own.length > 0 ? own : nodes).map((node) => positionOf(tree, node));
  }

  async function exportReport(file: string, reportOf: (progress: ReportProgress) => Report): Promise<void> {
    const { writeReviewReport } = await import("../../export/review/write-report");
    await writeExport(workspace, file, (path, progress) => writeReviewReport(reportOf(progress), path, progress));
  }

  function recordsFor(to: { record: number } | { weightSet: number }): number[] {
    const { document, history } = workspace.store.project;
    if ("record" in to) {
      if (!isSealed(document, findRecord(history, to.record))) return [to.record];
      throw new Refusal("This change belongs to a set that is signed off. Reopen the set to change its reason.");
    }
    const set = weightSetOf(document, to.weightSet);
    checkOpen(set);
    return unexplainedChanges(history, set).map(({ id }) => id);
  }

  return {
    "review.overview": ({ view }) =>
      reviewOverviewOf(weightComparisonOf(workspace.document, view), workspace.store.project.history),
    "review.chart": ({ view }) => reviewChart(weightComparisonOf(workspace.document, view), BARS),
    "review.figures": ({ view, node, decimalMark }) =>
      figuresOfRow(weightComparisonOf(workspace.document, view), node, decimalMark),
    "review.note": ({ weightSet, node }) => {
      const set = weightSetOf(workspace.document, weightSet);
      const text = noteOf(reviewOf(workspace.document, set), node);
      return { weightSet: set.id, setName: set.name, signedOff: set.signOff !== null, node, text };
    },
    "review.setStatus": ({ weightSet, nodes, status }) =>
      changeSet(weightSet, (document, set) => setStatus(document, set, rowsOf(set, nodes), status)),
    "review.toggleLocks": ({ weightSet, nodes }) =>
      changeSet(weightSet, (document, set) => toggleLocks(document, set, rowsOf(set, nodes))),
    "review.setNote": ({ weightSet, node, text }) =>
      changeSet(weightSet, (document, set) => setNotes(document, set, [{ at: rowsOf(set, [node])[0], text }])),
    "review.saveChoices": ({ weightSet, choices }) =>
      changeSet(weightSet, (document, set) => saveChoices(document, set, choices)),
    "review.setHold": ({ hold }) => workspace.apply(setHold(workspace.document, hold)),
    "review.requireReasons": ({ required }) => workspace.apply(requireReasons(workspace.document, required)),
    "review.preview": ({ view, action, decimalMark }) => {
      const comparison = weightComparisonOf(workspace.document, view);
      return bulkPreviewOf(
        comparison,
        bulkChange(workspace.document, comparison.set, action, decimalMark),
        decimalMark,
      );
    },
    "review.apply": ({ view, action, decimalMark, reason }) =>
      changeSet(view.weightSet, (_, set) => ({
        ...bulkChange(workspace.document, set, action, decimalMark),
        reason: reason.trim(),
      })),
    "review.signOff": ({ weightSet }) =>
      workspace.withProgress("Sealing the report", (progress) => {
        const { project } = workspace.store;
        const signature = { who: workspace.user, when: new Date().toISOString() };
        const about = { project: workspace.open!.name, sealing: true };
        changeSet(weightSet, (_, set) =>
          signOff(project, set, signature, (signed) => reviewReport(signed, project.history, about, progress)),
        );
      }),
    "review.reopen": ({ weightSet }) => changeSet(weightSet, reopen),
    "review.duplicateSet": ({ weightSet }) => {
      changeSet(weightSet, duplicateSet);
      return workspace.document.weightSets.at(-1)!.id;
    },
    "review.renameSet": ({ weightSet, name }) =>
      changeSet(weightSet, (document, set) => renameSet(document, set, name)),
    "review.deleteSet": ({ weightSet }) => changeSet(weightSet, deleteSet),
    "review.makeBasket": ({ weightSet, start }) =>
      changeSet(weightSet, (document, set) => makeBasket(document, set, start, calculationOf(document)?.periods ?? [])),
    "review.setReference": ({ weightSet, reference }) =>
      changeSet(weightSet, (document, set) => setWeightsReference(document, set, reference)),
    "review.makeScenario": ({ weightSet }) => changeSet(weightSet, makeScenario),
    "review.history": ({ filter, decimalMark, ...range }) =>
      historyPage(workspace.store.project, filter, range, decimalMark),
    "review.changedValues": ({ record, node, decimalMark }) => {
      const { document, history } = workspace.store.project;
      const branch = findPosition(allNodesOf(document), node ?? -1);
      return changedValues(document, findRecord(history, record), branch, MOST_LISTED_VALUES, decimalMark);
    },
    "review.giveReason": ({ to, reason }) => workspace.store.giveReason(recordsFor(to), reason.trim()),
    "review.revert": ({ record }) => workspace.apply(revertRecord(workspace.store.project, record)),
    "review.exportReport": ({ view, file }) =>
      exportReport(file, (progress) => {
        const { document, history } = workspace.store.project;
        return reviewReport(weightComparisonOf(document, view), history, { project: workspace.open!.name }, progress);
      }),
    "review.signatures": () =>
      workspace.document.review.seals.map(({ weightSet, name, who, when }) => ({ weightSet, name, who, when })),
    "review.exportSigned": ({ signature, file }) =>
      exportReport(file, () => {
        const seal = workspace.document.review.seals.at(signature);
        if (!seal) throw new Refusal("That sign-off is no longer in the project.");
        return seal.report;
      }),
  };
}
