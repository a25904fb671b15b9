import { z } from "zod";
import { nodeId, weightSetId } from "./ids";

export const classificationView = z.strictObject({
  name: z.literal("classification"),
  weightSet: weightSetId.nullable(),
});
export type ClassificationView = z.output<typeof classificationView>;

/** Where weight goes that a node gives up: over its siblings, out of the total, or to a named node. */
const weightFate = z.union([z.enum(["siblings", "nowhere"]), z.strictObject({ node: nodeId })]);
export type WeightFate = z.output<typeof weightFate>;

const moveTarget = z.strictObject({ node: nodeId, side: z.enum(["before", "after", "inside"]) });
export type MoveTarget = z.output<typeof moveTarget>;

export const classificationRequests = {};
