import type { ReportProgress } from "../../contract/problem";
import { isNumber } from "../cells/numbers";
import { readPeriods } from "../cells/period-series";
import { parsePeriod } from "../cells/period-spelling";
import { clean, filledCells } from "../cells/text";
import { type Column, filledRight } from "../detect/frame";
import type { Plan } from "../detect/plan";
import { indentedParents, isIndented } from "../hierarchy/indents";
import type { Row } from "../rows";
import { readBody } from "./body";
import { noEntries } from "./entries";
import { figureReader, notANumber } from "./figures";
import { basketsIn, type Listing } from "./listing";
import { Observations } from "./observations";
import { PeriodKeys } from "./period-keys";
import { reportRepeatedColumns, distinguishingRow } from "./repeats";
import { weightReader } from "./weight-columns";

/** Names that run over several header rows, a word or two to a row. Null unless they tell all the columns apart. */
function wrappedNames({ frame, seriesRows }: Plan, columns: Column[]): string[] | null {
  // A row that is headed as codes means what it says.
  if (seriesRows?.parents || seriesRows?.weights || frame.columns[0].hint === "code") return null;
  const namesBy = (rows: string[][]): string[] =>
    columns.map(({ at }) => filledCells(rows.map((cells) => cells[at] ?? "")).join(" "));
  const asWritten = namesBy(frame.preamble.map(({ cells }) => cells));
  const asMerged = namesBy(frame.preamble.map((row) => filledRight(row, frame.columns.length)));
  return [asWritten, asMerged].find((names) => new Set(names).size === names.length && !names.includes("")) ?? null;
}

/** A row for each period, and a column for each node. */
export function readTransposed(plan: Plan, report?: ReportProgress): Listing {
  const { findings, frame, holds } = plan;
  const ofWeights = plan.columns("value").length === 0;
  const columns = plan.columns(ofWeights ? "weight" : "value");
  const across = (row: Row | undefined): string[] => (row ? columns.map(({ at }) => clean(row.cells[at])) : []);
  const { labels, parents, weights: weightRow } = plan.seriesRows!;
  const codes = columns.map(({ header, name }) => header || name);
  const lines = columns.map(() => frame.header?.line ?? frame.firstLine);
  const entries = {
    ...noEntries(),
    codes,
    lines,
    labels: labels === frame.header ? [] : across(labels),
    parents: across(parents),
    depths: columns.map(({ depth }) => depth),
  };

  const firsts = new Map<string, Column>();
  // Indented names may repeat under different parents.
  const parentOf = isIndented(entries) ? indentedParents(entries, findings) : [];
  const pairs = columns.flatMap((column, entry) => {
    const key = `${parentOf[entry]} ${codes[entry]}`;
    const first = firsts.get(key);
    if (!first) firsts.set(key, column);
    return first ? { first, column, what: `the code ${codes[entry]}` } : [];
  });
  const row = pairs.length > 0 ? distinguishingRow(plan, pairs) : null;
  // Stacked tables repeat many of their names, or are told apart by a row that has a name.
  const isStacked = row !== null && (pairs.length >= columns.length / 4 || !/^Row \d+$/.test(row.name));
  const wrapped = pairs.length > 0 && !isStacked ? wrappedNames(plan, columns) : null;
  if (row && new Set(codes).size === 1) {
    // One name over them all is that of their measure.
    columns.forEach(({ at }, entry) => (codes[entry] = row.captions[at]));
    entries.labels = [];
  } else if (wrapped) {
    wrapped.forEach((name, entry) => (codes[entry] = name));
    entries.depths.fill(0);
    entries.labels = [];
    findings.note("Some names repeat in the header, so each series is named by all the rows above it.");
  } else reportRepeatedColumns(plan, pairs);

  const keys = new PeriodKeys(plan);
  const figures = new Observations();
  const [figure, weight] = [figureReader(plan), weightReader(plan)];
  const [period] = plan.columns("year").length > 0 ? [] : plan.columns("period");
  let lastLine = 0;
  /** Under a gap, a sentence in place of a period heads a summary, such as the latest change. */
  const isSummary = (cells: string[], line: number): boolean =>
    period !== undefined &&
    line > lastLine + 1 &&
    /\p{L}{3} +\p{L}{3}/u.test(cells[period.at] ?? "") &&
    !parsePeriod(cells[period.at]) &&
    parsePeriod(keys.cells.at(-1)?.text ?? "") !== null;
  const visit = (cells: string[], line: number): void => {
    if (isSummary(cells, line)) return findings.skip({ cells, line }, "a summary under the table");
    lastLine = line;
    const key = keys.of(cells, line);
    if (key < 0) {
      if (columns.some(({ at }) => isNumber(cells[at] ?? "")))
        findings.problem("This row has no period. Give it one, or leave the row out.", { line });
      else findings.skip({ cells, line }, "a heading");
      return;
    }
    columns.forEach((column, entry) => {
      const value = ofWeights ? weight(cells, [column], line, () => codes[entry]) : figure(cells, column.at, line);
      if (value === undefined)
        findings.problem(notANumber(plan, cells[column.at], `index for ${keys.cells[key].text}`), {
          line,
          code: codes[entry],
        });
      figures.add(entry, key, value ?? NaN, line);
    });
  };
  const whole = readBody(plan, { visit }, report);
  const series = readPeriods(keys.withOwnYears(), ofWeights ? "baskets" : "series", plan.fixed, findings);
  const grid = figures.toGrid(plan, series, columns.length, (entry) => codes[entry], ofWeights ? "weight" : "index");
  if (ofWeights)
    return {
      entries,
      weights: holds.includes("weights") ? basketsIn(grid, columns.length) : [],
      indexes: null,
      series,
      whole,
    };

  const rowOfWeights = (row: Row): Float64Array =>
    Float64Array.from(columns, (column, entry) => weight(row.cells, [column], row.line, () => codes[entry]));
  const weights =
    weightRow && holds.includes("weights") ? [{ name: "Weights", start: null, weights: rowOfWeights(weightRow) }] : [];
  return { entries, weights, indexes: holds.includes("indexes") ? grid : null, series, whole };
}
