import type { structureRequests } from "../../contract/classification";
import type { StructureOutcome, WeightQuestion } from "../../contract/classification-answers";
import type { DecimalMark } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { isLeaf } from "../../engine/hierarchy";
import { basketBefore, weightSetOf } from "../../project/baskets";
import { addChild, addSibling } from "../../project/classification/add";
import { markBreaks } from "../../project/classification/break";
import { addColumn, holdsFigures, removeColumn, renameColumn } from "../../project/classification/columns";
import { cutAtLevel, keepBelowLevel } from "../../project/classification/cut";
import { deleteNodes } from "../../project/classification/delete";
import { groupNodes, ungroupNodes } from "../../project/classification/group";
import { nameLevels } from "../../project/classification/levels";
import { mergeNodes } from "../../project/classification/merge";
import { moveNodes, shiftNodes, type WeightUndecided } from "../../project/classification/move";
import { weightsHeldBy } from "../../project/classification/node-weights";
import { nameOfRows } from "../../project/classification/nodes";
import { asOfSet, fromBasketOn, nodesIn, type Reach } from "../../project/classification/reach";
import { previewSplit, splitLeaf, summedAttributes } from "../../project/classification/split";
import type { Document } from "../../project/document";
import type { Change } from "../../project/store";
import { movedFigures } from "../../project/table/moved-figures";
import { findPosition, treeOf } from "../../project/tree";
import type { Workspace } from "../workspace";
import { applyLong } from "./apply-long";
import { factsOf } from "./node-facts";

type Command = (scope: Document) => Change | WeightUndecided;

export function structureHandlers(workspace: Workspace): Handlers<typeof structureRequests> {
  function applyOrAsk(reach: Reach, command: Command): StructureOutcome {
    const result = fromBasketOn<{ question: WeightQuestion }>(workspace.document, reach, (scope) => {
      const made = command(scope);
      if (!("weighted" in made)) return made;
      return {
        question: { rows: nameOfRows(treeOf(scope), made.weighted), weights: weightsHeldBy(scope, made.weighted) },
      };
    });
    if ("question" in result) return result;
    workspace.apply(result);
    const tree = treeOf(workspace.document, weightSetOf(workspace.document, reach.weightSet));
    return { select: result.subjects?.filter((node) => findPosition(tree, node) >= 0) ?? [] };
  }

  async function applyLongAndSelect(
    label: string,
    reach: Reach,
    command: (scope: Document) => Change,
  ): Promise<StructureOutcome> {
    return { select: (await applyLong(workspace, label, reach, command)).subjects ?? [] };
  }

  function figuresMovedBy(reach: Reach, mark: DecimalMark, command: (scope: Document) => Change): string[] {
    const { document } = workspace;
    return movedFigures(document, fromBasketOn(document, reach, command).document, mark);
  }

  return {
    "classification.add": ({ node, side, ...reach }) =>
      applyOrAsk(reach, (scope) =>
        side === "inside" && node !== null
          ? addChild(scope, node)
          : addSibling(scope, node, side === "before" ? side : "after"),
      ),
    "classification.delete": ({ nodes, fate, ...reach }) =>
      applyOrAsk(reach, (scope) => deleteNodes(scope, nodesIn(scope, nodes), fate)),
    "classification.move": ({ nodes, target, fate, ...reach }) =>
      applyOrAsk(reach, (scope) => moveNodes(scope, nodesIn(scope, nodes), target, fate)),
    "classification.shift": ({ nodes, direction, fate, ...reach }) =>
      applyOrAsk(reach, (scope) => shiftNodes(scope, nodesIn(scope, nodes), direction, fate)),
    "classification.group": ({ nodes, ...reach }) =>
      applyOrAsk(reach, (scope) => groupNodes(scope, nodesIn(scope, nodes))),
    "classification.ungroup": ({ nodes, ...reach }) =>
      applyOrAsk(reach, (scope) => ungroupNodes(scope, nodesIn(scope, nodes))),
    "classification.previewSplit": ({ split, weightSet }) =>
      previewSplit(asOfSet(workspace.document, weightSet), split),
    "classification.split": (split) => applyLongAndSelect("Splitting", split, (scope) => splitLeaf(scope, split)),
    "classification.previewMerge": ({ nodes, code, decimalMark, ...reach }) =>
      figuresMovedBy(reach, decimalMark, (scope) => mergeNodes(scope, nodesIn(scope, nodes), code, "")),
    "classification.merge": ({ nodes, code, label, ...reach }) =>
      applyLongAndSelect("Merging", reach, (scope) => mergeNodes(scope, nodesIn(scope, nodes), code, label)),
    "classification.markBreak": ({ nodes, weightSet }) => {
      const { document } = workspace;
      const before = basketBefore(document, weightSetOf(document, weightSet));
      if (!before || nodes.some((node) => findPosition(treeOf(document, before), node) < 0))
        throw new Refusal(
          "A break needs a row that the basket before has too. A row that is new here has no earlier series.",
        );
      return applyOrAsk({ weightSet }, (scope) => markBreaks(scope, nodesIn(scope, nodes)));
    },
    "classification.nameLevels": ({ names }) => workspace.apply(nameLevels(workspace.document, names)),
    "classification.levels": ({ weightSet }) => {
      const tree = treeOf(asOfSet(workspace.document, weightSet));
      const levels = Array.from({ length: tree.levels }, () => ({ nodes: 0, leaves: 0, first: "" }));
      tree.depth.forEach((depth, at) => {
        levels[depth].nodes++;
        levels[depth].first ||= tree.labels[at] || tree.codes[at];
        if (isLeaf(tree, at)) levels[depth].leaves++;
      });
      return levels;
    },
    "classification.facts": ({ node, weightSet }) => factsOf(workspace.document, node, weightSet),
    "classification.previewCut": ({ level, decimalMark, ...reach }) =>
      figuresMovedBy(reach, decimalMark, (scope) => cutAtLevel(scope, level)),
    "classification.cut": ({ level, ...reach }) =>
      applyLongAndSelect("Cutting", reach, (scope) => cutAtLevel(scope, level)),
    "classification.keepBelow": ({ level, higherLeaves, ...reach }) =>
      applyLongAndSelect("Cutting", reach, (scope) => keepBelowLevel(scope, level, higherLeaves)),
    "classification.columns": () => {
      const summed = summedAttributes(workspace.document);
      return workspace.document.classification.attributes.map((column) => ({
        name: column.name,
        numbers: holdsFigures(column),
        summed: summed.includes(column.name),
      }));
    },
    "classification.addColumn": ({ name, kind }) => workspace.apply(addColumn(workspace.document, name, kind)),
    "classification.renameColumn": ({ column, name }) =>
      workspace.apply(renameColumn(workspace.document, column, name)),
    "classification.removeColumn": ({ column }) => workspace.apply(removeColumn(workspace.document, column)),
  };
}
