import type { Crossing, Generation, reshapingRequests } from "../../contract/classification";
import { describeProblem } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { basketsOf, weightSetOf } from "../../project/baskets";
import { cross, listedClassification } from "../../project/classification/cross";
import { dimensionsOf } from "../../project/classification/dimensions";
import { generateChildren, previewChildren } from "../../project/classification/generate";
import { keepOrder } from "../../project/classification/move";
import { outlineOf } from "../../project/classification/outline";
import { asOfSet, fromBasketOn, type Reach } from "../../project/classification/reach";
import { regroup } from "../../project/classification/regroup";
import { type Document, idCount } from "../../project/document";
import { classificationSheet } from "../../sheets/classification/sheet";
import { allRows } from "../exporting/view-rows";
import type { Workspace } from "../workspace";
import { applyLong } from "./apply-long";
import { chosenFileReader } from "./chosen-files";

/** Every position, as the view would show it with all groups open. */
function shownOrder(scope: Document, sort: Generation["sort"]): Int32Array {
  const sheet = classificationSheet(scope, { name: "classification", weightSet: null });
  return allRows(sheet, { sort });
}

export function reshapingHandlers(workspace: Workspace): Handlers<typeof reshapingRequests> {
  const readOther = chosenFileReader(workspace, "structure");

  async function otherOf({ other, decimalMark, answers }: Crossing): Promise<{ value: Document; notes: string[] }> {
    if ("list" in other) return { value: listedClassification(other.list, decimalMark), notes: [] };
    const { document, notes } = await readOther(other.file, answers);
    const latest =
      basketsOf(document).length > 1 ? [`Of its baskets the latest is used, ${weightSetOf(document, null).name}.`] : [];
    return { value: document, notes: [...notes.map(describeProblem), ...latest] };
  }

  const inView = ({ weightSet }: Reach): Document => asOfSet(workspace.document, weightSet);

  return {
    "classification.keepOrder": ({ sort, ...reach }) =>
      workspace.apply(fromBasketOn(workspace.document, reach, (scope) => keepOrder(scope, shownOrder(scope, sort)))),
    "classification.previewChildren": (generation) => {
      const scope = inView(generation);
      return previewChildren(scope, generation, shownOrder(scope, generation.sort));
    },
    "classification.generate": async (generation) => {
      const first = idCount(workspace.document);
      await applyLong(workspace, "Generating children", generation, (scope) =>
        generateChildren(scope, generation, shownOrder(scope, generation.sort)),
      );
      return { select: [first] };
    },
    "classification.previewCross": async (crossing) => {
      const { value, notes } = await otherOf(crossing);
      return outlineOf(cross(inView(crossing), value, crossing).document, notes);
    },
    "classification.cross": async (crossing) => {
      const { value } = await otherOf(crossing);
      await applyLong(workspace, "Crossing", crossing, (scope) => cross(scope, value, crossing));
    },
    "classification.dimensions": (reach) => dimensionsOf(inView(reach)),
    "classification.previewRegroup": ({ dimensions, ...reach }) =>
      outlineOf(regroup(inView(reach), dimensions).document),
    "classification.regroup": async ({ dimensions, ...reach }) => {
      await applyLong(workspace, "Regrouping", reach, (scope) => regroup(scope, dimensions));
    },
  };
}
