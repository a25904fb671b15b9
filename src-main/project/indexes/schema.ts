import { z } from "zod";
import { nodeId } from "../../contract/ids";
import {
  checkSettings,
  donorRule,
  indexKind,
  methodSettings,
  periodName,
  plainRule,
  quoteName,
  specialAggregate,
  tie,
} from "../../contract/indexes-settings";
import type { Method } from "./method";

/** Validates this part of a project file. */
export const methodSchema: z.ZodType<Method> = z.strictObject({
  settings: methodSettings,
  rules: z.array(z.union([plainRule.extend({ node: nodeId }), donorRule.extend({ node: nodeId })])),
  corrections: z.array(
    z.strictObject({ node: nodeId, period: periodName, kind: indexKind, value: z.number().positive().nullable() }),
  ),
  priceCorrections: z.array(
    quoteName.extend({
      imported: z.number().positive().nullable(),
      value: z.union([z.number().positive(), z.enum(["blank", "left-out"])]),
    }),
  ),
  ties: z.array(tie),
  specials: z
    .array(specialAggregate)
    .refine((specials) => new Set(specials.map(({ id }) => id)).size === specials.length, "Ids must differ."),
  checks: checkSettings,
  declined: z.array(z.string()),
});
