import { z } from "zod";
import type { Derivation } from "./state";

const texts = z.array(z.string());
const integers = z.instanceof(Int32Array);
const numbers = z.instanceof(Float64Array);
const amount = z.number().min(0);

const expenditure = z
  .strictObject({ file: z.string(), years: texts.min(1), codes: texts, lines: integers, amounts: numbers })
  .refine(
    ({ years, codes, lines, amounts }) =>
      lines.length === codes.length && amounts.length === codes.length * years.length,
    "It has lost amounts.",
  );

const flows = z
  .strictObject({ row: integers, target: integers, share: numbers, leaf: integers, portion: numbers })
  .refine((all) => Object.values(all).every(({ length }) => length === all.row.length), "Its lists differ in length.");

export const derivationSchema: z.ZodType<Derivation> = z
  .strictObject({
    expenditure,
    years: texts.min(1),
    mapping: z
      .strictObject({
        file: z.string(),
        links: z.array(z.strictObject({ from: z.string(), to: z.string(), share: amount })),
      })
      .nullable(),
    adjustments: z
      .strictObject({
        file: z.string(),
        rows: z.array(z.strictObject({ code: z.string(), factor: amount, reason: z.string() })),
      })
      .nullable(),
    updateTo: z.string().nullable(),
    total: amount.nullable(),
    decimals: z.int().min(0).max(12).nullable(),
    proportions: numbers,
    flows,
    lost: z.array(z.strictObject({ code: z.string(), amount, cause: z.string() })),
    excused: texts,
    adjusted: z.array(integers),
    priceChanges: numbers,
    scale: amount,
    weights: numbers,
    kept: integers,
    since: z.int().min(-1),
  })
  .refine(
    ({ adjustments, adjusted }) => adjusted.length === (adjustments?.rows.length ?? 0),
    "It has lost adjustments.",
  );
