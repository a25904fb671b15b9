import { isLeaf } from "../../engine/hierarchy";
import { positionsOfCodes, type Tree } from "../../project/tree";
import type { PendingFile } from "./pending-file";

/** A file of weights wins over weights in the classification's file, and those win over weights beside indexes. */
const rankOf = ({ tables }: PendingFile): number => (tables.classification ? 1 : tables.series ? 2 : 0);

function weighsAnyLeaf(tree: Tree, { tables }: PendingFile): boolean {
  return tables.weights.some(({ codes, weights }) =>
    positionsOfCodes(tree, codes).some((at, row) => weights[row] >= 0 && isLeaf(tree, at)),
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

export function precedenceOf(tree: Tree, files: readonly PendingFile[]): Precedence {
  const weighing = files.filter((pending) => weighsAnyLeaf(tree, pending));
  const contenders = weighing.filter(({ choices }) => choices.weights !== "scenario");
  const best = Math.min(...contenders.map(rankOf));
  return {
    winners: contenders.filter((pending) => rankOf(pending) === best),
    outranked: contenders.filter((pending) => rankOf(pending) > best),
    scenarios: weighing.filter((pending) => !contenders.includes(pending)),
    blank: files.filter((pending) => !weighing.includes(pending)),
  };
}
