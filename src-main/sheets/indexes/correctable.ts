import type { CellLook } from "../../contract/cells";
import type { IndexesView } from "../../contract/indexes";
import { PERIOD_KEY } from "../../contract/indexes-methods";
import { type DecimalMark, editableNumber } from "../../contract/number-format";
import { isLeaf } from "../../engine/hierarchy";
import type { Document } from "../../project/document";
import type { Calculation } from "../../project/indexes/calculation";
import { correctValues } from "../../project/indexes/corrections";
import type { SheetColumn } from "../sheet";
import type { FiguresSheet } from "./figures-sheet";

/** Lets leaves' values be typed over in the views that show them, and marks those that are corrected or supplied. */
export function withEditableValues(
  sheet: FiguresSheet,
  document: Document,
  { periods, data, baskets }: Calculation,
  { show = "fixed-base", average }: IndexesView,
): FiguresSheet {
  if (show !== "data" && show !== "period-on-period" && (show !== "fixed-base" || average)) return sheet;
  const { imported, corrected } = data;
  const periodOf = (key: string): number => periods.indexOf(key.slice(PERIOD_KEY.length));
  // Leaf data are shown in every period, also before the first basket.
  const isGivenIn = (at: number, t: number): boolean =>
    baskets.some(({ link, end, given }, i) => given[at] && t < end && (t >= link || i === 0));

  function markOf(at: number, t: number, mark: DecimalMark): CellLook | undefined {
    const [before, now] = [imported.rows[at]?.[t], corrected.rows[at]?.[t]];
    if (before === undefined || !isGivenIn(at, t)) return undefined;
    const { shape, places } = baskets.find(({ end, given }) => t < end && given[at])!.tree;
    if (Object.is(before, now))
      return isLeaf(shape, places[at]) || !(before > 0)
        ? undefined
        : { marks: ["supplied"], tip: "Supplied by a source" };
    const was = editableNumber(before * (100 / imported.scale), mark);
    return { marks: ["edited"], tip: `Corrected. The source gives ${was || "no value"}.` };
  }

  const first = sheet.columns.length - sheet.shown.columns.length;
  const columns = sheet.columns.map((column, i): SheetColumn => {
    if (i < first) return column;
    const [t] = sheet.shown.columns[i - first].periods;
    return {
      ...column,
      editable: (at) => isGivenIn(at, t),
      look(at, mark) {
        const [look, own] = [column.look?.(at, mark), markOf(at, t, mark)];
        return look && own ? { ...own, tone: "muted", tip: `${own.tip} ${look.tip}` } : (look ?? own);
      },
    };
  });
  return {
    ...sheet,
    columns,
    edit: (edits, mark) =>
      correctValues(
        document,
        show,
        edits.map(({ at, column, text }) => ({ at, t: periodOf(column), text })),
        mark,
      ),
  };
}
