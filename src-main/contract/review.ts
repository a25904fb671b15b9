import { z } from "zod";
import { weightSetId } from "./ids";

export const reviewView = z.strictObject({ name: z.literal("review"), weightSet: weightSetId.nullable() });
export type ReviewView = z.output<typeof reviewView>;

export const reviewRequests = {};
