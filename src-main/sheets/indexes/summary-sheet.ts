import type { FigureName } from "../../contract/table-figures";
import { numberFormatOf } from "../../contract/table-layout";
import { figureColumn, hasFigure, type IndexAtPeriod, shownFigure } from "../../project/table/index-figures";
import { labelColumn, type Sheet, type SheetColumn } from "../sheet";
import { captionOf, summaryTitle } from "../table/caption";
import { weightColumn } from "./figures-sheet";

const FIGURES: FigureName[] = ["index", "rate", "annual rate", "contribution"];

/** The summary of any figures, for every node that ever existed. Its columns' keys are the headers that a command prints. */
export function summarySheet(dated: IndexAtPeriod): Sheet {
  const { figures, t } = dated;
  const { tree, periods } = figures;
  const read = FIGURES.map((figure) => ({ figure, period: null }));
  const columns = read.map((named): SheetColumn => {
    const { header, width, format } = figureColumn(0, named.figure, named, periods);
    const shown = hasFigure(periods, named) ? shownFigure(dated, named).shown : null;
    return {
      key: named.figure.replace(" ", "_"),
      header,
      kind: "number",
      width,
      format: numberFormatOf(format),
      value: (at) => shown?.value(at, 0) ?? NaN,
      look: (at) => (shown?.imputed(at, 0) && !Number.isNaN(shown.value(at, 0)) ? { marks: ["imputed"] } : undefined),
    };
  });
  return {
    title: summaryTitle(dated),
    caption: captionOf(dated, read),
    tree,
    columns: [labelColumn(tree), { ...weightColumn(figures, t), tip: undefined }, ...columns],
    showsCodes: true,
  };
}
