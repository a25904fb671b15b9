// The lines of a statement that are worked out from those above them, as gross profit, net assets and a surplus are.
import { spellsDeduction } from "../detect/names";
import type { Plan } from "../detect/plan";
import { beyondChance, type Sum } from "./chance-sums";
import { describeRows, differsOnlyBy, type FlatRows, hasFigures, namesLike, offerToSkip } from "./flat-rows";
import { rowSumTest } from "./rounded-sums";

const RESULT = new RegExp(
  "^\\(?(?:(?:gross|net|operating|overall|primary|fiscal|budget) \\(?" +
    "(?:expenditure|spending|expense|cost|income|revenue|sale|profit|loss|margin|asset|pay|result|balance|surplus|deficit|lending)s?\\b" +
    "|(?:surplus|deficit|profit|loss|balance|saldo|net|ebit|ebitda)(?:$|\\)| ?[/(]| (?:before|after|for|or) ))",
  "i",
);
/** These add up one side of a statement, so they are a difference only by chance. */
const ONE_SIDED = /^(?!net ).*(?:cost|expen|spending|revenue|sale)/i;
/** No item is called so, unlike "Net sales" or "Operating costs". */
const ONLY_A_RESULT = /profit|surplus|deficit|ebit|margin|saldo|net assets/i;
const DEDUCTION = /^(?:less|minus|deduct|abzüglich|abzgl\.?)(?: ?:| (?!than\b|developed\b))/i;
/** A longer run of rows with no result is a list, and no statement. */
const MOST_ITEMS = 300;

export const namesResult = (text: string): boolean => RESULT.test(text);

export interface Statement {
  results: number[];
  /** The rows that would be results, if chance did not explain their figures. */
  byChance: number[];
  /** The "Less:" lines that are written positive, and that a later line takes off. */
  deductions: number[];
  /** Such lines that none is seen to take off. */
  unproven: number[];
  /** The results that take off rows which nothing marks, as a surplus does spending. */
  differences: number[];
  /** The last line, where it is named as a result like those above it, but does not follow from them. */
  stale: number[];
}

/** A name is not enough, since net sales may be the first item: the figures must agree. `totals` are named as such. */
export function statementIn(rows: FlatRows, totals: ReadonlySet<number>): Statement {
  const { labels, amounts, lines } = rows;
  const nameLike = (pattern: RegExp, row: number): string | undefined =>
    labels.find((texts) => pattern.test(texts[row]))?.[row];
  const isSum = rowSumTest(amounts);
  const marked = new Set<number>();
  const proven: (Required<Sum> & { name?: string })[] = [];
  const items = new Set<string>();
  let [carried, run]: number[][] = [[], []];

  /** How `row` follows from the rows above, if it does. */
  function sumFor(row: number, unmarkedToo: boolean): Required<Sum> | undefined {
    for (const above of [[...carried, ...run], [...carried.slice(-1), ...run], run]) {
      const ways = [[], above.filter((at) => marked.has(at))];
      if (unmarkedToo) ways.push(...above.slice(1).flatMap((_, at) => [above.slice(at + 1), above.slice(0, at + 1)]));
      for (const taken of above.length > 1 || above[0] === carried.at(-1) ? ways : []) {
        const gone = new Set(taken);
        const added = above.filter((at) => !gone.has(at));
        if (isSum(row, added, taken)) return { row, added, taken };
      }
    }
    return undefined;
  }

  for (let row = 0; row < lines.length && run.length <= MOST_ITEMS; row++) {
    if (!hasFigures(rows, row)) continue;
    const name = nameLike(RESULT, row);
    const isTested =
      name === undefined
        ? totals.has(row) && marked.size > 0
        : !items.has(name) && differsOnlyBy(rows, name, row, row - 1);
    const sum = isTested ? sumFor(row, name !== undefined && !ONE_SIDED.test(name)) : undefined;
    if (sum) proven.push({ ...sum, name });
    // A result that this one does not take in is still open, as gross spending is beside gross income.
    const isOpen = (at: number): boolean => ![...sum!.added, ...sum!.taken].includes(at);
    if (sum && name) [carried, run] = [[...carried.slice(-1).filter(isOpen), row], []];
    else if (!totals.has(row)) {
      run.push(row);
      if (name) items.add(name);
      if (nameLike(DEDUCTION, row) && amounts.every((values) => !(values[row] < 0))) marked.add(row);
    }
  }
  // A name that is an item's in one place adds up by chance in another.
  const agreeing = proven.filter(({ name }) => !name || !items.has(name));
  const isSpelled = agreeing.some(
    ({ name = "", taken }) => ONLY_A_RESULT.test(name) || (taken.length > 0 && taken.every((at) => marked.has(at))),
  );
  const sure = isSpelled || beyondChance(amounts, agreeing) ? agreeing : [];
  const deductions = new Set(sure.flatMap(({ taken }) => (taken.every((at) => marked.has(at)) ? taken : [])));
  const differences = sure.filter(({ taken }) => !taken.every((at) => marked.has(at)));
  // A difference that comes again, as a profit for each region does, is a kind of row to group by.
  const firstRows = new Map(differences.toReversed().map(({ name, row }) => [name, row]));
  const kinds = new Set(differences.filter(({ name, row }) => firstRows.get(name) !== row).map(({ name }) => name));
  const results = sure.flatMap(({ row, name }) => (name && !kinds.has(name) ? row : []));
  return {
    results,
    byChance: sure.length > 0 ? [] : agreeing.flatMap(({ row, name }) => (name ? row : [])),
    deductions: [...deductions],
    unproven: [...marked].filter(
      (row) =>
        !deductions.has(row) &&
        labels.some((texts) => spellsDeduction(texts[row])) &&
        amounts.some((values) => values[row] > 0),
    ),
    differences: differences.map(({ row }) => row),
    stale: run.slice(-1).filter((row) => results.length > 0 && nameLike(RESULT, row)),
  };
}

/** Says what is done with a statement's deductions, and where its rows cannot be added up. */
export function reportStatement(rows: FlatRows, statement: Statement, plan: Plan): void {
  const { findings } = plan;
  const { byChance, deductions, unproven, differences, stale } = statement;
  const describe = (some: number[], pattern: RegExp): string =>
    describeRows(
      rows,
      some,
      namesLike(rows, some, (text) => pattern.test(text)),
    );
  if (byChance.length > 0)
    findings.warn(
      `Named like a result and given by the rows above, but counted as data, as that may be chance: ${describe(byChance, RESULT)}.`,
      {
        offers: offerToSkip(
          plan,
          byChance.map((row) => rows.lines[row]),
        ),
      },
    );
  if (stale.length > 0)
    findings.warn(
      `Named like a result, but counted as data, as the rows above do not give it: ${describe(stale, RESULT)}.`,
    );
  if (deductions.length > 0)
    findings.note(`Read as negative, since a later line takes it off: ${describe(deductions, DEDUCTION)}.`);
  if (differences.length > 0)
    findings.warn(
      `Some rows are taken off others to give ${describe(differences, RESULT)}, but they have the same sign, so a total of all the rows adds them.`,
    );
  else if (unproven.length > 0)
    findings.warn(
      `Named like a deduction, but written positive, so it is added: ${describe(unproven, DEDUCTION)}. Give it a minus sign to take it off.`,
    );
}
