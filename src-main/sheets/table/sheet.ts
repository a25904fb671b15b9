import type { TableView } from "../../contract/table";
import type { Document } from "../../project/document";
import { treeOf } from "../../project/tree";
import { labelColumn, type Sheet } from "../sheet";

export function tableSheet(document: Document, _view: TableView): Sheet {
  const tree = treeOf(document);
  return { title: "Table", tree, columns: [labelColumn(tree)], showsCodes: true };
}
