import { isNumber } from "../cells/numbers";
import { parsePeriod } from "../cells/period-spelling";
import { clean } from "../cells/text";
import type { Row } from "../rows";
import { type Frame, isNumeric } from "./frame";
import { type Hint, hintOf } from "./names";

/** The header rows of a transposed table, each of which says one thing about every series. */
export interface SeriesRows {
  codes: Row | undefined;
  labels: Row | undefined;
  parents: Row | undefined;
  weights: Row | undefined;
}

export function seriesRowsOf({ preamble, columns }: Frame): SeriesRows {
  const series = columns.slice(1).filter(isNumeric);
  const filled = (row: Row): string[] => series.map(({ at }) => clean(row.cells[at])).filter((cell) => cell !== "");
  const variety = (row: Row): number => new Set(filled(row)).size;
  const named = (hint: Hint): Row[] =>
    preamble.filter((row) => hintOf(clean(row.cells[0])) === hint && filled(row).length > 0);
  const isText = (row: Row): boolean =>
    filled(row)
      .slice(0, 20)
      .some((cell) => !isNumber(cell) && !parsePeriod(cell));
  const mostVaried = (rows: Row[]): Row | undefined => rows.toSorted((a, b) => variety(b) - variety(a))[0];

  const [parents, weights] = [named("parent")[0], named("weight")[0]];
  const others = preamble.filter((row) => row !== parents && row !== weights && filled(row).length > 0);
  const coded = [...named("code"), ...named("key")].filter((row) => variety(row) > series.length / 2);
  const headsPeriods = [...named("period"), ...named("year")].filter((row) => variety(row) === series.length);
  const codes = mostVaried(coded) ?? headsPeriods.at(-1) ?? mostVaried(others.filter(isText)) ?? mostVaried(others);
  const describing = others.filter((row) => row !== codes && isText(row) && variety(row) > series.length / 2);
  return {
    codes,
    labels: describing.find((row) => named("label").includes(row)) ?? describing.at(-1),
    parents,
    weights,
  };
}
