import type { problemRequests } from "../../contract/classification";
import type { Handlers } from "../../contract/request";
import type { CheckScope } from "../../project/classification/problems/check";
import { codesThatDoNotFit, repeatedCodes } from "../../project/classification/problems/codes";
import { controlTotals } from "../../project/classification/problems/control-totals";
import {
  dataWithoutLeaves,
  indexCheck,
  leavesWithoutData,
  proposals,
} from "../../project/classification/problems/data";
import { lostAmounts } from "../../project/classification/problems/lost-amounts";
import { groupsWithoutWeight, leavesWithoutWeight } from "../../project/classification/problems/weights";
import { treeOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import type { Workspace } from "../workspace";
import { damagedCodes } from "./damaged-codes";

/** A cause comes before what follows from it. */
const CHECKS = [
  repeatedCodes,
  damagedCodes,
  proposals,
  indexCheck,
  lostAmounts,
  leavesWithoutWeight,
  groupsWithoutWeight,
  controlTotals,
  leavesWithoutData,
  dataWithoutLeaves,
  codesThatDoNotFit,
];

export function problemHandlers(workspace: Workspace): Handlers<typeof problemRequests> {
  function scopeFor(weightSet: number | null): CheckScope {
    const { document } = workspace;
    const set = weightSetOf(document, weightSet);
    return { document, tree: treeOf(document, set), set };
  }
  return {
    "classification.problems": ({ weightSet, most }) => {
      const scope = scopeFor(weightSet);
      const groups = CHECKS.map((check) => check.list(scope, most)).filter(({ count }) => count > 0);
      return { count: groups.reduce((sum, { count }) => sum + count, 0), groups };
    },
    "classification.fix": ({ weightSet, kind, fix, key }) =>
      workspace.apply(CHECKS.find((check) => check.kind === kind)!.fix(scopeFor(weightSet), fix, key)),
  };
}
