import { z } from "zod";
import { derivationSchema } from "../project/derivation/schema";
import { importMemorySchema } from "../project/importing/schema";
import { methodSchema } from "../project/indexes/schema";
import { publicationSchema } from "../project/publishing/schema";
import { reviewSchema } from "../project/review/schema";
import type { Project } from "../project/store";
import { tableSchema } from "../project/table/schema";

const id = z.int().min(0);
const integers = z.custom<Int32Array>((value) => value instanceof Int32Array, "Expected an array of int32");
const numbers = z.custom<Float64Array>((value) => value instanceof Float64Array, "Expected an array of float64");
/** One check for the list, where `z.array` would check and copy each item. */
const texts = z.custom<string[]>(
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
  "Expected a list of texts",
);

const version = z.strictObject({
  codes: texts,
  labels: texts,
  parents: integers,
  order: integers,
  parts: integers,
  follows: integers,
});

const classification = z.strictObject({
  versions: z.array(version).min(1),
  levelNames: texts,
  attributes: z.array(z.strictObject({ name: z.string(), texts, numbers: numbers.nullable() })),
});

const weightSet = z.strictObject({
  id,
  name: z.string(),
  basket: z.boolean(),
  start: z.string().nullable(),
  version: id,
  reference: z.string().nullable(),
  weights: numbers,
  partWeights: numbers,
  imported: numbers.nullable(),
  importedReference: z.string().nullable().optional(),
  derivation: derivationSchema.nullable(),
  signOff: z.strictObject({ who: z.string(), when: z.string() }).nullable(),
});

const indexTable = z.strictObject({
  kind: z.literal(["fixed-base", "period-on-period", "since-link"]),
  codes: texts,
  periods: texts,
  values: numbers,
  scale: z.literal([1, 100]),
  fromRates: z.boolean().optional(),
});

const priceTable = z.strictObject({
  kind: z.literal("prices"),
  codes: texts,
  periods: texts,
  products: texts,
  code: integers,
  period: integers,
  product: integers,
  price: numbers,
  weight: numbers.nullable(),
  quantity: numbers.nullable(),
  basePrice: numbers.optional(),
  pooled: integers.optional(),
  ties: z
    .array(z.strictObject({ product: id, period: z.string(), replaces: z.string(), adjustment: z.number() }))
    .optional(),
  numbered: z.boolean().optional(),
  currency: z.string().optional(),
});

const historyRecord = z.strictObject({
  id,
  who: z.string(),
  when: z.iso.datetime(),
  summary: z.string(),
  reason: z.string(),
  origin: z.enum(["manual", "import", "undo"]),
  subjects: z.array(id),
  weights: z.array(z.strictObject({ weightSet: id, nodes: integers, before: numbers, after: numbers })),
  fields: z.array(z.strictObject({ node: id.nullable(), field: z.string(), before: z.string(), after: z.string() })),
  from: id.optional(),
  statuses: z.strictObject({ weightSet: id, nodes: integers, before: integers, after: integers }).optional(),
  revised: id.optional(),
});

/** The shape of what a project file of the present version holds. */
export const projectSchema: z.ZodType<Project> = z.strictObject({
  document: z.strictObject({
    classification,
    weightSets: z.array(weightSet),
    sources: z.array(
      z.strictObject({ id, name: z.string(), data: z.discriminatedUnion("kind", [indexTable, priceTable]) }),
    ),
    method: methodSchema,
    review: reviewSchema,
    published: publicationSchema.nullable(),
    table: tableSchema,
    importMemory: importMemorySchema,
  }),
  history: z.array(historyRecord),
});
