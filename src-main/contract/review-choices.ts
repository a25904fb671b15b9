import { z } from "zod";
import { nodeId, weightSetId } from "./ids";
import { MEASURES } from "./review-terms";

/** How a set is reviewed. It is saved with the project. */
export const reviewChoices = z.strictObject({
  against: z.union([weightSetId, z.enum(["imported", "nothing"])]).optional(),
  /** Changes are measured from the old weights as they stand, scaled to the new total, or price-updated and scaled. */
  basis: z.enum(["unscaled", "scaled", "updated"]).optional(),
  /** The index and the period that influence and effect are measured on. */
  index: nodeId.optional(),
  period: z.string().max(200).optional(),
  /** Effects are in index points, or in percentage points of the annual rate. */
  unit: z.enum(["points", "rate"]).optional(),
  /** The least size of each measure, in the unit that its column shows. A row must reach all of them. */
  thresholds: z.partialRecord(z.enum(MEASURES), z.number().min(0)).optional(),
});
export type ReviewChoices = z.output<typeof reviewChoices>;
