import type { DataColumn } from "../../engine/data";
import { folded, listed, quoted } from "../cells/text";
import type { Plan } from "../detect/plan";

const TOTAL_WORD =
  "(?:(?:grand|overall|sous)[ -])?(?:sub[ -]?)?(?:totals?|totaal|totale)(?: general| result)?|sum|(?:zwischen|gesamt)?(?:summe|ergebnis)|(?:ins)?gesamt|合計|小計";
const JOINT = "[\\s:,–-]+";
/** The word alone, or before or after the name of what it adds up. */
const TOTAL_LABEL = new RegExp(
  `^(?:(?:${TOTAL_WORD})(?:${JOINT}(?:(?:for|of) )?(.+?))?|(.+?)(?:${JOINT}| ?\\()(?:${TOTAL_WORD})\\)?|all(?: [a-z]+)?|overall|ensemble|総合):?$`,
);
/** A quick test that spares most cells the full one. */
const MAY_BE_TOTAL = /tota|sum|gesamt|ergebnis|^all\b|overall|ensemble|計|総合/i;
const NEVER_AN_ITEM =
  /^(?:grand[ -]total|sub[ -]?total|sous[ -]total|zwischensumme|gesamt(?:summe|ergebnis))|\bsub-?total$/;
/** A total of rounded figures may miss their sum by this fraction of their size. */
const TOLERANCE = 0.002;
/** A name such as "Total Return Fund" is weak evidence, so its figure must be too close for chance. */
const CLOSE_TOLERANCE = 0.00005;
/** Where many rows have one label and a smaller share of them than this add up, those few do so by chance. */
const LEAST_ADDING_UP = 0.05;

/** A longer list of lines is no flag that anyone would type. */
const MOST_OFFERED = 50;

interface Candidate {
  row: number;
  label: string;
  /** The column that holds the label. */
  column: DataColumn;
  /** The name beside the word, as "health" in "Health Total". */
  of: string;
  /** Set where its label says nothing of a total. */
  unnamed?: boolean;
}

function candidatesIn(columns: DataColumn[]): Candidate[] {
  const found = new Map<number, Candidate>();
  for (const column of columns.filter(({ numbers }) => !numbers)) {
    column.texts.forEach((label, row) => {
      const parts = !found.has(row) && MAY_BE_TOTAL.test(label) && TOTAL_LABEL.exec(folded(label));
      if (parts) found.set(row, { row, label, column, of: parts[1] ?? parts[2] ?? "" });
    });
  }
  // A row of figures with no label at all is a total if it adds up, and so may be the last row, whatever it is called.
  const labels = columns.filter(({ numbers }) => !numbers);
  const last = (labels[0]?.texts.length ?? 0) - 1;
  for (let row = 0; row <= last; row++) {
    const named = labels.findLast(({ texts }) => texts[row] !== "");
    if (found.has(row) || (named && row < last)) continue;
    found.set(row, { row, label: named?.texts[row] ?? "", column: named ?? labels[0], of: "", unnamed: true });
  }
  return [...found.values()].sort((a, b) => a.row - b.row);
}

/** How many rows add up to a candidate, or 0 where none do. */
type PartsCounter = (candidate: Candidate, tolerance: number) => number;

/** Only so many runs are tried on each side of a candidate, which keeps a file with a total for each pair of rows quick. */
const MOST_RUNS = 200;

/**
 * A total's parts are a run of rows that starts or ends beside it, and stops at another total or at the table's end.
 * Or they are the rows that share its other labels, wherever they stand.
 */
function partsCounter(columns: DataColumn[], candidates: Candidate[], rowCount: number): PartsCounter {
  const labels = columns.filter(({ numbers }) => !numbers);
  const amounts = columns.flatMap(({ numbers }) => (numbers ? [numbers] : []));
  const named = new Set(candidates.map(({ row }) => row));
  const running = (term: (row: number) => number): Float64Array => {
    const sums = new Float64Array(rowCount + 1);
    for (let row = 0; row < rowCount; row++) sums[row + 1] = sums[row] + (named.has(row) ? 0 : term(row) || 0);
    return sums;
  };
  const counts = running(() => 1);
  const sums = amounts.map((values) => running((row) => values[row]));
  // Prices and rates do not add up, but one column among many may agree by chance.
  const addsUp = (row: number, tolerance: number, sumOf: (column: number) => number): boolean => {
    const agrees = (sum: number, stated: number): boolean => Math.abs(sum - stated) <= tolerance * Math.abs(sum);
    const stated = amounts.flatMap((values, column) => (values[row] ? column : []));
    const agreeing = stated.filter((column) => agrees(sumOf(column), amounts[column][row]));
    return agreeing.length > 0 && agreeing.length >= stated.length / 4;
  };

  const groupings = new Map<string, Map<string, number[]>>();
  function rowsSharing({ row, column }: Candidate): number[] {
    const shared = labels.filter((other) => other !== column && other.texts[row] !== "");
    const keyOf = (at: number): string => shared.map(({ texts }) => texts[at]).join("\n");
    const name = JSON.stringify(shared.map((other) => other.name));
    if (!groupings.has(name)) {
      const groups = new Map<string, number[]>();
      for (let at = 0; at < rowCount; at++)
        if (!named.has(at) && !groups.get(keyOf(at))?.push(at)) groups.set(keyOf(at), [at]);
      groupings.set(name, groups);
    }
    return groupings.get(name)!.get(keyOf(row)) ?? [];
  }

  const bounds = [-1, ...named, rowCount];
  const places = new Map(bounds.map((row, place) => [row, place]));
  return (candidate, tolerance) => {
    const { row } = candidate;
    const place = places.get(row)!;
    const near = [-1, ...bounds.slice(Math.max(0, place - MOST_RUNS), place + MOST_RUNS), rowCount];
    const runs = [[0, rowCount], ...near.map((bound) => (bound < row ? [bound + 1, row] : [row, bound]))];
    const run = runs.find(([from, to]) => addsUp(row, tolerance, (column) => sums[column][to] - sums[column][from]));
    if (run) return counts[run[1]] - counts[run[0]];
    const rows = rowsSharing(candidate);
    return addsUp(row, tolerance, (column) => rows.reduce((sum, at) => sum + (amounts[column][at] || 0), 0))
      ? rows.length
      : 0;
  };
}

/** A pivot table names a group once, on its first row. The group's total shows that the blanks after it belong to it. */
function repeatGroupNames(totals: ReadonlySet<Candidate>): boolean {
  let repeated = false;
  for (const {
    row,
    of,
    column: { texts },
  } of totals) {
    let first = row - 1;
    while (first > 0 && texts[first] === "") first--;
    if (first < 0 || first === row - 1 || of === "" || folded(texts[first]) !== of) continue;
    texts.fill(texts[first], first, row);
    repeated = true;
  }
  return repeated;
}

/**
 * The rows of a flat table that are totals of other rows. A name is not enough, since Total is also a company: the
 * figures must add up, or the name must be one that no item has, such as "Grand Total" or a group's name with "Total".
 * Labels that a pivot table left blank are filled in.
 */
export function settleTotals({ findings, fixed }: Plan, columns: DataColumn[], lines: number[]): number[] {
  const all = candidatesIn(columns);
  if (all.length === 0 || all.length === lines.length) return [];
  const inAll = partsCounter(columns, all, lines.length);
  const candidates = all.filter((one) => !one.unnamed || inAll(one, CLOSE_TOLERANCE) > (one.label === "" ? 1 : 2));
  if (candidates.length === 0) return [];
  const partsOf = partsCounter(columns, candidates, lines.length);
  const labels = columns.filter(({ numbers }) => !numbers);
  const names = new Set(labels.flatMap(({ texts }) => [...new Set(texts)].map(folded)));
  const namesGroup = ({ of }: Candidate): boolean => of === "" || names.has(of);
  const parts = new Map(candidates.map((one) => [one, partsOf(one, namesGroup(one) ? TOLERANCE : CLOSE_TOLERANCE)]));
  const standsAlone = ({ row, column }: Candidate): boolean =>
    labels.every((other) => other === column || other.texts[row] === "");
  const isUnmistakable = (candidate: Candidate): boolean =>
    NEVER_AN_ITEM.test(folded(candidate.label)) ||
    (candidate.of !== "" && names.has(candidate.of) && labels.length > 1 && standsAlone(candidate));
  // One row that equals another proves little, unless the file has totals elsewhere.
  const hasTotals = candidates.some((candidate) => parts.get(candidate)! > 1);
  const addsUp = (candidate: Candidate): boolean =>
    parts.get(candidate)! > ((hasTotals && namesGroup(candidate)) || isUnmistakable(candidate) ? 0 : 1);
  // In a numbered list, a Total beside the name of its group is one more member of that group.
  const numbered = columns[0].numbers?.every((value, row) => value === row + 1) ?? false;
  const isMember = (candidate: Candidate): boolean => numbered && candidate.of === "" && !standsAlone(candidate);
  const byLabel = new Map<string, { rows: number; addingUp: number }>();
  for (const one of candidates) {
    const { rows = 0, addingUp = 0 } = byLabel.get(one.label) ?? {};
    byLabel.set(one.label, { rows: rows + 1, addingUp: addingUp + Number(addsUp(one)) });
  }
  const isChance = ({ label }: Candidate): boolean =>
    byLabel.get(label)!.addingUp < LEAST_ADDING_UP * byLabel.get(label)!.rows;
  const totals = new Set(
    candidates.filter(
      (one) =>
        isUnmistakable(one) || (addsUp(one) && !isChance(one) && !isMember(one) && !(one.unnamed && one.label !== "")),
    ),
  );

  const describe = (some: Candidate[]): string =>
    listed(some.map(({ label, row }) => `${quoted(label)} on line ${lines[row]}`));
  const stale = [...totals].filter(
    (candidate) => !addsUp(candidate) && columns.some(({ numbers }) => numbers?.[candidate.row]),
  );
  if (stale.length > 0 && !findings.cutShort)
    findings.warn(
      `The rows do not add up to ${describe(stale)}. Check that none is missing, and that none is a subtotal of others, which would count twice.`,
      {
        offers: [{ label: "Read the rows of totals as data", fix: { keepTotals: true } }],
      },
    );
  const last = candidates.find((one) => one.unnamed && !totals.has(one));
  if (last && !findings.cutShort)
    findings.note(
      `${describe([last])} is the sum of the rows above it, but is not named like a total, so it counts as data.`,
      {
        offers: [{ label: "Leave it out", fix: { skipRows: [...(fixed.skipRows ?? []), lines[last.row]] } }],
      },
    );
  const doubtful = candidates.filter(
    (candidate) =>
      !candidate.unnamed &&
      !totals.has(candidate) &&
      (standsAlone(candidate) || !/^(?:all|overall|sum)\b/i.test(candidate.label)),
  );
  if (doubtful.length > 0 && !findings.cutShort) {
    const skipRows = [...(fixed.skipRows ?? []), ...doubtful.map(({ row }) => lines[row])];
    findings.note(
      `Named like a total, but counted as data, as nothing else shows it to be one: ${describe(doubtful)}.`,
      {
        offers: skipRows.length > MOST_OFFERED ? undefined : [{ label: "Leave it out", fix: { skipRows } }],
        // The word alone is seldom the name of an item, nor is it beside other totals.
        ...((totals.size > 0 || doubtful.some(({ of }) => !/\p{L}/u.test(of))) && { warning: true }),
      },
    );
  }
  if (repeatGroupNames(totals))
    findings.note("Blank labels between a group's first row and its total are read as that group.");
  return Array.from(totals, ({ row }) => row);
}
