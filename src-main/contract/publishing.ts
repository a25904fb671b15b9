import { z } from "zod";
import { noParams } from "./ids";
import type { Revisions } from "./problem";
import { answering } from "./request";

export const revisionsView = z.strictObject({ name: z.literal("revisions") });

export interface PublishingOverview {
  /** The periods that can be published through. */
  periods: string[];
  published: { through: string; who: string; when: string } | null;
  /** How the present figures differ from the published ones. */
  revisions: Revisions;
  /** The baskets that govern a period, with the first of them, and whether each is signed off. */
  baskets: { name: string; first: string; signedOff: boolean }[];
}

export const publishingRequests = {
  "publishing.overview": answering<PublishingOverview>().to(noParams),
  "publishing.publish": answering().to(z.strictObject({ through: z.string().max(200) })),
};
