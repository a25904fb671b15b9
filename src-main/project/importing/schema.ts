import { z } from "zod";
import type { ImportMemory } from "./memory";

/** Validates this part of a project file. */
export const importMemorySchema: z.ZodType<ImportMemory> = z.strictObject({});
