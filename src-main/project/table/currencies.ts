import { listed } from "../../contract/listed";
import { currencyOf } from "../../engine/currency";
import type { DataColumn } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import { type Overrides, rowsUnder, type RowTree } from "../../engine/rollup/roll-up";
import { rememberWeakly } from "../../engine/remember";

const currenciesIn = rememberWeakly((texts: readonly string[]): string[] | null => {
  const currencies = texts.map(currencyOf);
  return new Set(currencies.filter(Boolean)).size > 1 ? currencies : null;
});

/** Each row's currency, or "" where it names none. Null unless the column is written in several. */
const currenciesOf = ({ texts, numbers }: DataColumn): string[] | null => numbers && currenciesIn(texts);

/** The groups that have no figure, because their rows are in several currencies. */
export interface MixedCurrencies {
  /** By position: 1 for such a group. */
  mixed: Uint8Array;
  message: string;
}

const SEVERAL = "several";

function mixedGroups(shape: RowTree, currencies: readonly string[], overrides: Overrides): Uint8Array {
  const { tree } = shape;
  const held = Array.from({ length: tree.size }, () => "");
  const hold = (at: number, currency = ""): void => {
    if (currency !== "" && currency !== held[at]) held[at] = held[at] === "" ? currency : SEVERAL;
  };
  for (let at = tree.size - 1; at >= 0; at--) {
    if (isLeaf(tree, at)) for (const row of rowsUnder(shape, at)) hold(at, currencies[row]);
    // A figure typed over a group is taken to be converted.
    if (tree.parent[at] >= 0 && !overrides.has(at)) hold(tree.parent[at], held[at]);
  }
  return Uint8Array.from(held, (currency) => Number(currency === SEVERAL));
}

/** Says which currencies a column is written in, where there are several. */
export function describeCurrencies(column: DataColumn): string | undefined {
  const currencies = currenciesOf(column);
  if (!currencies) return undefined;
  const examples = [...new Set(currencies)]
    .filter(Boolean)
    .map((currency) => `${currency} ("${column.texts[currencies.indexOf(currency)]}")`);
  return `The column "${column.name}" is in several currencies: ${listed(examples)}.`;
}

/** Undefined where no group mixes currencies in any of the columns. */
export function mixedCurrenciesOf(
  shape: RowTree,
  columns: DataColumn[],
  overrides: Overrides,
): MixedCurrencies | undefined {
  let mixture: MixedCurrencies | undefined;
  for (const column of columns) {
    const currencies = currenciesOf(column);
    const mixed = currencies && mixedGroups(shape, currencies, overrides);
    if (!mixed?.includes(1)) continue;
    const message = `${describeCurrencies(column)} They cannot be rolled up together. Convert them to one, or group so that they stay apart.`;
    mixture = { mixed: mixed.map((one, at) => one | (mixture?.mixed[at] ?? 0)), message: mixture?.message ?? message };
  }
  return mixture;
}

const CURRENCY_COLUMN = /^(?:currency|ccy|curr?\.?|currency[ _]code|währung|devise|moneda|valuta)$/i;

/** A column of currency codes need not be that of the amounts, which may be converted already. So it gives a note. */
export function describeCurrencyColumn(shape: RowTree, columns: readonly DataColumn[]): string[] {
  const column = columns.find(({ name, numbers }) => !numbers && CURRENCY_COLUMN.test(name.trim()));
  const currencies = column?.texts.map((text) => (/\p{L}|\p{Sc}/u.test(text) ? text.toUpperCase() : ""));
  if (!currencies || !mixedGroups(shape, currencies, new Map()).includes(1)) return [];
  return [
    `Rows with different entries under ${column!.name} are rolled up together: ${listed([...new Set(currencies)].filter(Boolean))}. The totals hold only if the amounts are in one currency.`,
  ];
}
