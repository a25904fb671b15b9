import { type DecimalMark, formatNumber, weightDecimals } from "../../contract/number-format";

const MOST_DECIMALS = 12;

interface Pair<Value> {
  before: Value;
  after: Value;
}

/** Writes old and new weights with the same decimals throughout: as few as show them, but enough to tell each pair apart. */
export function formatChanges<Item extends Pair<number | string>>(
  items: Item[],
  mark: DecimalMark,
): (Omit<Item, keyof Pair<never>> & Pair<string>)[] {
  const pairs = items.flatMap(({ before, after }) =>
    typeof before === "number" && typeof after === "number" ? [[before || 0, after || 0]] : [],
  );
  let decimals = weightDecimals(pairs.flat(), 10 * Math.max(...pairs.flat()));
  const alike = ([before, after]: number[]): boolean =>
    before !== after && before.toFixed(decimals) === after.toFixed(decimals);
  while (decimals < MOST_DECIMALS && pairs.some(alike)) decimals++;
  const text = (value: number | string): string =>
    typeof value === "string" ? value : formatNumber(value, { decimals }, mark);
  return items.map((item) => ({ ...item, before: text(item.before), after: text(item.after) }));
}
