import type { DataColumn } from "../../../engine/data";
import { quoted } from "../../cells/text";
import { measuresAmong } from "../../read/flat-rows";
import { type Check, warning } from "../trial";

/** Fewer different figures than this may fall into equal halves by chance. */
const LEAST_FIGURES = 30;
const SAMPLED_ROWS = 400;
const MOST_COLUMNS = 12;
/** A budget balances to the last digit. */
const TOLERANCE = 1e-8;

/** The digit that tells an account's class: the first, or the first after its chapter, as in 0010.11904. */
const CLASS_DIGITS = [/^\d/, /(?<=^\d+[. ])\d/];

/** The highest class of those that hold exactly half of the amounts, or -1. */
function lastClassOfHalf(classes: number[], amounts: Float64Array): number {
  const sums = new Float64Array(10);
  classes.forEach((own, row) => (sums[own] += amounts[row] || 0));
  const total = sums.reduce((sum, own) => sum + own);
  let lower = 0;
  return total > 0 ? sums.findIndex((own) => Math.abs(2 * (lower += own) - total) <= TOLERANCE * total) : -1;
}

function classesIn({ texts }: DataColumn): number[][] {
  return CLASS_DIGITS.filter((digit) => digit.test(texts[0]))
    .map((digit) => texts.map((text) => Number(digit.exec(text)?.[0])))
    .filter((classes) => !classes.includes(NaN));
}

/** A good table does not list both sides of a balanced budget, which only the classes of its accounts may tell apart. */
export const balancedSides: Check = ({ plan, contents: { table } }) => {
  if (!table || table.rowCount < LEAST_FIGURES) return [];
  const isVaried = ({ numbers }: DataColumn): boolean =>
    new Set(numbers!.subarray(0, SAMPLED_ROWS)).size >= LEAST_FIGURES;
  const measures = measuresAmong(plan, table.columns).filter(isVaried).slice(-MOST_COLUMNS);
  const accounts = table.columns
    .filter(({ texts }) => /^\d{3}[\d. -]*$/.test(texts[0]) && !/^\d+\.\d\d?$/.test(texts[0]))
    .slice(0, MOST_COLUMNS);
  for (const account of measures.length > 0 ? accounts : [])
    for (const classes of classesIn(account))
      for (const { name, numbers } of measures.filter((measure) => measure !== account)) {
        const last = lastClassOfHalf(classes, numbers!);
        if (last < 0) continue;
        const words = `In ${quoted(name)}, the rows of ${quoted(account.name)} up to class ${last} add up to exactly as much as the rest, as income and spending do. A total of all the rows counts both.`;
        return warning(words);
      }
  return [];
};
