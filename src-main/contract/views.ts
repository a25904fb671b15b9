import { z } from "zod";
import { classificationView } from "./classification";
import { indexesView } from "./indexes";
import { quotesView } from "./prices";
import { revisionsView } from "./publishing";
import { reviewView } from "./review";
import { tableView } from "./table";

/** Says which columns the tree grid shows. The same value serves a page of rows, an edit and an export. */
export const view = z.discriminatedUnion("name", [
  classificationView,
  reviewView,
  indexesView,
  quotesView,
  tableView,
  revisionsView,
]);
export type View = z.output<typeof view>;
