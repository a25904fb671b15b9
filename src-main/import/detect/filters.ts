import type { RowFilter } from "../../contract/import-settings";
import { clean, folded, isBlank, quoted } from "../cells/text";
import type { Findings } from "../findings";
import type { Row } from "../rows";
import { type Column, type Frame, filledRight } from "./frame";
import { namesOf } from "./profile";

export interface Filtering {
  keepsRow: (cells: string[]) => boolean;
  /** The columns that filters on header rows leave out. */
  dropped: Set<number>;
  /** The columns that rows are filtered by, with the values asked for. */
  applied: { column: Column; values: string[] }[];
}

/** A column whose own cell in the header is blank answers to its place too, as "Column 3", whatever other rows call it. */
export function columnNamed({ columns, header }: Frame, name: string): Column | undefined {
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => folded(column.name) === folded(name)) ??
    columns.find(({ at }) => folded(name) === `column ${at + 1}` && isBlank(header?.cells[at]))
  );
}

export function noSuchColumn({ columns }: Frame, name: string): string {
  return `There is no column ${quoted(name)}. The columns are ${namesOf(columns, 20)}.`;
}

export const headerRowName = ({ cells, line }: Row): string => clean(cells[0]) || `Row ${line}`;

export function filteringOf(frame: Frame, filters: RowFilter[], findings: Findings): Filtering {
  const applied: Filtering["applied"] = [];
  const dropped = new Set<number>();
  for (const name of new Set(filters.map(({ column }) => folded(column)))) {
    const own = filters.filter(({ column }) => folded(column) === name);
    const values = own.map(({ value }) => folded(value));
    const column = columnNamed(frame, own[0].column);
    const captionsIn = (row: Row): string[] => filledRight(row, frame.columns.length).map(folded);
    // A first cell that is merged downwards gives several rows one name.
    const rows = frame.preamble.filter((other) => folded(headerRowName(other)) === name);
    const row = rows.find((other) => captionsIn(other).some((caption) => values.includes(caption))) ?? rows.at(0);
    const captions = row ? captionsIn(row) : [];
    if (column && !(row && captions.some((caption) => values.includes(caption)))) {
      applied.push({ column, values });
    } else if (!row) {
      findings.problem(noSuchColumn(frame, own[0].column));
    } else {
      // The columns that name the rows serve every table.
      for (const { at, texts, numbers } of frame.columns.slice(1))
        if (texts <= numbers && captions[at] !== "" && !values.includes(captions[at])) dropped.add(at);
      if (!captions.some((caption) => values.includes(caption)))
        findings.problem(`No column has ${quoted(own[0].value)} in this row.`, { line: row.line });
    }
  }
  const tests = applied.map(({ column, values }) => {
    const verdicts = new Map<string, boolean>();
    return (cells: string[]): boolean => {
      const cell = cells[column.at] ?? "";
      let verdict = verdicts.get(cell);
      if (verdict === undefined) {
        verdict = values.includes(folded(cell));
        if (verdicts.size < 100_000) verdicts.set(cell, verdict);
      }
      return verdict;
    };
  });
  return {
    keepsRow: tests.length === 0 ? () => true : (cells) => tests.every((test) => test(cells)),
    dropped,
    applied,
  };
}

/** The distinct values of some columns over the whole table, up to `most` of each. */
export function distinctValues(
  frame: Frame,
  columns: Column[],
  keepsRow: Filtering["keepsRow"],
  most: number,
): string[][] {
  const found = columns.map(() => new Set<string>());
  const visit = (cells: string[], line: number): boolean => {
    if (line < frame.firstLine || cells.length < frame.columns.length / 2 || !keepsRow(cells)) return true;
    columns.forEach(({ at }, i) => found[i].size < most && found[i].add(cells[at] ?? ""));
    return found.some(({ size }) => size < most);
  };
  if (frame.whole) frame.sample.every(({ cells, line }) => visit(cells, line));
  else frame.rows.scan(visit);
  return found.map((values) => [...new Set([...values].map(clean))].filter((value) => value !== ""));
}
