import type { NamedRole } from "../../../contract/import-settings";
import { quoted } from "../../cells/text";
import { distinctValues } from "../filters";
import { type Column, filledOf, isNumeric } from "../frame";
import { holdsCodes, idleLevels, isConstant, levelRuns, namesOf, varietyOf } from "../profile";
import type { Proposer } from "../trial";

const isAmount = (column: Column): boolean =>
  isNumeric(column) && column.hint !== "key" && column.cells.some((cell) => /,|^\D|\d{5}\.\d/.test(cell));

/** Among columns that split the rows alike, the one that serves best as a code, and one that names it. */
function codeAndLabel(run: Column[]): { code: Column; label: Column | undefined } {
  const fullest = Math.max(...run.map((column) => filledOf(column).length));
  const score = (column: Column): number => {
    if (isAmount(column)) return -2;
    if (filledOf(column).length < fullest) return -1;
    return Number(holdsCodes(column)) + Number(column.hint === "code" || column.hint === "key");
  };
  // The later columns of a run may only describe the first, as a sector does a company.
  const alike = run.filter((column) => varietyOf(column) >= varietyOf(run[0]) * 0.8);
  // Of equals the last is kept, since it would have been the leaf.
  const [code] = alike.toSorted((a, b) => score(b) - score(a) || b.at - a.at);
  return { code, label: alike.find((column) => column !== code && column.texts > 0 && !holdsCodes(column)) };
}

/** Columns before the weights that look like levels, but are a code, its name and things that never vary. */
export const identifiers: Proposer = ({ columns, frame, filtering }) => {
  const levels = columns("level");
  if (idleLevels(levels).length === 0) return [];
  // In a long sorted file, the first rows may all lie in one group.
  const constant = levels.filter(isConstant);
  if (constant.length > 0 && distinctValues(frame, constant, filtering.keepsRow, 3).some(({ length }) => length > 1))
    return [];
  const steps = levelRuns(levels).map(codeAndLabel);
  const paired = steps.every(({ code, label }) => label?.at === code.at + 1);
  const labels = (paired ? steps : steps.slice(-1)).flatMap(({ label }) => label ?? []);
  const codes = steps.map(({ code }) => code);
  const roles = [
    ...codes.map(({ name }): NamedRole => ({ column: name, role: codes.length > 1 ? "level" : "code" })),
    ...labels.map(({ name }): NamedRole => ({ column: name, role: "label" })),
  ];
  const note =
    codes.length > 1
      ? `The columns ${namesOf(codes, 8)} are read as levels, from the top down.`
      : `The codes are taken from the column ${quoted(codes[0].name)}.`;
  return [{ label: `Take the codes from ${namesOf(codes)}`, fix: { roles }, note }];
};
