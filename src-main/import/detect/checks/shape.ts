import { beginByChance } from "../../hierarchy/prefixes";
import { leavesTreeToCodes } from "../plan";
import { idleLevels, namesOf, pathColumns } from "../profile";
import { type Check, DOUBT } from "../trial";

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
  const unread = pathColumns(plan);
  if (unread.length > 0)
    return [{ doubt: DOUBT.clear, words: `${namesOf(unread)} spell out a hierarchy, which would not be read.` }];
  if (!tree?.parents.some((parent) => parent >= 0)) return [];
  if (leavesTreeToCodes(plan) && beginByChance(tree.codes, tree.parents))
    return [{ doubt: DOUBT.clear, words: "A few codes that end in 0 would be groups, and most would have none." }];
  return [{ doubt: DOUBT.none, words: "The rows make a tree." }];
};
