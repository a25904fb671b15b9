// What the index adds to the classification's table: a period, columns of figures, and the special aggregates.
import type { SpecialAggregate } from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import type { DataColumn } from "../../engine/data";
import { findColumn, requireColumn } from "../../engine/formula/find-column";
import { columnsIn, parseFormula } from "../../engine/formula/parse";
import { hierarchyOf, leavesOf } from "../../engine/hierarchy";
import { basketAt } from "../../engine/indexes/plan";
import { rowsUnder } from "../../engine/rollup/roll-up";
import type { Document } from "../document";
import { type Calculation, calculationOrRefusal } from "../indexes/calculation";
import { latestPeriod } from "../indexes/headline";
import type { ScheduledBasket } from "../indexes/schedule";
import { branchesOf, specialValues } from "../indexes/specials";
import { findPosition, type Tree } from "../tree";
import { type IndexAtPeriod, type IndexFigureKind, parseFigureName, shownFigure } from "./index-figures";
import type { SourceColumn, TableSource } from "./source";
import type { TableLayout } from "./state";

type Index = IndexAtPeriod<Calculation> | Refusal;
type Finder = Pick<TableSource, "column" | "findColumn">;

/** The index in the table's period, or why there is none. A period that the data no longer have gives way to the latest. */
export function indexAtTablePeriod(document: Document): Index {
  const figures = calculationOrRefusal(document);
  if (figures instanceof Refusal) return figures;
  const chosen = figures.periods.indexOf(document.table.period ?? "");
  return { document, figures, t: chosen >= 0 ? chosen : Math.max(0, latestPeriod(figures)) };
}

export function periodWarnings({ document: { table }, figures: { periods }, t }: IndexAtPeriod): string[] {
  if (table.period === undefined || table.period === periods[t]) return [];
  return [`There is no index for ${table.period}, so the table shows ${periods[t]}.`];
}

/** The first link comes before every basket, and takes the first. */
export const basketShown = ({ figures: { baskets }, t }: IndexAtPeriod<Calculation>): ScheduledBasket =>
  baskets[Math.max(0, basketAt(baskets, t))];

function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The figures of the index that a layout's columns show or compute with. */
export function figuresRead({ columns }: TableLayout, data: readonly DataColumn[]): IndexFigureKind[] {
  const names = columns.flatMap(({ source, formula, rule, weightedBy }) => [
    ...(formula ? (unlessRefused(() => columnsIn(parseFormula(source))) ?? []) : [source]),
    ...(rule === "weighted" ? [weightedBy] : []),
  ]);
  return names.flatMap((name) => (findColumn(data, name) ? [] : (parseFigureName(name) ?? [])));
}

export const readsIndex = (layout: TableLayout, data: readonly DataColumn[]): boolean =>
  figuresRead(layout, data).length > 0;

/** Looks among the data first. A figure's column is made once, since columns are compared by identity. */
function finder(data: SourceColumn[], figure: (name: string, named: IndexFigureKind) => SourceColumn): Finder {
  const made = new Map<string, SourceColumn>();
  function column(name: string): SourceColumn {
    const named = findColumn(data, name) ? null : parseFigureName(name);
    if (!named) return requireColumn(data, name);
    const key = JSON.stringify(named);
    return made.get(key) ?? made.set(key, figure(name, named)).get(key)!;
  }
  return { column, findColumn: (name) => unlessRefused(() => column(name)) };
}

/** Finds the columns of the data, and the figures of the index on the nodes of a tree. */
export function columnFinder(data: SourceColumn[], indexOf: () => Index, tree: Tree): Finder {
  return finder(data, (name, named) => {
    const index = indexOf();
    if (index instanceof Refusal)
      throw new Refusal(`There is no column "${name}", and no index to give it. ${index.message}`);
    const { shown } = shownFigure(index, named);
    const place = (at: number): number => findPosition(index.figures.tree, tree.ids[at]);
    const value = (at: number): number => (place(at) < 0 ? NaN : shown.value(place(at), 0));
    let byLeaf: Float64Array | undefined;
    return {
      name,
      texts: [],
      readOnly: true,
      ofNode: { value, imputed: (at) => place(at) >= 0 && shown.imputed(place(at), 0) },
      // Only a formula needs every leaf's figure. A plain column computes those in view.
      get numbers() {
        if (byLeaf) return byLeaf;
        byLeaf = new Float64Array(tree.positions.length).fill(NaN);
        for (const at of leavesOf(tree, -1)) byLeaf[tree.ids[at]] = value(at);
        return byLeaf;
      },
    };
  });
}

/** A special aggregate as a table of one group, whose rows are its leaves. Every rule and formula then applies to it. */
export function specialSource(
  whole: TableSource,
  dated: IndexAtPeriod<Calculation>,
  special: SpecialAggregate,
): TableSource {
  const { document, figures } = dated;
  const branches = Array.from(branchesOf(figures.tree, basketShown(dated).tree, special), (at) =>
    findPosition(whole.tree, figures.tree.ids[at]),
  );
  const rows = Int32Array.from(branches.flatMap((at) => (at < 0 ? [] : [...rowsUnder(whole.shape, at)])));
  const none = Int32Array.of(-1);
  const tree = { ...hierarchyOf(none), ids: none, positions: new Int32Array(0), codes: [""], labels: [special.name] };
  return {
    ...whole,
    whole,
    tree,
    shape: { tree, rows, firstRow: Int32Array.of(0, rows.length), rowsAreLeaves: false },
    locate: () => -1,
    ...finder(whole.columns, (name, named) => {
      const { view, shown } = shownFigure(dated, named);
      const ofLeavesOnly = view.show === "data" || view.show === "differences";
      const value = ofLeavesOnly ? NaN : specialValues(document, figures, view, shown, special)(0);
      return {
        name,
        texts: [],
        readOnly: true,
        ofNode: { value: () => value, imputed: () => false },
        get numbers() {
          return whole.column(name).numbers;
        },
      };
    }),
  };
}
