import { monthNumber } from "./cells/month-names";
import { folded, listed } from "./cells/text";

export interface CodeRepair {
  from: string;
  to: string;
  /** Follows the right code in a sentence, as in "011, with its leading zeros lost". */
  cause: string;
}

export interface DamagedCodes {
  repairs: CodeRepair[];
  message: string;
}

/** Each way of damage gives the forms that a code is compared by, on the known side and on the damaged side. */
interface Damage {
  cause: string;
  known(code: string): string[];
  damaged(code: string): string[];
}

const onBothSides = (cause: string, forms: (code: string) => string[]): Damage => ({
  cause,
  known: forms,
  damaged: forms,
});
const NUMBER = /^\d+(?:[.,]\d+)?(?:e[+-]?\d+)?$/i;

/** The two or three numbers of a code, in any order, since a date has been through some locale's order of them. */
const unordered = (numbers: number[]): string => numbers.toSorted((a, b) => a - b).join(" ");

function dateForms(text: string): string[] {
  const serial = /^[34]\d{4}$/.test(text)
    ? new Date(Date.UTC(1899, 11, 30 + Number(text))).toISOString().slice(0, 10)
    : text;
  const words =
    folded(serial)
      .replace(/[ t]00:00.*$/, "")
      .match(/\d+|\p{L}+/gu) ?? [];
  const numbers = words.map((word) => (/\d/.test(word) ? Number(word) : monthNumber(word) || NaN));
  const year = numbers.findIndex((number) => number >= 1900);
  const isDate = year >= 0 || words.some((word) => /\D/.test(word)) || /^\d+\/\d+\/\d+$/.test(text);
  if (!isDate || numbers.includes(NaN) || numbers.length < 2 || numbers.length > 3) return [];
  // A code of two parts was given the year in which it was typed, and one of three had its last part made the year.
  const short = numbers.map((number) => number % 100);
  return year >= 0 && numbers.length === 3
    ? [unordered(short), unordered(numbers.toSpliced(year, 1))]
    : [unordered(short)];
}

const DAMAGES: Damage[] = [
  onBothSides("with its leading zeros lost", (code) => (/^\d/.test(code) ? [code.replace(/^0+(?=\d)/, "")] : [])),
  onBothSides("turned into a number, which drops trailing and leading zeros", (code) =>
    NUMBER.test(code) ? [String(Number(code.replace(",", ".")))] : [],
  ),
  {
    cause: "turned into a date",
    known: (code) => (/^\d\d?([./-])\d\d?(?:\1\d\d?)?$/.test(code) ? [unordered(code.split(/\D/).map(Number))] : []),
    damaged: dateForms,
  },
  onBothSides("in another letter case or spacing", (code) => [folded(code).replaceAll(" ", "")]),
  {
    cause: "without the path to it",
    known: (code) => (code.includes("/") ? [code.slice(code.lastIndexOf("/") + 1)] : []),
    damaged: (code) => [code],
  },
];

/**
 * Looks among the codes that match no known code for those that a spreadsheet has changed. A repair is proposed only
 * where one known code fits, and no other row has claimed it. Null where there is none.
 */
export function findDamagedCodes(codes: readonly string[], known: readonly string[]): DamagedCodes | null {
  if (codes.length === 0) return null;
  const [given, right] = [new Set(codes), new Set(known)];
  const unmatched = new Set(codes.filter((code) => !right.has(code)));
  const free = new Set(known.filter((code) => !given.has(code)));
  const repairs: CodeRepair[] = [];
  for (const damage of DAMAGES) {
    if (unmatched.size === 0) break;
    const byForm = new Map<string, string[]>();
    for (const code of free)
      for (const form of damage.known(code)) if (!byForm.get(form)?.push(code)) byForm.set(form, [code]);
    const claims = new Map<string, string[]>();
    for (const from of unmatched) {
      const fitting = damage.damaged(from).flatMap((form) => byForm.get(form)?.slice(0, 2) ?? []);
      if (fitting.length === 1 && !claims.get(fitting[0])?.push(from)) claims.set(fitting[0], [from]);
    }
    for (const [to, [from, rival]] of claims) {
      if (rival !== undefined) continue;
      repairs.push({ from, to, cause: damage.cause });
      unmatched.delete(from);
      free.delete(to);
    }
  }
  if (repairs.length === 0) return null;
  const examples = [...new Set(repairs.map(({ cause }) => cause))].map((cause) => {
    const alike = repairs.filter((repair) => repair.cause === cause);
    return `${listed(
      alike.map(({ from, to }) => `${from} may be ${to}`),
      3,
    )}, ${alike.length > 1 ? `each ${cause}` : cause}.`;
  });
  return {
    repairs,
    message: `Some codes seem to have been changed, as spreadsheets change them: ${examples.join(" ")}`,
  };
}
