import { z } from "zod";
import { fixedSettings, importChoices } from "../../contract/importing";
import { type ImportMemory, MOST_REMEMBERED } from "./memory";

const file = z.strictObject({
  signature: z.string(),
  name: z.string(),
  fixed: fixedSettings,
  choices: importChoices,
  sheets: z.array(z.string()),
  codes: z.array(z.string()).optional(),
});

/** Validates this part of a project file. */
export const importMemorySchema: z.ZodType<ImportMemory> = z.strictObject({
  files: z.array(file).max(MOST_REMEMBERED),
});
