import { z } from "zod";
import { weightSetId } from "./ids";

export const classificationView = z.strictObject({
  name: z.literal("classification"),
  weightSet: weightSetId.nullable(),
});
export type ClassificationView = z.output<typeof classificationView>;

export const classificationRequests = {};
