import type { IndexesView } from "../../contract/indexes";
import { Refusal } from "../../contract/problem";
import { remember } from "../../engine/remember";
import type { Document } from "../../project/document";
import { type Calculation, calculationOrRefusal } from "../../project/indexes/calculation";
import { editWeights } from "../../project/review/edit-weights";
import { findPosition, treeOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import { labelColumn, type Sheet } from "../sheet";
import { withEditableValues } from "./correctable";
import { type FiguresSheet, figuresSheet } from "./figures-sheet";
import { withSpecials } from "./special-rows";

/** The weights shown are those of the basket in force in the latest period. */
function withEditableWeights(sheet: FiguresSheet, document: Document, { baskets, tree }: Calculation): FiguresSheet {
  const set = weightSetOf(document, baskets.at(-1)!.set.id);
  const placeOf = (at: number): number => findPosition(treeOf(document, set), tree.ids[at]);
  return {
    ...sheet,
    columns: sheet.columns.map((column) =>
      column.key === "weight" ? { ...column, editable: (at) => placeOf(at) >= 0 } : column,
    ),
    edit(edits, mark, kept = []) {
      const weighed = edits.filter(({ column }) => column === "weight");
      if (weighed.length === 0) return sheet.edit!(edits, mark);
      if (weighed.length < edits.length) throw new Refusal("Change the weights and the indexes in separate steps.");
      return editWeights(
        document,
        set,
        edits.map((edit) => ({ ...edit, at: placeOf(edit.at) })),
        mark,
        kept.flatMap(({ at, column }) => (column === "weight" ? tree.ids[at] : [])),
      );
    },
  };
}

const sheetFor = remember((document: Document, calculation: Calculation, viewText: string): Sheet => {
  const view = JSON.parse(viewText) as IndexesView;
  const sheet = withEditableValues(figuresSheet(document, calculation, view), document, calculation, view);
  return withSpecials(withEditableWeights(sheet, document, calculation), document, calculation, view);
}, 2);

/** Where no index can be computed it is the bare tree, and the list of problems says why. */
export function indexesSheet(document: Document, view: IndexesView): Sheet {
  const outcome = calculationOrRefusal(document);
  if (!(outcome instanceof Refusal)) return sheetFor(document, outcome, JSON.stringify(view));
  const tree = treeOf(document);
  return { title: "Indexes", tree, columns: [labelColumn(tree)], showsCodes: true };
}
