import type { DataColumn } from "../../../engine/data";
import { isMissing } from "../../cells/numbers";
import { folded, listed, quoted } from "../../cells/text";
import type { Plan } from "../plan";
import { holdsMeasures } from "../profile";
import { isCurrency } from "../roles/price-columns";
import { type Check, DOUBT, type Verdict } from "../trial";

/** A column with more kinds than this names things, and no sides or units. */
const MOST_KINDS = 12;

const INCOME =
  /^(?:revenues?|receipts?|incomes?|einnahme\w*|ertrage?|recettes?|ingresos?|receitas?|entrate|baten|ontvangsten)$/;
const SPENDING =
  /^(?:expenditures?|expenses?|spending|outlays?|ausgabe\w*|aufwand|aufwendungen|depenses?|gastos?|egresos?|despesas?|spese|uscite|lasten|uitgaven)$/;
const MULTIPLE = /\b(?:thousand|million|billion|lakh|crore)|['’]000/;

/** The column's distinct texts, or none where they are many. */
function kindsIn({ texts }: DataColumn): string[] {
  const kinds = new Set<string>();
  for (const text of texts) if (kinds.add(text).size > MOST_KINDS) return [];
  return [...kinds].filter((kind) => !isMissing(kind));
}

/** What a column shows to be mixed in the table's rows, if anything. */
function mixedIn(kinds: string[], namesCurrency: boolean): string | null {
  const words = kinds.map(folded);
  if (words.some((word) => INCOME.test(word)) && words.some((word) => SPENDING.test(word))) return "income to spending";
  if (namesCurrency && new Set(words).size > 1) return "one currency to another, unless the amounts are converted";
  const multiples = new Set(words.flatMap((word) => MULTIPLE.exec(word)?.[0] ?? []));
  return multiples.size > 1 ? "amounts in different units" : null;
}

function verdictOn({ frame, filtering }: Plan, column: DataColumn): Verdict[] {
  const own = frame.columns.find(({ name }) => name === column.name);
  if (!own || column.numbers || filtering.applied.some((filter) => filter.column === own)) return [];
  const kinds = kindsIn(column);
  const mixed = mixedIn(kinds, isCurrency(own));
  if (!mixed) return [];
  return [
    {
      doubt: DOUBT.none,
      words: `${quoted(column.name)} holds ${listed(kinds.map(quoted))}, so a total of all the rows adds ${mixed}. Group by that column first, or keep one kind.`,
      offers: kinds.map((value) => ({
        label: `Keep only ${quoted(value)}`,
        fix: { filters: [{ column: column.name, value }] },
      })),
      weak: true,
    },
  ];
}

/** A good table has rows that can be added up: one side of a budget, in one currency and one unit. */
export const mixedRows: Check = ({ plan, contents: { table } }) =>
  table && plan.frame.columns.some(holdsMeasures) ? table.columns.flatMap((column) => verdictOn(plan, column)) : [];
