import { basketsFeature } from "./baskets/feature";
import { chartsFeature } from "./charts/feature";
import { classificationFeature } from "./classification/feature";
import { exportingFeature } from "./exporting/feature";
import { filesFeature } from "./files/feature";
import { helpFeature } from "./help/feature";
import { importingFeature } from "./importing/feature";
import { indexesFeature } from "./indexes/feature";
import { publishingFeature } from "./publishing/feature";
import { reviewFeature } from "./review/feature";
import type { Feature } from "./shell/feature";
import { shellFeature } from "./shell/shell-feature";
import { tableFeature } from "./table/feature";
import { gridFeature } from "./tree-grid/feature";

/** Tabs, menu items and inspector sections appear in this order. */
export const features: Feature[] = [
  helpFeature,
  filesFeature,
  importingFeature,
  exportingFeature,
  shellFeature,
  gridFeature,
  classificationFeature,
  reviewFeature,
  basketsFeature,
  indexesFeature,
  tableFeature,
  chartsFeature,
  publishingFeature,
];
