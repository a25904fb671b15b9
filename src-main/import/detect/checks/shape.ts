import type { NamedRole } from "../../../contract/import-settings";
import { listed } from "../../cells/text";
import { beginByChance, emptyGroups, onlyCount, prefixParents } from "../../hierarchy/prefixes";
import { type Column, filledOf } from "../frame";
import { leavesTreeToCodes, type Plan } from "../plan";
import { idleLevels, namesOf, varietyOf } from "../profile";
import { codeParts, groupingColumns, linkedColumns, nestedPairs, pathColumns, secondBlock } from "../spare-columns";
import { type Check, DOUBT, type Verdict } from "../trial";

/** Whether most of a column's codes stand under another that begins them. A name may follow each in its cell. */
function nestsByPrefix(column: Column): boolean {
  const isNamed = column.at === 0 && column.cells.every((cell) => /^\d[\d.]* +\D/.test(cell));
  const cells = isNamed
    ? column.cells.map((cell) => cell.split(" ")[0])
    : column.hint === "code"
      ? filledOf(column)
      : [];
  const codes = [...new Set(cells)];
  if (codes.length <= Math.max(9, column.cells.length / 2) || onlyCount(codes)) return false;
  const parents = prefixParents(codes);
  const above = parents.filter((parent, entry) => parent >= 0 && parent < entry).length;
  const below = parents.filter((parent, entry) => parent > entry).length;
  return Math.max(above, below) > codes.length * 0.75;
}

/** A classification with neither groups nor weights is of little use, and its other columns may hold the groups. */
function onGroupings(plan: Plan): Verdict[] {
  const [levels, [code]] = [groupingColumns(plan), plan.columns("code")];
  if (levels.length === 0 || !code) return [];
  const roles: NamedRole[] = [
    ...levels.map(({ name }): NamedRole => ({ column: name, role: "level" })),
    { column: code.name, role: "leaf" },
  ];
  // A name that stands in two places needs its path to tell them apart.
  const places = levels.reduce((count, _, at) => count + varietyOf(...levels.slice(0, at + 1)), 0);
  const qualify =
    plan.frame.sample.length > code.cells.length ||
    !plan.frame.whole ||
    new Set(levels.flatMap(({ cells }) => cells)).size < places;
  const words = `The codes are read as a plain list, though ${namesOf(levels)} sort them into groups.`;
  return [
    {
      doubt: DOUBT.none,
      words,
      offers: [{ label: `Take the levels from ${namesOf(levels)}`, fix: { roles, qualify } }],
      weak: true,
    },
  ];
}

/** A good reading branches. A level with one child for every parent is a label or an identifier. */
export const shape: Check = ({ plan, contents: { classification: tree } }) => {
  const block = secondBlock(plan);
  if (block.length > 0) {
    const words = `The columns ${namesOf(block)} look like more rows, set beside the first. They are not read as rows, so move them under the others.`;
    return [{ doubt: DOUBT.none, words, weak: true }];
  }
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
  const links = Object.values(linkedColumns(plan) ?? {});
  const unread = [links, pathColumns(plan), codeParts(plan), nestedPairs(plan).map(({ code }) => code)].find(
    ({ length }) => length > 0,
  );
  if (unread)
    return [{ doubt: DOUBT.clear, words: `${namesOf(unread)} spell out a hierarchy, which would not be read.` }];
  if (!tree?.parents.some((parent) => parent >= 0))
    return tree && !tree.weights && !plan.fixed.shape ? onGroupings(plan) : [];
  if (leavesTreeToCodes(plan) && beginByChance(tree.codes, tree.parents))
    return [{ doubt: DOUBT.clear, words: "A few codes that end in 0 would be groups, and most would have none." }];
  const empty = leavesTreeToCodes(plan) && !tree.weights ? emptyGroups(tree.codes, tree.parents) : [];
  if (empty.length > 0) {
    const words = `The codes ${listed(empty)} end in zeros as groups do, but begin no other code, so they are read as leaves. If other rows belong under them, add a column of parents.`;
    return [{ doubt: DOUBT.none, words, offers: [], weak: true }];
  }
  return [{ doubt: DOUBT.none, words: "The rows make a tree." }];
};
