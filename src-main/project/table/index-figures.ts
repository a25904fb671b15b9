import type { IndexesView } from "../../contract/indexes";
import { Refusal } from "../../contract/problem";
import { FIGURE_NAMES, type FigureName, INDEX_FIGURES, type IndexFigure } from "../../contract/table-figures";
import type { TableColumn } from "../../contract/table-layout";
import { calendarOf, earlierPeriods, periodsIn } from "../../engine/indexes/calendar";
import type { Document } from "../document";
import type { IndexFigures } from "../indexes/calculation";
import { averageOf, type ShownFigures, shownFigures } from "../indexes/shown";
import { plainColumn } from "./first-layout";

/** An index and the period that a table shows of it. */
export interface IndexAtPeriod<Index extends IndexFigures = IndexFigures> {
  document: Document;
  figures: Index;
  t: number;
  /** The id of the node whose change the contributions explain. By default it is the first root. */
  to?: number;
}

export interface IndexFigureKind {
  figure: FigureName;
  /** Null for the table's own period. */
  period: string | null;
}

const LONGEST_FIRST = FIGURE_NAMES.toSorted((a, b) => b.length - a.length).map((name) => name.replaceAll(" ", "[ _]+"));
/** "project" before it tells a figure from a column of the classification that has the same name. */
const FIGURE_NAME = new RegExp(`^(?:project +)?(${LONGEST_FIRST.join("|")})(?: +(\\S.*))?$`, "i");

export function parseFigureName(name: string): IndexFigureKind | null {
  const [, figure, period = null] = FIGURE_NAME.exec(name.trim()) ?? [];
  return figure ? { figure: figure.toLowerCase().replace(/[ _]+/g, " ") as FigureName, period } : null;
}

/** The Indexes view that has the figure as its one column. A year or a quarter of shorter periods is their average. */
export function shownFigure(
  { document, figures, t, to }: IndexAtPeriod,
  named: IndexFigureKind,
): { view: IndexesView; shown: ShownFigures } {
  const { periods } = figures;
  const { show, over }: IndexFigure = INDEX_FIGURES[named.figure];
  const label = named.period ?? periods[t];
  const span = periodsIn(periods, label);
  const average = periods.includes(label) ? undefined : label.includes("Q") ? "quarter" : "year";
  const view: IndexesView = {
    name: "indexes",
    show,
    over,
    average,
    to,
    from: periods[span[0]],
    until: periods[span.at(-1)!],
  };
  const shown = span.length > 0 && averageOf(view) === average && shownFigures(document, figures, view);
  if (shown && shown.columns[0]?.label === label) return { view, shown };
  throw new Refusal(
    `There is no ${named.figure} for ${label}. The periods run from ${periods[0]} to ${periods.at(-1)}.`,
  );
}

/** These figures are short, so the names get the room. */
const LEAST_WIDTH = 84;

const PERIOD_ADJECTIVES = { 1: "Annual", 4: "Quarterly", 12: "Monthly" } as const;

/** A column for a figure, under the name `source`. */
export function figureColumn(
  id: number,
  source: string,
  { figure, period }: IndexFigureKind,
  periods: string[],
): TableColumn {
  const { title, decimals, percent }: IndexFigure = INDEX_FIGURES[figure];
  const perYear = calendarOf(period === null ? periods : [period])?.[0].perYear;
  const plain = figure === "rate" && perYear ? `${PERIOD_ADJECTIVES[perYear]} change` : title;
  const header = period === null ? plain : `${plain}, ${period}`;
  const column = plainColumn(id, { name: source, texts: [], numbers: null });
  const format = {
    ...column.format,
    style: percent ? "percent" : "number",
    decimals,
    fraction: percent === "fraction",
  } as const;
  return { ...column, header, width: Math.max(LEAST_WIDTH, 7 * header.length + 30), format };
}

/** What a release prints after the weights, less what these periods cannot give or would give twice. */
export function summaryFigures(periods: string[]): FigureName[] {
  if (!earlierPeriods(periods, "year").some((earlier) => earlier >= 0)) return ["index", "rate", "period contribution"];
  return calendarOf(periods)![0].perYear === 1
    ? ["index", "annual rate", "contribution"]
    : ["index", "rate", "annual rate", "contribution"];
}

/** A change over a year needs periods of the calendar. */
export function hasFigure(periods: string[], { figure }: IndexFigureKind): boolean {
  const { over }: IndexFigure = INDEX_FIGURES[figure];
  return over !== "year" || calendarOf(periods) !== null;
}
