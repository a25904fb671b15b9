import type { View } from "../contract/views";
import type { Document } from "../project/document";
import { classificationSheet } from "./classification/sheet";
import { quotesSheet } from "./indexes/quotes-sheet";
import { indexesSheet } from "./indexes/sheet";
import { reviewSheet } from "./review/sheet";
import { revisionsSheet } from "./revisions";
import type { Sheet } from "./sheet";
import { tableSheet } from "./table/sheet";

export function sheetOf(document: Document, view: View): Sheet {
  switch (view.name) {
    case "classification":
      return classificationSheet(document, view);
    case "review":
      return reviewSheet(document, view);
    case "indexes":
      return indexesSheet(document, view);
    case "revisions":
      return revisionsSheet(document);
    case "quotes":
      return quotesSheet(document, view);
    case "table":
      return tableSheet(document, view);
  }
}
