import type { IndexesView } from "../contract/indexes";
import { PERIOD_KEY } from "../contract/indexes-methods";
import type { View } from "../contract/views";
import type { Document } from "../project/document";
import { calculationOf } from "../project/indexes/calculation";
import { shownFigures } from "../project/indexes/shown";
import type { Sheet, SheetColumn } from "../sheets/sheet";
import { sheetOf } from "../sheets/sheet-of";
import { tableWithWorkings } from "../sheets/table/workings";

/** A group is the mean of its children only before each row is put on its own reference, so those figures are added. */
function rebasedSheet(document: Document, view: IndexesView): Sheet {
  const sheet = sheetOf(document, view);
  const calculation = calculationOf(document);
  if (
    !calculation?.reference.length ||
    document.method.settings.reference === null ||
    (view.show ?? "fixed-base") !== "fixed-base"
  )
    return sheet;
  const { periods, reference } = calculation;
  const method = { ...document.method, settings: { ...document.method.settings, reference: null } };
  const unrebased = sheetOf({ ...document, method }, { name: "indexes", decimals: view.decimals }).columns.slice(
    -periods.length,
  );
  if (!unrebased[0].live) return sheet;

  const keyOf = (t: number): string => `unrebased ${t}`;
  const shown = shownFigures(document, calculation, view).columns;
  const spans = new Map(shown.map((column) => [PERIOD_KEY + column.label, column.periods]));
  const rebased = sheet.columns.map((column): SheetColumn => {
    const span = spans.get(column.key);
    return span ? { ...column, live: { rule: "rebased", of: span.map(keyOf), on: reference.map(keyOf) } } : column;
  });
  const needed = new Set([reference, ...spans.values()].flat());
  const workings = unrebased.flatMap((column, t) =>
    needed.has(t) ? { ...column, key: keyOf(t), header: `${column.header} before rebasing` } : [],
  );
  return { ...sheet, columns: [...rebased, ...workings] };
}

/** A view with, after its own columns, those that its formulas have to read. */
export function workbookSheet(document: Document, view: View): Sheet {
  if (view.name === "indexes") return rebasedSheet(document, view);
  return view.name === "table" ? tableWithWorkings(document, view) : sheetOf(document, view);
}
