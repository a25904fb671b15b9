import { z } from "zod";

export const indexesView = z.strictObject({ name: z.literal("indexes") });
export type IndexesView = z.output<typeof indexesView>;

export const indexesRequests = {};
