// What the order of the rows says of a list that has no column for its hierarchy.
import type { RowRole } from "../../contract/import-settings";
import { isMissing } from "../cells/numbers";
import { listed, quoted } from "../cells/text";
import { mentionsTotal, namesMemo } from "../detect/names";
import { leavesTreeToCodes, type Plan } from "../detect/plan";
import { isRoundTotal } from "../detect/profile";
import { hasRowsPerNode } from "../read/entries";
import type { Listing } from "../read/listing";
import { grandTotalRows } from "./grand-total";
import { numberBefore, outlineParents } from "./numbering";
import { type DetectedShape, detectShape } from "./shape";
import { namesNothing, standOut, type Statement, type StatementRow, statementOf } from "./statement";
import { anyDepthsFromSums, tally } from "./sum-depths";

const PLAIN_LIST = { offers: [{ label: "Read a plain list", fix: { shape: "flat" as const } }] };

const UNDER_HEADINGS = { offers: [{ label: "Read them as headings", fix: { shape: "indent" as const } }] };
/** A list often ends with such a row, which belongs under none of its headings. */
const REMAINDER = /^(?:cash|net (?:other|current)|other (?:net )?assets|miscellaneous)\b/i;

const namesIn = ({ entries: { codes, labels } }: Listing): string[] =>
  codes.map((code, entry) => labels[entry] || code);

/** Gives back the indents of a list that has lost them, where its weights and its total show what they were. */
function indentBySums(plan: Plan, { entries, weights: [main], whole }: Listing, { shape }: DetectedShape): boolean {
  const { codes, labels } = entries;
  const named = grandTotalRows(main.weights, (entry) => labels[entry] || codes[entry]);
  const totals = named.length === 0 && isRoundTotal(main.weights[0]) ? [0] : named;
  const [totalAt] = totals;
  if (!whole || totalAt === undefined || main.weights.some((weight) => weight > main.weights[totalAt])) return false;
  const isGroup = (entry: number): boolean =>
    totals.includes(entry) || entries.depths[entry + 1] > entries.depths[entry];
  const leafSum = main.weights.reduce((sum, weight, entry) => sum + (isGroup(entry) ? 0 : weight || 0), 0);
  // Indents that make the leaves add up are trusted.
  if (shape === "indent" && leafSum < 1.01 * main.weights[totalAt]) return false;
  const depths = anyDepthsFromSums(
    main.weights.filter((_, entry) => !totals.includes(entry)),
    main.weights[totalAt],
  );
  if (!depths) return false;
  entries.depths = depths.map((depth) => 2 * depth).toSpliced(totalAt, 0, ...totals.map(() => 0));
  plan.findings.note(
    "Some rows are the sums of the rows under them, so they are read as groups, as if those were indented.",
    PLAIN_LIST,
  );
  return true;
}

/** The numbers stand in the first column, or before the names. */
function byNumbering({ findings }: Plan, listing: Listing, detected: DetectedShape): DetectedShape | null {
  const { attributes, codes } = listing.entries;
  const own = attributes.find(({ column }) => column.at === 0)?.texts;
  const parentsBy = (texts: string[] | undefined): number[] | null =>
    texts?.slice(0, 2).some(numberBefore) ? outlineParents(texts.map(numberBefore)) : null;
  const byColumn = parentsBy(own);
  const parents = byColumn ?? parentsBy(namesIn(listing));
  if (!parents) return null;
  const { stated, off } = tally(parents, listing.weights[0].weights);
  if (off > stated / 2) return null;
  findings.note("The numbers start again under each group, so the hierarchy is read from them.", PLAIN_LIST);
  const qualify = (!byColumn && detected.namesServe) || new Set(codes).size < codes.length;
  return { ...detected, shape: "indent", parents, qualify };
}

function statementRows({ fixed }: Plan, listing: Listing, { namesServe }: DetectedShape): StatementRow[] {
  const { entries, weights, indexes } = listing;
  const fixedLines = new Set(fixed.rowRoles?.map(({ line }) => line));
  const periods = indexes?.series.periods.length ?? 0;
  return namesIn(listing).map((name, entry) => ({
    name,
    weight: weights[0].weights[entry],
    isBare:
      weights.every((set) => Number.isNaN(set.weights[entry])) &&
      (namesServe || (entries.labels.length > 0 && entries.codes[entry].startsWith(name))) &&
      entries.attributes.every(({ texts }) => isMissing(texts[entry])) &&
      (indexes?.values.subarray(entry * periods, (entry + 1) * periods).every(Number.isNaN) ?? true),
    isFixed: fixedLines.has(entries.lines[entry]),
  }));
}

const quotedNames = (rows: StatementRow[], some: number[]): string => listed(some.map((row) => quoted(rows[row].name)));

/** Tells of each row that a statement leaves out, and of those that it counts though they may not belong. */
function reportLeftOut(
  { findings }: Plan,
  lines: number[],
  rows: StatementRow[],
  { totals, appended }: Statement,
): void {
  for (const row of totals.keys())
    findings.skip({ line: lines[row], cells: [rows[row].name, String(rows[row].weight)] }, "a total of other rows");
  if (appended.length > 0) {
    const rowRoles = appended.map((row) => ({ line: lines[row], role: "component" as const }));
    findings.note(
      `These rows stand under the total and are no part of it, so they are set aside: ${quotedNames(rows, appended)}.`,
      {
        line: lines[appended[0]],
        offers: [{ label: "Count them as components", fix: { rowRoles } }],
        ...(!appended.every((row) => namesMemo(rows[row].name)) && { warning: true }),
      },
    );
  }
  if (totals.size === 0) return;
  const aside = new Set([...totals.keys(), ...appended]);
  const counted = [...rows.keys()].filter((row) => rows[row].weight > 0 && !aside.has(row) && !rows[row].isFixed);
  const end = mentionsTotal(rows.at(-1)!.name) ? rows.length - 1 : rows.length;
  const unmatched = counted.filter((row) => row > 0 && row < end && /^(?:sub[ -]?)?total\b/i.test(rows[row].name));
  if (unmatched.length > 0)
    findings.warn(
      `These rows are named like totals, but no rows add up to them, so they count as items: ${quotedNames(rows, unmatched)}.`,
      { line: lines[unmatched[0]] },
    );
  const last = [...totals.keys()].at(-1)!;
  const later = counted.filter((row) => row > last);
  if (later.length > 0 && end === rows.length && totals.get(last) === -1)
    findings.warn(`These rows stand under the last total, and are counted too: ${quotedNames(rows, later)}.`, {
      line: lines[later[0]],
    });
}

function byStatement(plan: Plan, listing: Listing, detected: DetectedShape): DetectedShape {
  const { findings } = plan;
  const { codes, lines, depths } = listing.entries;
  const rows = statementRows(plan, listing, detected);
  const isAsked = plan.fixed.shape === "indent";
  const hasIndents = detected.shape === "indent" && !isAsked;
  // Where indents make groups of rows that have figures, those rows are the totals already.
  const isGroup = (row: number): boolean => depths[row + 1] > depths[row];
  if (hasIndents && (!isGroup(0) || rows.some(({ isBare }, row) => isGroup(row) && !isBare))) return detected;
  const statement = statementOf(rows);
  const { parents, totals, appended } = statement;
  reportLeftOut(plan, lines, rows, statement);
  const leftOut = new Map<number, RowRole>(appended.map((row) => [row, "special"]));
  for (const row of totals.keys()) leftOut.set(row, "total");
  if (hasIndents) return { ...detected, leftOut };

  const groups = new Set(parents);
  rows.forEach(({ name, isBare }, row) => {
    if (!isBare || !namesNothing(name)) return;
    leftOut.set(row, "special");
    findings.skip({ line: lines[row], cells: [name] }, "a heading");
  });
  const headings = [...groups].filter((row) => row >= 0);
  if (headings.length === 0) return { ...detected, leftOut };
  // A row with no figures may be an item that lacks them, unless such items have indexes.
  const areMarked =
    standOut(rows, headings) ||
    (listing.indexes !== null && rows.some(({ weight, isBare }) => Number.isNaN(weight) && !isBare));
  if (totals.size === 0 && !areMarked && !isAsked) {
    findings.warn(
      `These rows have no figures, and are read as items, though they may be the headings of those under them: ${quotedNames(rows, headings)}.`,
      UNDER_HEADINGS,
    );
    return { ...detected, leftOut };
  }
  for (const [row, heading] of totals)
    if (groups.has(heading) && heading >= 0) for (const { weights } of listing.weights) weights[heading] = weights[row];
  // Only totals show where a heading that has others under it ends.
  const isSure = totals.size > 0 || headings.every((row) => parents[row] < 0);
  findings.note(`Rows with no figures are read as the headings of those under them: ${quotedNames(rows, headings)}.`, {
    ...PLAIN_LIST,
    ...(!isSure && { warning: true }),
  });
  const last = parents.findLastIndex((parent) => parent >= 0);
  const isClosed = [...totals.values()].includes(parents[last]);
  if (!isClosed && parents[last] < last - 1 && REMAINDER.test(rows[last].name))
    findings.warn(
      `${quoted(rows[last].name)} is put under ${quoted(rows[parents[last]].name)}, as nothing shows where that heading ends. If it does not belong there, give it a heading of its own.`,
      { line: lines[last] },
    );
  const kept = codes.filter((_, row) => !leftOut.has(row));
  const qualify = detected.namesServe && new Set(kept).size < kept.length;
  return { ...detected, shape: "indent", parents, leftOut, qualify };
}

/** As `detectShape`, where a list's numbering, sums, headings or totals may show more than its codes do. */
export function detectOutline(plan: Plan, listing: Listing): DetectedShape {
  const { entries, weights } = listing;
  const detected = detectShape(plan, entries);
  if (weights.length === 0 || !plan.holds.includes("classification")) return detected;
  const isInOrder =
    !hasRowsPerNode(plan) && plan.layout !== "turned" && entries.froms.length + entries.untils.length === 0;
  // In a list with no indents, only headings can give the shape that was asked for.
  const wantsHeadings =
    plan.fixed.shape === "indent" && plan.columns("depth").length === 0 && new Set(entries.depths).size < 2;
  if (wantsHeadings && isInOrder) {
    const found = byStatement(plan, listing, detected);
    return { ...found, qualify: plan.fixed.qualify ?? found.qualify };
  }
  if (!leavesTreeToCodes(plan) || (detected.shape !== "flat" && detected.shape !== "indent")) return detected;
  const numbered = isInOrder && detected.shape === "flat" ? byNumbering(plan, listing, detected) : null;
  if (!numbered && indentBySums(plan, listing, detected)) return detectShape(plan, entries);
  const found = numbered ?? (isInOrder ? byStatement(plan, listing, detected) : detected);
  return { ...found, qualify: plan.fixed.qualify ?? found.qualify };
}
