import type { IndexesView } from "../../contract/indexes";
import type { Document } from "../../project/document";
import { treeOf } from "../../project/tree";
import { labelColumn, type Sheet } from "../sheet";

export function indexesSheet(document: Document, _view: IndexesView): Sheet {
  const tree = treeOf(document);
  return { title: "Indexes", tree, columns: [labelColumn(tree)], showsCodes: true };
}
