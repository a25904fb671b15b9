import { z } from "zod";
import { nodeId, weightSetId } from "../../contract/ids";
import { hold } from "../../contract/review";
import { reviewChoices } from "../../contract/review-choices";
import { LONGEST_NOTE, STATUSES } from "../../contract/review-terms";
import { reportSchema } from "./report-schema";
import type { Review } from "./model";

const bytesBelow = (limit: number): z.ZodType<Uint8Array> =>
  z.instanceof(Uint8Array).refine((bytes) => bytes.every((byte) => byte < limit), `Each must be below ${limit}.`);

const setReview = z.strictObject({
  weightSet: weightSetId,
  copiedFrom: weightSetId.nullable(),
  locks: bytesBelow(2),
  statuses: bytesBelow(STATUSES.length),
  notes: z.array(z.strictObject({ node: nodeId, text: z.string().min(1).max(LONGEST_NOTE) })),
  dropped: z.array(nodeId),
  choices: reviewChoices,
});

const seal = z.strictObject({
  weightSet: weightSetId,
  name: z.string(),
  who: z.string(),
  when: z.string(),
  choices: reviewChoices,
  report: reportSchema,
});

/** Validates this part of a project file. */
export const reviewSchema: z.ZodType<Review> = z.strictObject({
  sets: z
    .array(setReview)
    .refine((sets) => new Set(sets.map((set) => set.weightSet)).size === sets.length, "A set is reviewed twice."),
  seals: z.array(seal),
  hold,
  reasonsRequired: z.boolean(),
  firstUnusedSet: weightSetId,
});
