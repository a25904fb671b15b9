import type { CompositionQuery, ChartMeasure } from "../../contract/charts";
import type { Over } from "../../contract/indexes-methods";
import { columnKey } from "../../contract/table-layout";
import { earlierPeriods } from "../../engine/indexes/calendar";
import { summedColumns } from "../../export/sheet-records";
import { asOfSet } from "../../project/classification/reach";
import type { Document } from "../../project/document";
import { calculationOf } from "../../project/indexes/calculation";
import { ratesOf } from "../../project/indexes/changes";
import { latestPeriod } from "../../project/indexes/headline";
import { restatedWeights } from "../../project/review/restated";
import { classificationSource } from "../../project/table/classification-source";
import { readsIndex } from "../../project/table/dated-source";
import { mainColumn } from "../../project/table/main-column";
import { sourceOf } from "../../project/table/source-of";
import { findPosition, type Tree, treeOf, versionOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import { summedOn, summedWeights } from "../../project/weight-sets";
import { classificationSheet } from "../../sheets/classification/sheet";
import type { SheetColumn } from "../../sheets/sheet";
import { treeSheet } from "../../sheets/table/sheet";

export interface MeasureValues {
  measure: ChartMeasure;
  /** For the node at a position. NaN where it has none. */
  value(at: number): number;
}

const CHANGE_FORMAT = { decimals: 1, plus: true, suffix: "%" };

function ofColumn(column: SheetColumn): MeasureValues {
  const { key, header, format = { decimals: 2 } } = column;
  return { measure: { key, title: header, format }, value: (at) => Number(column.value(at)) };
}

export function hasYearlyChange(periods: string[]): boolean {
  return earlierPeriods(periods, "year").some((earlier) => earlier >= 0);
}

/** The latest change in each node's index. */
function rates(document: Document, tree: Tree): MeasureValues[] {
  const calculation = calculationOf(document);
  if (!calculation) return [];
  const t = latestPeriod(calculation, 0);
  if (t < 0) return [];
  const placeOf = (at: number): number => findPosition(calculation.tree, tree.ids[at]);
  const overs: Over[] = hasYearlyChange(calculation.periods) ? ["year", "period"] : ["period"];
  return overs.map((over) => {
    const rate = ratesOf(calculation, over);
    const title = `Rate over a ${over}, ${calculation.periods[t]}`;
    return {
      measure: { key: `rate ${over}`, title, format: CHANGE_FORMAT },
      value: (at) => (placeOf(at) < 0 ? NaN : rate(placeOf(at), t)),
    };
  });
}

/** How each node's share of the total differs from what it was on import, and from what it is in each other set. */
function shareChanges(document: Document, weightSet: number | null): MeasureValues[] {
  const set = weightSetOf(document, weightSet);
  const earlier = [
    ...(set.imported
      ? [
          {
            id: "imported",
            name: "the import",
            weights: set.imported,
            total: summedOn(treeOf(document, set), set.imported).total,
          },
        ]
      : []),
    ...document.weightSets
      .filter((other) => other !== set)
      .map((other) => ({
        ...other,
        weights: restatedWeights(versionOf(document, other), other.weights, versionOf(document, set), set.weights),
        total: summedWeights(document, other).total,
      })),
  ];
  return earlier.map(({ id, name, weights, total }) => ({
    measure: { key: `share ${id}`, title: `Share change against ${name}`, format: CHANGE_FORMAT },
    value(at) {
      const [now, then] = [summedWeights(document, set), summedOn(treeOf(document, set), weights)];
      return 100 * (now.weights[at] / now.total / (then.weights[at] / total) - 1);
    },
  }));
}

/** What can size a tree's chart, and what can colour it. */
export function chartMeasuresOf(
  document: Document,
  { tree: name, weightSet }: CompositionQuery,
): { tree: Tree; sizes: MeasureValues[]; changes: MeasureValues[] } {
  const isLatest = versionOf(document, weightSetOf(document, weightSet)) === versionOf(document);
  const shown = isLatest ? document : asOfSet(document, weightSet);
  const source = name === "table" ? sourceOf(shown, "flat") : classificationSource(shown, false);
  const table = treeSheet(shown, source);
  const main = mainColumn(source);
  const isMain = ({ key }: SheetColumn): number => Number(main && key === columnKey(main.id));
  const sizes = summedColumns(table)
    .toSorted((a, b) => isMain(b) - isMain(a))
    .map(ofColumn);
  // `shown` may hold one set alone. Its index is then not the project's, so columns that read the index are left out.
  const isSound = (i: number): boolean =>
    isLatest || !readsIndex({ ...source.layout, columns: [source.layout.columns[i - 1]] }, source.columns);
  const columns = table.columns.filter(({ kind }, i) => kind === "number" && isSound(i)).map(ofColumn);
  if (name === "table") return { tree: table.tree, sizes, changes: columns };
  const [weight] = summedColumns(classificationSheet(document, { name, weightSet })).map(ofColumn);
  // The table has a column of weights too, but always those of the latest basket.
  const isOther = ({ measure }: MeasureValues): boolean => measure.title !== weight.measure.title;
  return {
    tree: table.tree,
    sizes: [weight, ...sizes.filter(isOther)],
    changes: [...rates(document, table.tree), ...shareChanges(document, weightSet), ...columns.filter(isOther)],
  };
}
