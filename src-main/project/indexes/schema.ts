import { z } from "zod";
import type { Method } from "./method";

/** Validates this part of a project file. */
export const methodSchema: z.ZodType<Method> = z.strictObject({});
