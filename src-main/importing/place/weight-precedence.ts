import type { WeightTable } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import type { Document } from "../../project/document";
import { positionsOfCodes, type Tree, treeOfVersion, treeWithParts } from "../../project/tree";
import type { PendingFile } from "./pending-file";
import type { CodeFacts } from "./draft-set";

/** A file of weights wins over weights in the classification's file, and those win over weights beside indexes. */
export const rankOf = ({ tables }: PendingFile): number => (tables.classification ? 1 : tables.series ? 2 : 0);

/** A group's weight reaches a leaf too, where a rule hands it down or the group has an index of its own. */
function weighsAnyLeaf(document: Document, { tables, choices }: PendingFile, { hasIndex }: CodeFacts): boolean {
  const handedDown = (choices.groupWeights ?? "control") !== "control";
  const weighs = (tree: Tree, { codes, weights }: WeightTable): boolean =>
    positionsOfCodes(tree, codes).some(
      (at, row) => at >= 0 && weights[row] >= 0 && (isLeaf(tree, at) || handedDown || hasIndex(codes[row])),
    );
  return document.classification.versions.some((version) =>
    tables.weights.some((table) => weighs(treeWithParts(version), table) || weighs(treeOfVersion(version), table)),
  );
}

export interface Precedence {
  /** The files whose weights the index takes, in the order given. */
  winners: PendingFile[];
  /** Those that give way to them. */
  outranked: PendingFile[];
  /** Those that the user wants as scenarios. */
  scenarios: PendingFile[];
  /** Those with no weight for any leaf. */
  blank: PendingFile[];
}

export function precedenceOf(document: Document, files: readonly PendingFile[], facts: CodeFacts): Precedence {
  const weighing = files.filter((pending) => weighsAnyLeaf(document, pending, facts));
  const contenders = weighing.filter(({ choices }) => choices.weights !== "scenario");
  const best = Math.min(...contenders.map(rankOf));
  return {
    winners: contenders.filter((pending) => rankOf(pending) === best),
    outranked: contenders.filter((pending) => rankOf(pending) > best),
    scenarios: weighing.filter((pending) => !contenders.includes(pending)),
    blank: files.filter((pending) => !weighing.includes(pending)),
  };
}
