import type { TableView } from "../../contract/table";
import { remember } from "../../engine/remember";
import type { Document } from "../document";
import { classificationSource } from "./classification-source";
import { flatSource } from "./flat-source";
import type { TableSource } from "./source";

const ofFlatFile = remember(flatSource);
const ofClassification = remember(classificationSource);

/** The flat table where there is one, unless the classification is asked for. */
export function sourceOf(document: Document, wanted?: TableView["source"]): TableSource {
  const { flat } = document.table;
  return flat && wanted !== "classification" ? ofFlatFile(flat) : ofClassification(document);
}
