import { holdsMeasures, areCloseInSize, sortedFigures, varietyOf } from "../profile";
import type { Proposer } from "../trial";

/** Fewer columns of figures than this are more likely measures of one series, such as an index and its rates. */
const LEAST_STACKED_SERIES = 4;

/** A column for each series, where one stays at 100 and is named like a column of codes, or where regions are stacked in the rows. */
export const transposed: Proposer = ({ layout, frame, columns, holds, accounted }) => {
  if (layout !== "long" || holds.includes("prices")) return [];
  const [code] = columns("code");
  const isPlaced = [...columns("code"), ...columns("value")].some((column) => accounted.has(column));
  if (isPlaced || /code|id$/i.test(code?.header ?? "")) return [];
  const time = [...columns("year"), ...columns("period")];
  const series = frame.columns.filter((column) => !time.includes(column) && holdsMeasures(column));
  const misnamed =
    code && varietyOf(...time) === code.cells.length && code.cells.every((cell) => /^100(?:[.,]0+)?$/.test(cell));
  const stacked =
    series.length >= Math.max(LEAST_STACKED_SERIES, code ? varietyOf(code) : 0) &&
    !series.some(({ hint }) => hint === "weight") &&
    areCloseInSize(sortedFigures(series));
  if (!misnamed && !stacked) return [];
  return [
    {
      label: "Read each column as a series",
      fix: { layout: "turned" },
      note: "Each column of figures is read as a series.",
      instead: { label: "Read a row for each code and period", fix: { layout: "long" } },
    },
  ];
};
