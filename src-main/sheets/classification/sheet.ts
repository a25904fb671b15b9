import type { ClassificationView } from "../../contract/classification";
import type { Document } from "../../project/document";
import { treeOf } from "../../project/tree";
import { labelColumn, type Sheet } from "../sheet";

export function classificationSheet(document: Document, _view: ClassificationView): Sheet {
  const tree = treeOf(document);
  return { title: "Classification", tree, columns: [labelColumn(tree)], showsCodes: true };
}
