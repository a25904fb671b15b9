import { z } from "zod";
import type { Table } from "./state";

/** Validates this part of a project file. */
export const tableSchema: z.ZodType<Table> = z.strictObject({});
