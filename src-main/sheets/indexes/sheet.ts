import type { IndexesView } from "../../contract/indexes";
import { Refusal } from "../../contract/problem";
import type { Document } from "../../project/document";
import { type Calculation, outcomeOf } from "../../project/indexes/calculation";
import { remember } from "../../project/remember";
import { treeOf } from "../../project/tree";
import { labelColumn, type Sheet } from "../sheet";
import { withCorrections } from "./correctable";
import { figuresSheet } from "./figures-sheet";
import { withSpecials } from "./special-rows";

const sheetFor = remember((document: Document, calculation: Calculation, viewText: string): Sheet => {
  const view = JSON.parse(viewText) as IndexesView;
  const sheet = withCorrections(figuresSheet(document, calculation, view), document, calculation, view);
  return withSpecials(sheet, document, calculation, view);
}, 2);

/** Where no index can be computed it is the bare tree, and the list of problems says why. */
export function indexesSheet(document: Document, view: IndexesView): Sheet {
  const outcome = outcomeOf(document);
  if (!(outcome instanceof Refusal)) return sheetFor(document, outcome, JSON.stringify(view));
  const tree = treeOf(document);
  return { title: "Indexes", tree, columns: [labelColumn(tree)], showsCodes: true };
}
