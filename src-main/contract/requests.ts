import type { z } from "zod";
import { basketRequests } from "./baskets";
import { chartsRequests } from "./charts";
import { classificationRequests } from "./classification";
import { exportingRequests } from "./exporting";
import { filesRequests } from "./files";
import { gridRequests } from "./grid";
import { importingRequests } from "./importing";
import { indexesRequests } from "./indexes";
import { pricesRequests } from "./prices";
import { projectRequests } from "./project";
import { publishingRequests } from "./publishing";
import type { AnswerOf } from "./request";
import { reviewRequests } from "./review";
import { tableRequests } from "./table";

/** Everything that the page can ask. The workspace validates each request against it, whichever host carried it. */
export const requests = {
  ...projectRequests,
  ...gridRequests,
  ...filesRequests,
  ...importingRequests,
  ...exportingRequests,
  ...classificationRequests,
  ...reviewRequests,
  ...basketRequests,
  ...publishingRequests,
  ...indexesRequests,
  ...pricesRequests,
  ...tableRequests,
  ...chartsRequests,
};

export type RequestName = keyof typeof requests;
export type Params<Name extends RequestName> = z.input<(typeof requests)[Name]["params"]>;
export type Answer<Name extends RequestName> = AnswerOf<(typeof requests)[Name]>;
