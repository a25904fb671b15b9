import { z } from "zod";
import type { Publication } from "./state";

export const publicationSchema: z.ZodType<Publication> = z
  .strictObject({
    who: z.string(),
    when: z.iso.datetime(),
    periods: z.array(z.string()).min(1),
    nodes: z.instanceof(Int32Array),
    codes: z.array(z.string()),
    labels: z.array(z.string()),
    levels: z.instanceof(Float64Array),
  })
  .refine(
    ({ periods, nodes, codes, labels, levels }) =>
      codes.length === nodes.length &&
      labels.length === nodes.length &&
      levels.length === nodes.length * periods.length,
    "It has lost figures.",
  );
