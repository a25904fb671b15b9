import type { ColumnRole } from "../../../contract/import-settings";
import { quoted } from "../../cells/text";
import type { Column } from "../frame";
import { mentionsIndexes, mentionsRates } from "../names";
import type { Plan } from "../plan";
import { areCloseInSize, holdsMeasures, namesOf, sortedFigures } from "../profile";
import { unusedShares } from "../spare-columns";
import { type Check, DOUBT } from "../trial";

const MOST_OFFERED = 3;

function lostColumns({ frame, roles, holds, accounted }: Plan): Column[] {
  const weighted = holds.includes("weights") && roles.includes("weight");
  return frame.columns.filter((column) => {
    if (accounted.has(column)) return false;
    // Another column is kept beside the classification. One of weights, though, was meant to count.
    const isLost =
      roles[column.at] === "attribute"
        ? weighted && column.hint === "weight"
        : // A file that is read for its weights alone is told of its indexes as a whole.
          roles[column.at] === "ignore" &&
          (column.period === null || holds.includes("indexes") || column.hint === "weight");
    return isLost && holdsMeasures(column);
  });
}

/** The role that a lost column could take over. */
function roleFor(column: Column, { columns, layout, holds }: Plan): ColumnRole | undefined {
  if (column.hint === "weight") return holds.includes("weights") ? "weight" : undefined;
  if (layout === "wide" || layout === "turned") return undefined;
  return (["price", "value", "weight"] as const).find((role) => columns(role).length === 1);
}

/** The lost columns of a long table that could be its indexes as well as the one that was taken, as CPIH beside CPI. */
function rivalIndexes({ layout, columns, accounted }: Plan, lost: Column[]): Column[] {
  const [value] = columns("value");
  if (layout !== "long" || !value || accounted.has(value)) return [];
  return lost.filter(
    (column) =>
      column.hint !== "weight" &&
      !mentionsRates(column.header) &&
      (mentionsIndexes(column.header) || areCloseInSize(sortedFigures([value, column]))),
  );
}

/** A good reading uses every column of figures, or has a reason for each that it leaves. */
export const nothingLost: Check = ({ plan }) => {
  const shares = unusedShares(plan);
  if (shares.length > 0)
    return [{ doubt: DOUBT.clear, words: `${namesOf(shares)} adds up to a whole, and would not count.` }];
  const lost = lostColumns(plan);
  if (lost.length === 0)
    return [{ doubt: DOUBT.none, words: "Every column of figures is used, kept or accounted for." }];
  const used = (["value", "weight", "price"] as const).flatMap(plan.columns);
  const rivals = rivalIndexes(plan, lost);
  const offers = (rivals.length > 0 ? rivals : lost.slice(0, MOST_OFFERED)).flatMap((column) => {
    const role = roleFor(column, plan);
    if (!role) return [];
    const replaced = plan.columns(role).map(({ name }) => ({ column: name, role: "ignore" as const }));
    return {
      label: `Use ${quoted(column.name)} instead`,
      fix: { roles: [...replaced, { column: column.name, role }] },
    };
  });
  return [
    {
      // Beside a column that is named for its role, the others are likely to be other measures.
      doubt:
        ((used.some(({ hint }) => hint !== null) ? DOUBT.slight : DOUBT.clear) * lost.length) /
        (lost.length + used.length),
      words: `${rivals.length > 0 ? "More than one column could hold the indexes. " : ""}The figures in ${namesOf(lost)} are not used.`,
      offers,
      ...(rivals.length > 0 && {
        asks: {
          setting: "roles",
          unchanged: {
            label: `Use ${quoted(used[0].name)}`,
            fix: { roles: [{ column: used[0].name, role: "value" }] },
          },
          likely: true,
        },
      }),
    },
  ];
};
