import { z } from "zod";
import type { Report } from "./report";

const texts = z.array(z.string());
const anyNumber = z.custom<number>((value) => typeof value === "number", "Expected a number");
const figures = z.array(z.number().nullable());
const format = z.strictObject({
  decimals: z.int().min(0).max(20),
  scale: z.number().optional(),
  suffix: z.string().optional(),
  plus: z.boolean().optional(),
});

const table = z
  .strictObject({
    title: z.string(),
    columns: z.array(z.strictObject({ header: z.string(), format: format.optional() })),
    rows: z.array(z.array(z.union([anyNumber, z.string()]))),
  })
  .refine(
    ({ columns, rows }) =>
      rows.every(
        (row) => row.length === columns.length && row.every((cell, i) => typeof cell === "string" || columns[i].format),
      ),
    "A row does not fit the columns.",
  );

const look = z.strictObject({
  text: z.string().optional(),
  marks: z.array(z.enum(["locked", "edited"])).optional(),
  tip: z.string().optional(),
  tone: z.enum(["good", "bad", "warning", "muted", "accent"]).optional(),
  badge: z.boolean().optional(),
});

const column = z.strictObject({
  key: z.string(),
  header: z.string(),
  tip: z.string().optional(),
  kind: z.enum(["text", "number"]),
  width: z.number(),
  format: format.optional(),
  values: z.union([z.instanceof(Float64Array), texts]),
  lookOf: z.instanceof(Int32Array),
  looks: z.array(look),
});

const weights = z
  .strictObject({ codes: texts, labels: texts, parents: z.instanceof(Int32Array), columns: z.array(column) })
  .refine(
    ({ codes, labels, parents, columns }) =>
      [labels, parents, ...columns.flatMap(({ values, lookOf }) => [values, lookOf])].every(
        ({ length }) => length === codes.length,
      ) && isInTreeOrder(parents),
    "Its rows do not form a tree.",
  );

/** Whether each node's parent is the node before it, or a group that that one is under. */
function isInTreeOrder(parents: Int32Array): boolean {
  const path = [-1];
  return parents.every((parent, at) => {
    while (path.length > 0 && path.at(-1) !== parent) path.pop();
    return path.push(at) > 1;
  });
}

export const reportSchema: z.ZodType<Report> = z.strictObject({
  project: z.string(),
  title: z.string(),
  opening: texts,
  summary: table,
  chart: z
    .strictObject({
      periods: texts,
      before: figures,
      after: figures,
      effects: z.array(z.strictObject({ node: z.int().nullable(), name: z.string(), effect: anyNumber })),
    })
    .nullable(),
  index: table.nullable(),
  ranked: z.array(table),
  changes: table,
  briefChanges: table,
  remarks: z.array(table),
  method: table,
  weights,
});
