import { z } from "zod";
import { nodeId, weightSetId } from "./ids";
import {
  ABSENCES,
  choicesOf,
  COMPARISONS,
  ELEMENTARY_FORMULAS,
  MISSING_RULES,
  MOST_ORDER,
  PRICE_FILLS,
  SPLICES,
  WINDOW_LENGTHS,
} from "./indexes-methods";

// Requests and project files are held to the same schemas.

export const periodName = z.string().min(1);
export const indexKind = z.enum(["fixed-base", "period-on-period", "since-link"]);

export const methodSettings = z.strictObject({
  order: z.number().min(-MOST_ORDER).max(MOST_ORDER),
  missing: z.enum(choicesOf(MISSING_RULES)),
  currentWeights: z.array(weightSetId),
  elementary: z.enum(choicesOf(ELEMENTARY_FORMULAS)),
  priceFill: z.enum(choicesOf(PRICE_FILLS)),
  compare: z.enum(choicesOf(COMPARISONS)),
  absent: z.enum(choicesOf(ABSENCES)),
  window: z.int().min(WINDOW_LENGTHS.least).max(WINDOW_LENGTHS.most),
  splice: z.enum(choicesOf(SPLICES)),
  bridge: z.boolean(),
  reference: periodName.nullable(),
  linkSources: z.boolean(),
});

export const quoteName = z.strictObject({ code: z.string(), product: z.string(), period: periodName });
export const tie = quoteName.extend({ replaces: z.string(), adjustment: z.number().nullable() });

export const plainRule = z.strictObject({ rule: z.enum(["supplied", "no-change"]) });
export const donorRule = z.strictObject({ rule: z.literal("donor"), donor: nodeId });

export const specialAggregate = z.strictObject({
  id: z.int().min(0).max(1_000_000),
  name: z.string().max(200),
  mode: z.enum(["include", "exclude"]),
  nodes: z.array(nodeId),
});

export const checkSettings = z.strictObject({ tolerance: z.number().min(0), threshold: z.number().positive() });
