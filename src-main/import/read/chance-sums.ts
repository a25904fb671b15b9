// Round amounts add up by chance, as 50 does from 30 and 20. All who drop a row for being a sum ask here first.
import { sumTestFor } from "./rounded-sums";

/** A sum shows something where chance would give it less than once in so many times. */
const LEAST_ODDS = 20;
const FINEST_STEP = 1e-6;

/** A row that is the sum of some rows less some others. */
export interface Sum {
  row: number;
  added: readonly number[];
  taken?: readonly number[];
}

const commonStep = (a: number, b: number): number => (b > 0 ? commonStep(b, a % b) : a);

/** How many values a sum could have had, in the steps in which its figures go: 5 for 50 from 30 and 20. */
export function stepsIn(figures: number[]): number {
  const sizes = figures.map((figure) => Math.round(Math.abs(figure || 0) / FINEST_STEP));
  return sizes.reduce((most, size) => Math.max(most, size)) / sizes.reduce(commonStep) || 1;
}

/** The odds against chance giving all of these sums. They grow with the digits, the parts and the columns that agree. */
function oddsOf(amounts: readonly Float64Array[], sums: readonly Sum[]): number {
  const tests = amounts.map(sumTestFor);
  return sums.reduce((odds, { row, added, taken = [] }) => {
    const parts = [...added, ...taken];
    // A column of shares says again what the amounts said.
    const steps = new Set(
      amounts.map((values, column) => {
        const sumOf = (rows: readonly number[]): number => rows.reduce((sum, at) => sum + (values[at] || 0), 0);
        const agrees = tests[column](sumOf(added) - sumOf(taken), values[row], parts.length);
        return agrees ? stepsIn([row, ...parts].map((at) => values[at])) : 1;
      }),
    );
    // Where signs could be chosen, chance had more than one try.
    const byParts = Math.sqrt(Math.max(1, parts.length - 1)) / (taken.length > 0 ? 2 : 1);
    return odds * [...steps].reduce((product, count) => product * count, byParts);
  }, 1);
}

/** `likeItems` is for rows that have a code or a class of their own, as items do. Those need twice the evidence. */
export const beyondChance = (amounts: readonly Float64Array[], sums: readonly Sum[], likeItems = false): boolean =>
  oddsOf(amounts, sums) >= LEAST_ODDS ** (likeItems ? 2 : 1);
