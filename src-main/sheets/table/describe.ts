import { listed } from "../../contract/listed";
import { columnsIn, parseFormula } from "../../engine/formula/parse";
import { type DecimalMark, editableNumber, formatNumber } from "../../contract/number-format";
import type { CellLook } from "../../contract/cells";
import { SHOWN_FIGURES } from "../../contract/indexes-methods";
import { INDEX_FIGURES, type IndexFigure } from "../../contract/table-figures";
import { type Colouring, defaultHeader, isShare, numberFormatOf, type TableColumn } from "../../contract/table-layout";
import { describeCurrencyColumn } from "../../project/table/currencies";
import { type ColumnFigures, columnFiguresOf } from "../../project/table/figures";
import { type IndexFigureKind, parseFigureName } from "../../project/table/index-figures";
import type { TableSource } from "../../project/table/source";

function describeFigure({ figure, period }: IndexFigureKind): string {
  const { show, over }: IndexFigure = INDEX_FIGURES[figure];
  return `${SHOWN_FIGURES[show].name}${over ? ` over a ${over}` : ""}, in ${period ?? "the table's period"}`;
}

/** How a group gets its value. */
export function describeRule(column: TableColumn, { summarises, data, base }: ColumnFigures): string {
  if (data?.ofNode) return describeFigure(parseFigureName(column.source)!);
  if (summarises) return column.source;
  if (data?.numbers === null) return "Text";
  const rule = {
    sum: "Sum",
    mean: "Mean",
    weighted: `Mean weighted by ${base?.header ?? defaultHeader(column.weightedBy)}`,
    formula: "The same formula on the group's figures",
    "share-of-total": `Share of the total of ${base?.header ?? column.source}`,
    "share-of-parent": `Share of its group's ${base?.header ?? column.source}`,
    none: "Rows only",
    undecided: "Not rolled up until you choose a rule",
  }[column.rule];
  return column.formula && !isShare(column.rule) ? `${column.source} for each row. ${rule}` : rule;
}

/** A formula on a group's figures compares sums, which are of different rows where some lack one of its columns. */
function unevenRows(source: TableSource, { rule, header, source: formula }: TableColumn): string[] {
  if (rule !== "formula") return [];
  const read = columnsIn(parseFormula(formula), ["total"]).map((name) => source.column(name));
  const data = read.filter((column) => !column.ofNode);
  const lacking = data.filter(({ numbers }) =>
    source.shape.rows.some(
      (row) => Number.isNaN(numbers![row] ?? NaN) && data.some((other) => Math.abs(other.numbers![row]) > 0),
    ),
  );
  const names = listed([...new Set(lacking.map(({ name }) => defaultHeader(name)))]);
  return lacking.length > 0
    ? [`Some rows have no ${names}. Their other figures still count in their groups' ${header}.`]
    : [];
}

/** What a reader of the table must know: groupings that were changed, and figures that are left out. */
export function tableWarnings(source: TableSource): string[] {
  const { columns } = source.layout;
  const ofColumns = columns.flatMap((column) => {
    const { problem, mixture } = columnFiguresOf(source, column);
    if (problem !== undefined) return `${column.header} is empty. ${problem}`;
    if (column.rule !== "undecided") return mixture?.message ?? unevenRows(source, column);
    return `${column.header} is not rolled up, since the table does not show whether it is an amount, or what it is a percentage of. Choose its rule.`;
  });
  const adds = columns.some(({ rule }) => rule === "sum");
  return [
    ...new Set([
      ...source.warnings,
      ...ofColumns,
      ...(adds ? describeCurrencyColumn(source.shape, source.columns) : []),
    ]),
  ];
}

export function describeOverride(column: TableColumn, computed: number, mark: DecimalMark): string {
  return `Overridden. The computed value is ${formatNumber(computed, numberFormatOf(column.format), mark) || "missing"}.`;
}

/** Thresholds are in the unit that the column shows. A figure that shows as zero has no sign, and so no colour. */
export function colourOf(column: TableColumn, value: number, mark: DecimalMark): CellLook | undefined {
  const { colouring, format } = column;
  if (colouring.by === "none" || Number.isNaN(value)) return undefined;
  const shown = Number((value * (numberFormatOf(format).scale ?? 1)).toPrecision(15));
  if (colouring.by === "thresholds") return bandOf(colouring, shown, mark);
  if (Number(shown.toFixed(format.decimals)) === 0) return undefined;
  return { tone: shown > 0 === colouring.reversed ? "bad" : "good" };
}

function bandOf(
  { below, thresholds }: Colouring & { by: "thresholds" },
  value: number,
  mark: DecimalMark,
): CellLook | undefined {
  const rising = thresholds.toSorted((a, b) => a.from - b.from);
  const [floor, ceiling] = [rising.findLast(({ from }) => from <= value), rising.find(({ from }) => from > value)];
  const tone = floor ? floor.tone : below;
  if (!tone) return undefined;
  const [from, to] = [floor, ceiling].map((bound) => bound && editableNumber(bound.from, mark));
  return { tone, tip: from && to ? `From ${from} to below ${to}` : from ? `${from} or more` : to && `Below ${to}` };
}
