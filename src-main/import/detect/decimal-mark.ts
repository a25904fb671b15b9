import type { DecimalMark } from "../../contract/number-format";
import { parseNumber } from "../cells/numbers";
import { clean, quoted } from "../cells/text";
import type { Findings } from "../findings";
import type { Column, Frame } from "./frame";

interface Evidence {
  /** Cells that are numbers under one mark only. */
  only: Record<DecimalMark, number>;
  /** The first cell, such as 1,234, that is a different number under each. */
  open: { text: string; line: number; at: number; mark: DecimalMark } | null;
  /** Whole numbers with no mark: below 1000, and from there up. */
  short: number;
  long: number;
  /** Whether one of them is in the hundreds, as 998 is. */
  hundreds: boolean;
}

const PLAIN_MAJORITY = 50;
/** Currencies whose unit is too small for any price to have three decimals. */
const NO_THIRD_DECIMAL = /Ft|kn|lei|лв|руб|грн|[円元원₩]|JPY|HUF|KRW|HRK|RON|BGN|RUB|UAH/;

function gather(frame: Frame, columns: Column[]): Evidence {
  const evidence: Evidence = { only: { ".": 0, ",": 0 }, open: null, short: 0, long: 0, hundreds: false };
  const { only } = evidence;
  const weigh = (cells: string[], line: number): void => {
    for (const { at } of columns) {
      const cell = cells[at];
      if (!cell || frame.rows.isNumber?.(line, at)) continue;
      const point = parseNumber(cell, ".");
      if (Number.isNaN(point)) continue;
      const comma = parseNumber(cell, ",");
      if (point === comma && point! >= 200 && point! < 1000) evidence.hundreds = true;
      if (point === comma)
        evidence[point! >= 1000 && /^\d+$/.test(cell) ? "long" : "short"] += point === undefined ? 0 : 1;
      else if (point === undefined || comma === undefined) only[point === undefined ? "," : "."]++;
      else evidence.open ??= { text: clean(cell), line, at, mark: /\d,\d/.test(cell) ? "," : "." };
    }
  };
  for (const { cells, line } of frame.sample) if (Math.abs(only["."] - only[","]) < PLAIN_MAJORITY) weigh(cells, line);
  const undecided = (): boolean => only["."] + only[","] === 0;
  if (undecided() && !frame.whole)
    frame.rows.scan((cells, line) => {
      if (line >= frame.firstLine) weigh(cells, line);
      return undecided();
    });
  return evidence;
}

/**
 * One mark for the whole file. A single cell such as 12,5 settles it. Where every cell is like 1,234, the separator and
 * the other figures give a likely answer, and if they do not, the user is asked.
 */
export function detectDecimalMark(
  frame: Frame,
  columns: Column[],
  file: { separator: string; indexes: boolean; table: boolean },
  findings: Findings,
): DecimalMark {
  // Points between commas are what most programs write. Were a decimal comma to follow, it would be refused.
  const usual =
    file.separator === "," &&
    columns.some(({ cells }) => cells.some((cell) => cell.includes(".") && !NO_THIRD_DECIMAL.test(cell))) &&
    !columns.some(({ cells }) => cells.some((cell) => cell.includes(",")));
  if (usual) return ".";
  const all = gather(frame, columns);
  const { only, open } = all;
  if (only["."] + only[","] > 0) return only[","] > only["."] ? "," : ".";
  if (!open) return ".";
  // A table's other columns may hold years and codes, which have no mark however long they are.
  const { short, long, hundreds } = file.table
    ? gather(
        frame,
        columns.filter(({ at }) => at === open.at),
      )
    : all;
  const isMoney = NO_THIRD_DECIMAL.test(open.text);
  if (open.mark === "." && file.separator === "," && !isMoney) return ".";

  const other = open.mark === "." ? "," : ".";
  const reading = (mark: DecimalMark): string => String(parseNumber(open.text, mark));
  // A reading such as 1.234 is itself read both ways, so the words must not rest on it.
  const meaning = (mark: DecimalMark): string =>
    `${open.mark === "." ? "point" : "comma"} marks ${mark === open.mark ? "decimals" : "thousands"}`;
  let mark: DecimalMark | null = null;
  if (isMoney) mark = other;
  // An index that stood at 998 goes on to 1,004, and does not fall to 1.
  else if (file.indexes && long === 0 && hundreds && parseNumber(open.text, open.mark)! < 10) mark = other;
  else if (file.indexes || long > 0) mark = open.mark;
  else if (file.separator === ",") mark = other;
  else if (file.separator === ";") mark = open.mark === "," || short === 0 ? open.mark : null;
  else if (open.mark === ".") mark = ".";
  if (mark) {
    findings.note(
      `No figure shows which mark is the decimal one, so ${quoted(open.text)} is read as ${reading(mark)}: its ${meaning(mark)}.`,
      { line: open.line },
    );
    return mark;
  }
  findings.ask({
    setting: "decimalMark",
    line: open.line,
    message: `${quoted(open.text)} could be ${reading(open.mark)} or ${reading(other)}, and no other figure shows which.`,
    choices: ([".", ","] as const).map((decimalMark) => ({
      label: `The ${meaning(decimalMark)}`,
      fix: { decimalMark },
    })),
  });
  return ".";
}
