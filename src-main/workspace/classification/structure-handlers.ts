import type { structureRequests } from "../../contract/classification";
import type { Outcome } from "../../contract/classification-answers";
import type { Handlers } from "../../contract/request";
import { isLeaf } from "../../engine/hierarchy";
import { addChild, addSibling } from "../../project/classification/add";
import { addColumn, holdsFigures, removeColumn, renameColumn } from "../../project/classification/columns";
import { cutAtLevel, keepBelowLevel } from "../../project/classification/cut";
import { deleteNodes } from "../../project/classification/delete";
import { groupNodes, ungroupNodes } from "../../project/classification/group";
import { nameLevels } from "../../project/classification/levels";
import { mergeNodes } from "../../project/classification/merge";
import { moveNodes, shiftNodes, type WeightInQuestion } from "../../project/classification/move";
import { weightsAtStake } from "../../project/classification/node-weights";
import { namesOf } from "../../project/classification/nodes";
import { previewSplit, splitLeaf } from "../../project/classification/split";
import type { Change } from "../../project/store";
import { findPosition, treeOf } from "../../project/tree";
import type { Workspace } from "../workspace";
import { applyLong } from "./apply-long";
import { factsOf } from "./node-facts";

export function structureHandlers(workspace: Workspace): Handlers<typeof structureRequests> {
  function settle(result: Change | WeightInQuestion): Outcome {
    if ("atStake" in result) {
      const rows = namesOf(treeOf(workspace.document), result.atStake);
      return { question: { rows, weights: weightsAtStake(workspace.document, result.atStake) } };
    }
    workspace.apply(result);
    const tree = treeOf(workspace.document);
    return { select: result.subjects?.filter((node) => findPosition(tree, node) >= 0) ?? [] };
  }

  async function settleLong(label: string, make: () => Change): Promise<Outcome> {
    return { select: (await applyLong(workspace, label, make)).subjects ?? [] };
  }

  return {
    "classification.add": ({ node, side }) =>
      settle(
        side === "inside" && node !== null
          ? addChild(workspace.document, node)
          : addSibling(workspace.document, node, side === "before" ? side : "after"),
      ),
    "classification.delete": ({ nodes, fate }) => settle(deleteNodes(workspace.document, nodes, fate)),
    "classification.move": ({ nodes, target, fate }) => settle(moveNodes(workspace.document, nodes, target, fate)),
    "classification.shift": ({ nodes, direction, fate }) =>
      settle(shiftNodes(workspace.document, nodes, direction, fate)),
    "classification.group": ({ nodes }) => settle(groupNodes(workspace.document, nodes)),
    "classification.ungroup": ({ nodes }) => settle(ungroupNodes(workspace.document, nodes)),
    "classification.previewSplit": ({ split, weightSet }) => previewSplit(workspace.document, split, weightSet),
    "classification.split": (split) => settleLong("Splitting", () => splitLeaf(workspace.document, split)),
    "classification.merge": ({ nodes, code, label }) =>
      settleLong("Merging", () => mergeNodes(workspace.document, nodes, code, label)),
    "classification.nameLevels": ({ names }) => workspace.apply(nameLevels(workspace.document, names)),
    "classification.levels": () => {
      const tree = treeOf(workspace.document);
      const levels = Array.from({ length: tree.levels }, () => ({ nodes: 0, leaves: 0, first: "" }));
      tree.depth.forEach((depth, at) => {
        levels[depth].nodes++;
        levels[depth].first ||= tree.labels[at] || tree.codes[at];
        if (isLeaf(tree, at)) levels[depth].leaves++;
      });
      return levels;
    },
    "classification.facts": ({ node, weightSet }) => factsOf(workspace.document, node, weightSet),
    "classification.cut": ({ level }) => settleLong("Cutting", () => cutAtLevel(workspace.document, level)),
    "classification.keepBelow": ({ level, higherLeaves }) =>
      settleLong("Cutting", () => keepBelowLevel(workspace.document, level, higherLeaves)),
    "classification.columns": () =>
      workspace.document.classification.attributes.map((column) => ({
        name: column.name,
        numbers: holdsFigures(column),
      })),
    "classification.addColumn": ({ name, kind }) => workspace.apply(addColumn(workspace.document, name, kind)),
    "classification.renameColumn": ({ column, name }) =>
      workspace.apply(renameColumn(workspace.document, column, name)),
    "classification.removeColumn": ({ column }) => workspace.apply(removeColumn(workspace.document, column)),
  };
}
