import { z } from "zod";
import { nodeId } from "../../contract/ids";
import {
  checkSettings,
  donorRule,
  indexKind,
  methodSettings,
  periodLabel,
  plainRule,
  specialAggregate,
} from "../../contract/indexes-settings";
import type { Method } from "./method";

/** Validates this part of a project file. */
export const methodSchema: z.ZodType<Method> = z.strictObject({
  settings: methodSettings,
  rules: z.array(z.union([plainRule.extend({ node: nodeId }), donorRule.extend({ node: nodeId })])),
  corrections: z.array(
    z.strictObject({ node: nodeId, period: periodLabel, kind: indexKind, value: z.number().positive().nullable() }),
  ),
  specials: z
    .array(specialAggregate)
    .refine((specials) => new Set(specials.map(({ id }) => id)).size === specials.length, "Ids must differ."),
  checks: checkSettings,
  declined: z.array(z.string()),
});
