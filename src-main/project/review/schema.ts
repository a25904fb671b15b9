import { z } from "zod";
import type { Review } from "./state";

/** Validates this part of a project file. */
export const reviewSchema: z.ZodType<Review> = z.strictObject({});
