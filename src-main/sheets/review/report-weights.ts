// The report's table of all weights, from a comparison to plain data and from there to a sheet.
import { ALL_COLUMNS, type ReviewColumn } from "../../contract/review-terms";
import { hierarchyOf, sequence } from "../../engine/hierarchy";
import { NumberedList } from "../../engine/numbered-list";
import type { WeightComparison } from "../../project/review/comparison";
import type { Report, ReportColumn } from "../../project/review/report";
import { labelColumn, type Sheet, type SheetColumn } from "../sheet";
import { baselineColumn, LIVE_RULES, reviewColumns } from "./columns";

/** A column that scripts may not expect comes last. */
const COLUMNS: ReviewColumn[] = [...ALL_COLUMNS.filter((key) => key !== "rateEffect"), "rateEffect"];

function reportColumn({ key, header, tip, kind, width, format, ...cells }: SheetColumn, size: number): ReportColumn {
  const distinct = new NumberedList();
  const lookOf = sequence(size).map((at) => {
    const look = JSON.stringify(cells.look?.(at, "."));
    return look === undefined ? -1 : distinct.placeOf(look);
  });
  const values =
    kind === "number"
      ? Float64Array.from({ length: size }, (_, at) => Number(cells.value(at)))
      : Array.from({ length: size }, (_, at) => String(cells.value(at)));
  const looks = distinct.items().map((look) => JSON.parse(look) as ReportColumn["looks"][number]);
  return { key, header, kind, width, values, lookOf, looks, ...(tip && { tip }), ...(format && { format }) };
}

export function reportWeights(comparison: WeightComparison): Report["weights"] {
  const { codes, labels, parent, size } = comparison.tree;
  const baseline = baselineColumn(comparison);
  const columns = [...reviewColumns(comparison, COLUMNS), ...(baseline ? [baseline] : [])].map((column) =>
    reportColumn(column, size),
  );
  return { codes: [...codes], labels: [...labels], parents: parent, columns };
}

/** Where only some columns are wanted, the old weight is the one that changes were measured from. */
function chosenColumns(columns: ReportColumn[], only: ReviewColumn[]): ReportColumn[] {
  const baseline = columns.find(({ key }) => key === "baseline");
  return columns
    .filter(({ key }) => only.includes(key as ReviewColumn))
    .map((column) => (column.key === "old" && baseline ? baseline : column));
}

export function weightsSheet({ codes, labels, parents, columns }: Report["weights"], only?: ReviewColumn[]): Sheet {
  const ids = sequence(codes.length);
  const tree = { ...hierarchyOf(parents), ids, positions: ids, codes, labels };
  const shown = (only ? chosenColumns(columns, only) : columns).map(
    ({ values, lookOf, looks, ...spec }): SheetColumn => ({
      ...spec,
      live: LIVE_RULES[spec.key as ReviewColumn],
      value: (at) => values[at],
      look: (at) => looks[lookOf[at]],
    }),
  );
  return { title: "All weights", tree, showsCodes: true, columns: [labelColumn(tree), ...shown] };
}
