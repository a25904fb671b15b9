import type { Crossing, Generation, reshapingRequests } from "../../contract/classification";
import { describeProblem } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { cross, listedClassification } from "../../project/classification/cross";
import { dimensionsOf } from "../../project/classification/dimensions";
import { generateChildren, previewChildren } from "../../project/classification/generate";
import { keepOrder } from "../../project/classification/move";
import { outlineOf } from "../../project/classification/outline";
import { regroup } from "../../project/classification/regroup";
import type { Document } from "../../project/document";
import { classificationSheet } from "../../sheets/classification/sheet";
import { visibleRows } from "../grid/visible-rows";
import type { Workspace } from "../workspace";
import { applyLong } from "./apply-long";
import { chosenFileReader } from "./chosen-files";

export function reshapingHandlers(workspace: Workspace): Handlers<typeof reshapingRequests> {
  const readOther = chosenFileReader(workspace, "structure");

  /** Every position, as the view would show it with all groups open. */
  function shownOrder({ sort, weightSet }: Pick<Generation, "sort" | "weightSet">): Int32Array {
    const sheet = classificationSheet(workspace.document, { name: "classification", weightSet });
    return visibleRows(sheet, { level: Infinity, opened: [], closed: [], search: "", branch: null, sort }).positions;
  }

  async function otherOf({ other, decimalMark, answers }: Crossing): Promise<{ value: Document; notes: string[] }> {
    if ("list" in other) return { value: listedClassification(other.list, decimalMark), notes: [] };
    const { document, notes } = await readOther(other.file, answers);
    return { value: document, notes: notes.map(describeProblem) };
  }

  return {
    "classification.keepOrder": (order) => workspace.apply(keepOrder(workspace.document, shownOrder(order))),
    "classification.previewChildren": (generation) =>
      previewChildren(workspace.document, generation, shownOrder(generation)),
    "classification.generate": async (generation) => {
      const first = workspace.document.classification.codes.length;
      await applyLong(workspace, "Generating children", () =>
        generateChildren(workspace.document, generation, shownOrder(generation)),
      );
      return { select: [first] };
    },
    "classification.previewCross": async (crossing) => {
      const { value, notes } = await otherOf(crossing);
      // The preview shows no data, so none is copied for it.
      return outlineOf(cross({ ...workspace.document, sources: [] }, value, crossing).document, notes);
    },
    "classification.cross": async (crossing) => {
      const { value } = await otherOf(crossing);
      await applyLong(workspace, "Crossing", () => cross(workspace.document, value, crossing));
    },
    "classification.dimensions": () => dimensionsOf(workspace.document),
    "classification.previewRegroup": ({ dimensions }) => outlineOf(regroup(workspace.document, dimensions).document),
    "classification.regroup": async ({ dimensions }) => {
      await applyLong(workspace, "Regrouping", () => regroup(workspace.document, dimensions));
    },
  };
}
