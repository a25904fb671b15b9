// Each of these reads the text that follows a flag, or throws what to give instead.
import { InvalidArgumentError } from "commander";
import { type RowFilter, SEPARATORS } from "../../../src-main/contract/import-settings";

export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\s*\d+\s*$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most < Infinity ? ` to ${most}` : " up"}.`);
  };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

export function oneOf<Choice extends string | number>(choices: readonly Choice[], text: string): Choice {
  const choice = choices.find((other) => String(other) === text);
  if (choice !== undefined) return choice;
  throw new InvalidArgumentError(`Allowed choices are ${choices.join(", ")}.`);
}

export function someText(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It cannot be empty.");
  return text.trim();
}

export const names = (text: string): string[] => text.split(",").map(someText);

export function separator(text: string): string {
  const named = SEPARATORS.find(({ label }) => label.toLowerCase() === text.toLowerCase())?.value;
  const mark = named ?? (text === "\\t" ? "\t" : text);
  if (/^[^"\r\n]$/.test(mark)) return mark;
  throw new InvalidArgumentError("Give one character, or comma, semicolon, tab, bar or space.");
}

export function codePattern(text: string): string {
  if (text.split("*").length === 2) return text;
  throw new InvalidArgumentError('Give the id with one star in place of the code, as in "CUUR0000*".');
}

export function lines(text: string): number[] {
  return names(text).flatMap((part) => {
    const [from, to = from] = part.split("-").map(wholeNumber(1, 1_000_000));
    if (to < from) throw new InvalidArgumentError("A range runs upwards, as in 4-6.");
    return Array.from({ length: to - from + 1 }, (_, i) => from + i);
  });
}

/** COLUMN=VALUE. An equals sign in the column's name is written twice. */
export function filter(text: string): RowFilter {
  const parts = /^((?:[^=]|==(?=.*=))+)=(.*)$/s.exec(text);
  if (!parts) throw new InvalidArgumentError("Give COLUMN=VALUE.");
  return { column: parts[1].replaceAll("==", "=").trim(), value: parts[2].trim() };
}
