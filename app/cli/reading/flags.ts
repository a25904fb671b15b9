import { type Command, InvalidArgumentError, Option } from "commander";
import {
  DATE_ORDERS,
  type FixedSettings,
  FREQUENCIES,
  LAYOUTS,
  type NamedRole,
  type RowFilter,
  SEPARATORS,
  SHAPES,
} from "../../../src-main/contract/import-settings";

export type ReadingFlags = Pick<
  FixedSettings,
  | "encoding"
  | "separator"
  | "decimalMark"
  | "sheet"
  | "headerRow"
  | "skipRows"
  | "layout"
  | "frequency"
  | "dateOrder"
  | "scale"
> & { where?: RowFilter[]; ignore?: string[] };

const NAMED_ROLES = ["code", "parent", "label", "weight", "leaf", "depth", "period", "year", "value"] as const;

export type ColumnFlags = Partial<Record<(typeof NAMED_ROLES)[number], string>> &
  Pick<FixedSettings, "codeInLabel" | "qualify">;

export interface StructureFlags extends ReadingFlags, ColumnFlags, Pick<FixedSettings, "shape" | "widths"> {
  levels?: string[];
  split?: string;
  root?: string;
  cut?: number;
  total?: number;
  decimals?: number;
}

function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\s*\d+\s*$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most < Infinity ? ` to ${most}` : " up"}.`);
  };
}

function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

function scale(text: string): 1 | 100 {
  if (text === "1" || text === "100") return text === "1" ? 1 : 100;
  throw new InvalidArgumentError("Give 1 or 100.");
}

function someText(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It cannot be empty.");
  return text.trim();
}

const names = (text: string): string[] => text.split(",").map(someText);

function separator(text: string): string {
  const named = SEPARATORS.find(({ label }) => label.toLowerCase() === text.toLowerCase())?.value;
  const mark = named ?? (text === "\\t" ? "\t" : text);
  if (/^[^"\r\n]$/.test(mark)) return mark;
  throw new InvalidArgumentError("Give one character, or comma, semicolon, tab, bar or space.");
}

function lines(text: string): number[] {
  return names(text).flatMap((part) => {
    const [from, to = from] = part.split("-").map(wholeNumber(1, 1_000_000));
    if (to < from) throw new InvalidArgumentError("A range runs upwards, as in 4-6.");
    return Array.from({ length: to - from + 1 }, (_, i) => from + i);
  });
}

function filter(text: string, earlier: RowFilter[] = []): RowFilter[] {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("Give COLUMN=VALUE.");
  return [...earlier, { column: text.slice(0, at).trim(), value: text.slice(at + 1).trim() }];
}

function addGroup(command: Command, heading: string, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(heading));
  return command;
}

/** One override for each thing that is detected about a file. */
export function addReadingFlags(command: Command): Command {
  return addGroup(command, "Reading the file (each is detected unless given):", [
    new Option("--encoding <name>", "such as utf-8, windows-1252 or shift_jis"),
    new Option("--separator <mark>", "a character, or comma, semicolon, tab, bar or space").argParser(separator),
    new Option("--decimal-mark <mark>", "the decimal mark").choices([".", ","]),
    new Option("--sheet <name>", "a workbook's sheet, by name or number"),
    new Option("--header-row <line>", "the line that names the columns; 0 for none").argParser(wholeNumber(0)),
    new Option("--skip-rows <lines>", "lines to leave out, such as 2,40-45").argParser(lines),
    new Option("--layout <layout>", "how nodes and periods are laid out").choices(LAYOUTS),
    new Option("--frequency <frequency>", "the periods to keep, or what dates stand for").choices(FREQUENCIES),
    new Option("--date-order <order>", "how to read 01/02/2024").choices(DATE_ORDERS),
    new Option("--scale <scale>", "whether indexes are on 1 or on 100").argParser(scale),
    new Option("--where <column=value>", "keep only the matching rows; may be repeated").argParser(filter),
    new Option("--ignore <columns>", "columns to leave out").argParser(names),
  ]);
}

const codeFlags = (): Option[] => [
  new Option("--code <column>", "the column of codes"),
  new Option("--code-in-label", 'read "01 Food" as a code and a label'),
  new Option("--no-code-in-label", "keep such a cell whole"),
  new Option("--qualify", "make each code the path of names, where names repeat under different parents"),
];

export function addIndexColumnFlags(command: Command): Command {
  return addGroup(command, "Columns (found by their usual names unless given):", [
    ...codeFlags(),
    new Option("--period <column>", "the column of periods, or of months or quarters beside --year"),
    new Option("--year <column>", "the column of years"),
    new Option("--value <column>", "the column of indexes in a long table"),
  ]);
}

export function addStructureFlags(command: Command): Command {
  return addGroup(command, "The classification:", [
    ...codeFlags(),
    new Option("--parent <column>", "the column of parents' codes").conflicts(["levels", "widths", "split"]),
    new Option("--label <column>", "the column of labels"),
    new Option("--weight <column>", "the column of weights"),
    new Option("--levels <columns>", "one column per level, top first").argParser(names).conflicts(["widths", "split"]),
    new Option("--widths <widths>", "make parents by cutting codes, such as 2,1,1; the last width repeats")
      .argParser((text) => names(text).map(wholeNumber(1)))
      .conflicts("split"),
    new Option("--split <mark>", "make parents by splitting codes at this mark").argParser((text) =>
      text === " " ? text : someText(text),
    ),
    new Option("--leaf <column>", "hang this column's values under the code"),
    new Option("--depth <column>", "the column that numbers each row's level"),
    new Option("--shape <shape>", "how the file shows the hierarchy").choices(SHAPES),
    new Option("--root <code>", "put one total above all roots").argParser(someText),
    new Option("--cut <level>", "keep levels 1 to this one").argParser(wholeNumber(1)),
    new Option("--total <total>", "scale the weights to this total").argParser(positiveNumber),
    new Option("--decimals <decimals>", "round the weights so that totals hold").argParser(wholeNumber(0, 12)),
  ]);
}

function withoutUnset(settings: FixedSettings): FixedSettings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** The flags that say how any of a command's files is written. None of them names a column, a line or a sheet. */
export function spellingOptions({
  encoding,
  separator,
  decimalMark,
  frequency,
  dateOrder,
  scale,
  qualify,
  levels,
  // Level columns that are named hold the codes as they stand, and the other files must spell them the same way.
  codeInLabel = levels && false,
}: ReadingFlags & ColumnFlags & Pick<StructureFlags, "levels">): FixedSettings {
  return withoutUnset({ encoding, separator, decimalMark, frequency, dateOrder, scale, qualify, codeInLabel });
}

/** Every flag that bears on the command's own file. */
export function readingOptions(flags: StructureFlags): FixedSettings {
  const { sheet, headerRow, skipRows, layout, where, widths, split, levels } = flags;
  const roles: NamedRole[] = [
    ...(flags.ignore ?? []).map((column): NamedRole => ({ column, role: "ignore" })),
    ...(levels ?? []).map((column): NamedRole => ({ column, role: "level" })),
    ...NAMED_ROLES.flatMap((role) => (flags[role] === undefined ? [] : { column: flags[role], role })),
  ];
  const shape = flags.shape ?? (widths ? "widths" : split ? "split" : undefined);
  return withoutUnset({
    ...spellingOptions(flags),
    sheet,
    headerRow,
    skipRows,
    layout,
    shape,
    widths,
    splitAt: split,
    filters: where,
    roles: roles.length > 0 ? roles : undefined,
  });
}
