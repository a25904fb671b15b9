import { clean } from "../cells/text";
import type { Plan } from "../detect/plan";
import { NOTE } from "./body";
import type { Entries } from "./entries";

const PATTERNS = [
  /^\[([^\]\s]+)\] ?(.+)$/,
  /^([A-Z\d_][A-Z\d_.-]*): ?(.*\p{Ll}.*)$/u,
  /^([A-Z]{0,3}\d[\d.\-/]*?)\.?(?: [-–:])? +([^\p{Ll}\d\s].*)$/u,
];

function parted(text: string): [code: string, label: string] | null {
  for (const pattern of PATTERNS) {
    const parts = pattern.exec(text);
    if (parts) return [parts[1], parts[2]];
  }
  return null;
}

/** A bare count, as in "10 Year Treasury" or "2 Bedrooms", is part of a name. A leading zero or 1.2 beside 1 shows a code. */
function areCounts(texts: string[], codes: string[]): boolean {
  const listed = new Set(codes);
  const showsCode = (code: string): boolean =>
    /^[A-Z]*0\d/.test(code) || listed.has(/^(.+)\.\d+$/.exec(code)?.[1] ?? "");
  return !codes.some(showsCode) && !texts.some((text) => /^\[|^\S+(?::| [-–:] )/.test(text));
}

/** Most cells must have the form, and no two different cells the same code. */
function holdsBoth(texts: string[]): boolean {
  if (!texts.slice(0, 50).some((text) => /[ :\]]/.test(text))) return false;
  const distinct = [...new Set(texts)].filter((text) => text !== "");
  const codes = distinct.flatMap((text) => parted(text)?.[0] ?? []);
  return codes.length >= distinct.length * 0.7 && new Set(codes).size === codes.length && !areCounts(distinct, codes);
}

/** Parts cells such as "01 Food" into a code and a label, and says whether it did. */
export function partCodesFromLabels(plan: Plan, entries: Entries): boolean {
  const inLevels = entries.levels.length > 0;
  const alone = entries.labels.length === 0 && entries.levelLabels.length === 0;
  const texts = inLevels ? entries.levels.flatMap((level) => level.slice(0, 5_000)) : entries.codes;
  if (!(plan.fixed.codeInLabel ?? (alone && holdsBoth(texts)))) return false;
  const example = texts.find(parted);
  if (plan.fixed.codeInLabel === undefined)
    plan.findings.note(`Cells such as "${example}" are read as a code and a label.`);
  const codeOf = (text: string): string => parted(text)?.[0] ?? text;
  const labelOf = (text: string): string => parted(text)?.[1] ?? text;
  if (alone && inLevels) entries.levelLabels = entries.levels.map((level) => level.map(labelOf));
  else if (alone) entries.labels = entries.codes.map(labelOf);
  entries.levels = entries.levels.map((level) => level.map(codeOf));
  entries.codes = entries.codes.map(codeOf);
  entries.parents = entries.parents.map(codeOf);
  return true;
}

/** Takes the 5 off "Food 5" where the table's list of footnotes has a 5. With no such list, "Region 5" is a name. */
export function dropFootnoteNumbers({ findings }: Plan, entries: Entries): void {
  const notes = [...findings.skipped.values()].filter(({ reason }) => reason === NOTE);
  const numbers = new Set(notes.flatMap(({ cells }) => /^\(?(\d\d?)(?:[).]? |\)?$)/.exec(clean(cells[0]))?.[1] ?? []));
  if (numbers.size === 0) return;
  const headed = notes.some(({ cells }) => /^(?:(?:footnotes?|renvois?)(?:\(s\))? ?:?|\d\d?)$/i.test(clean(cells[0])));
  const bare = (text: string): string => {
    const marks = /(?<=\p{L}\)?)(?: \(?\d\d?\)?)+$/u.exec(text);
    if (!headed && !marks?.[0].endsWith(")")) return text;
    return marks?.[0].match(/\d+/g)!.every((number) => numbers.has(number)) ? text.slice(0, marks.index) : text;
  };
  const codes = entries.codes.map(bare);
  const changed = codes.findIndex((code, entry) => code !== entries.codes[entry]);
  if (changed < 0 || entries.parents.length > 0 || new Set(codes).size < new Set(entries.codes).size) return;
  findings.note(`Footnote numbers are taken off the names, so "${entries.codes[changed]}" is "${codes[changed]}".`);
  entries.codes = codes;
}
