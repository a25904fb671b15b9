import { basketsOf } from "../../project/baskets";
import type { Document } from "../../project/document";
import { rowsByCode } from "../../project/indexes/feeds";
import { isGiven } from "../../project/indexes/set-method";
import { positionsByCode, treeOf } from "../../project/tree";
import { withWeightSet } from "../../project/weight-sets";
import type { PendingFile } from "./pending-file";
import { type CodeFacts, withIndexedGroupsAsLeaves } from "./draft-set";

/** The files are looked at each time, as their codes may yet be repaired. */
export function codeFactsOf(document: Document, files: readonly PendingFile[]): CodeFacts {
  const inBaskets = (code: string): boolean =>
    basketsOf(document).some((set) => {
      const tree = treeOf(document, set);
      return set.imported !== null && set.weights[tree.ids[positionsByCode(tree).get(code) ?? -1]] > 0;
    });
  const inFiles = (code: string): boolean =>
    files.some(({ tables }) => tables.weights.some((table) => table.weights[rowsByCode(table).get(code) ?? -1] > 0));
  return {
    hasIndex: (code) =>
      isGiven(document, code) || files.some(({ tables: { series } }) => series && rowsByCode(series).has(code)),
    isWeighed: (code) => inBaskets(code) || inFiles(code),
  };
}

/** A group's index may come after its weight. It is a leaf from then, in the open baskets that weigh nothing under it. */
export function withNewlyGivenGroups(before: Document, facts: CodeFacts): Document {
  const hasIndex = (code: string): boolean => !isGiven(before, code) && facts.hasIndex(code);
  return basketsOf(before).reduce((changed, old) => {
    if (old.signOff) return changed;
    const { document, set } = withIndexedGroupsAsLeaves({ document: changed, set: old }, { ...facts, hasIndex });
    return set === old ? changed : withWeightSet(document, set);
  }, before);
}
