import { listed } from "../../cells/text";
import { beginByChance, emptyGroups, onlyCount, prefixParents } from "../../hierarchy/prefixes";
import { type Column, filledOf } from "../frame";
import { leavesTreeToCodes } from "../plan";
import { idleLevels, namesOf } from "../profile";
import { codeParts, nestedPairs, pathColumns } from "../spare-columns";
import { type Check, DOUBT } from "../trial";

/** Whether most of a column's codes stand under an earlier one that begins them. */
function nestsByPrefix(column: Column): boolean {
  const codes = column.hint === "code" ? [...new Set(filledOf(column))] : [];
  return (
    codes.length > Math.max(9, column.cells.length / 2) &&
    !onlyCount(codes) &&
    prefixParents(codes).filter((parent, entry) => parent >= 0 && parent < entry).length > codes.length * 0.75
  );
}

/** A good reading branches. A level with one child for every parent is a label or an identifier. */
export const shape: Check = ({ plan, contents: { classification: tree } }) => {
  const idle = idleLevels(plan.columns("level"));
  if (idle.length > 0)
    return [
      {
        doubt: DOUBT.clear + DOUBT.slight * (idle.length - 1),
        words: `As levels, ${namesOf(idle)} would divide nothing.`,
      },
    ];
  const nested = plan.holds.includes("table") && plan.frame.columns.find(nestsByPrefix);
  if (nested) {
    const words = `The codes in ${namesOf([nested])} begin one another, as in a classification. In a table every row counts, so check that none is the total of others.`;
    return [{ doubt: DOUBT.none, words, offers: [], weak: true }];
  }
  const unread = [pathColumns(plan), codeParts(plan), nestedPairs(plan).map(({ code }) => code)].find(
    ({ length }) => length > 0,
  );
  if (unread)
    return [{ doubt: DOUBT.clear, words: `${namesOf(unread)} spell out a hierarchy, which would not be read.` }];
  if (!tree?.parents.some((parent) => parent >= 0)) return [];
  if (leavesTreeToCodes(plan) && beginByChance(tree.codes, tree.parents))
    return [{ doubt: DOUBT.clear, words: "A few codes that end in 0 would be groups, and most would have none." }];
  const empty = leavesTreeToCodes(plan) && !tree.weights ? emptyGroups(tree.codes, tree.parents) : [];
  if (empty.length > 0) {
    const words = `The codes ${listed(empty)} end in zeros as groups do, but begin no other code, so they are read as leaves. If other rows belong under them, add a column of parents.`;
    return [{ doubt: DOUBT.none, words, offers: [], weak: true }];
  }
  return [{ doubt: DOUBT.none, words: "The rows make a tree." }];
};
