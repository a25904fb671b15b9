import type { WeightTable } from "../../../engine/data";
import { isRoundTotal } from "../profile";
import { type Check, DOUBT } from "../trial";
import { totalOf } from "./sums";

/** A few round weights may come to 100 by chance, and so may the running sum of many small ones. */
const ROWS_OF_WHOLE = { least: 6, most: 40 };
const ROUNDING = 0.0003;

/** How many rows from the first add up to 100 or 1,000, or 0. */
function rowsOfWhole({ weights }: WeightTable): number {
  let sum = 0;
  const last = weights.findIndex((weight, row) => {
    sum += weight || 0;
    return [100, 1000].some((whole) => Math.abs(sum / whole - 1) < ROUNDING) && !(weights[row + 1] < ROUNDING * sum);
  });
  return last + 1;
}

/** A good list of weights does not go on after its rows make a whole, as it does with special aggregates or another table. */
export const rowsAfterWhole: Check = ({ plan, contents: { weights: sets = [], classification: tree } }) => {
  const [main, ...others] = sets;
  const hasRows = plan.layout === "list" || plan.layout === "wide";
  if (!main?.lines || !hasRows || plan.fixed.skipRows || !plan.frame.whole) return [];
  if (tree?.parents.some((parent) => (tree.weights?.[parent] ?? 0) > 0)) return [];
  const count = rowsOfWhole(main);
  const isBeyondChance =
    others.length > 0
      ? others.every((set) => rowsOfWhole(set) === count)
      : count <= ROWS_OF_WHOLE.most && main.weights.subarray(0, count).filter((weight) => weight % 1 > 0).length > 2;
  const goesOn = main.weights.subarray(count).some((weight) => weight > 0);
  if (count < ROWS_OF_WHOLE.least || !isBeyondChance || !goesOn || isRoundTotal(totalOf(main, tree))) return [];
  return [
    {
      doubt: DOUBT.none,
      words: `The weights down to line ${main.lines[count - 1]} add up to a whole, and the rows after it are counted too.`,
      offers: [{ label: "Leave out the rows after it", fix: { skipRows: main.lines.slice(count) } }],
      asks: { setting: "skipRows", unchanged: { label: "Count them too", fix: { skipRows: [] } }, likely: true },
    },
  ];
};
