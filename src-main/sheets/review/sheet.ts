import type { ReviewView } from "../../contract/review";
import type { Document } from "../../project/document";
import { treeOf } from "../../project/tree";
import { labelColumn, type Sheet } from "../sheet";

export function reviewSheet(document: Document, _view: ReviewView): Sheet {
  const tree = treeOf(document);
  return { title: "Review", tree, columns: [labelColumn(tree)], showsCodes: true };
}
