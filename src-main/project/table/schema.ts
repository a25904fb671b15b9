import { z } from "zod";
import { nodeId } from "../../contract/ids";
import { LIMITS } from "../../contract/limits";
import { grouping, nameColumn, tableColumns, tableTheme } from "../../contract/table-schemas";
import type { Table } from "./state";

const override = z.strictObject({
  node: z.union([nodeId, z.strictObject({ path: z.string(), groups: grouping.shape.groups })]),
  column: z.int().min(0),
  value: z.number(),
});

const names = z.array(z.string()).optional();

const layout = z
  .strictObject({ nameColumn, columns: tableColumns, overrides: z.array(override) })
  .refine(({ columns }) => new Set(columns.map(({ id }) => id)).size === columns.length, "Two columns have one id.");

const dataColumn = z.strictObject({
  name: z.string(),
  texts: z.array(z.string()),
  numbers: z.instanceof(Float64Array).nullable(),
});

const data = z
  .strictObject({
    rowCount: z.int().min(0).max(LIMITS.nodes.most),
    columns: z.array(dataColumn).min(1).max(LIMITS.columns.most),
  })
  .refine(
    ({ rowCount, columns }) =>
      columns.every(({ texts, numbers }) => texts.length === rowCount && (numbers ?? texts).length === rowCount),
    "A column is not as long as its table.",
  );

/** Validates this part of a project file. */
export const tableSchema: z.ZodType<Table> = z.strictObject({
  flat: z.strictObject({ name: z.string(), data, grouping, layout, added: names, edited: names }).nullable(),
  classification: layout.nullable(),
  period: z.string().optional(),
  withoutSummary: z.boolean().optional(),
  theme: tableTheme,
});
