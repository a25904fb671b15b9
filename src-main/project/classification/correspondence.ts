import { type Problem, Refusal } from "../../contract/problem";
import type { DataColumn, FlatTable } from "../../engine/data";
import { briefWeight } from "../../engine/weights/retarget";

/** By old code: the new codes, with the fraction of the weight that each takes. A blank new code takes it nowhere. */
export type Correspondence = Map<string, { to: string; share: number }[]>;

/** Shares that miss 1 by less than this do so through floating-point error alone. */
export const SHARE_ROUNDING = 1e-9;
/** Shares that were rounded to two decimals, such as three of 0.33, still count as the whole. */
const SLACK_PER_SHARE = 0.005;
const MOST_SLACK = 0.02;
/** A share that is only a little over 1 is a mistake, and no percentage. */
const LEAST_PERCENTAGE = 2;

const DESCRIPTION = /label|title|name|descr/i;

function linkColumnsOf({ columns }: FlatTable, file: string, notes: string[]): [DataColumn, DataColumn, DataColumn?] {
  const find = (pattern: RegExp): DataColumn | undefined =>
    columns.find(({ name }) => pattern.test(name) && !DESCRIPTION.test(name));
  const share = find(/share|split|fraction|proportion|ratio|factor|percent|weight|%/i);
  const [from, to] = [find(/^(old|from|source|previous)/i), find(/^(new|to(?![a-z])|target)/i)];
  const rest = columns.filter((column) => column !== share && !DESCRIPTION.test(column.name));
  if (from && to) return [from, to, share];
  if (rest.length < 2)
    throw new Refusal({
      file,
      message: "A correspondence table needs the columns old code, new code and perhaps share.",
    });
  const third = share ?? (rest.length === 3 && rest[2].numbers ? rest[2] : undefined);
  notes.push(`“${rest[0].name}” is taken as the old codes, and “${rest[1].name}” as the new.`);
  return [rest[0], rest[1], third];
}

/** Shares are fractions, or percentages if any is above 2. Blank ones divide equally what the others leave. */
export function correspondenceOf(table: FlatTable, file: string): { links: Correspondence; notes: string[] } {
  const notes: string[] = [];
  const [from, to, shares] = linkColumnsOf(table, file, notes);
  if (shares && !shares.numbers && shares.texts.some(Boolean))
    throw new Refusal({ file, message: `The column “${shares.name}” holds something that is not a number.` });
  const percent = shares?.numbers?.some((share) => share > LEAST_PERCENTAGE) ?? false;
  if (percent) notes.push("The shares are taken as percentages.");
  const links: Correspondence = new Map();
  from.texts.forEach((code, row) => {
    const link = { to: to.texts[row], share: (shares?.numbers?.[row] ?? NaN) / (percent ? 100 : 1) };
    if (code !== "" && !links.get(code)?.push(link)) links.set(code, [link]);
  });
  const problems: Problem[] = [];
  let equally = 0;
  for (const [code, parts] of links) {
    const blank = parts.filter(({ share }) => Number.isNaN(share));
    const given = parts.reduce((sum, { share }) => sum + (share || 0), 0);
    const slack = Math.min(MOST_SLACK, SLACK_PER_SHARE * (parts.length - 1)) + SHARE_ROUNDING;
    if (parts.some(({ share }) => share < 0)) problems.push({ file, code, message: "A share cannot be negative." });
    else if (given > 1 + slack)
      problems.push({ file, code, message: `Its shares add up to ${briefWeight(given * 100)}%, which is over 100%.` });
    else if (blank.length > 0) for (const part of blank) part.share = Math.max(0, 1 - given) / blank.length;
    else if (given >= 1 - slack) for (const part of parts) part.share /= given;
    if (blank.length > 1) equally++;
  }
  if (problems.length > 0) throw new Refusal(problems);
  if (equally > 0)
    notes.push(`Where an old code has several new ones and no shares, it is divided equally (${equally}).`);
  return { links, notes };
}
