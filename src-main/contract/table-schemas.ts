import { z } from "zod";
import { MOST_DECIMALS } from "./number-format";
import { LIMITS } from "./limits";
import {
  COLUMN_WIDTHS,
  type Grouping,
  MOST_GROUPINGS,
  MOST_THRESHOLDS,
  type NameColumn,
  ROLLUP_RULES,
  type TableColumn,
} from "./table-layout";
import { HEX_COLOUR, type TableTheme, THEME_RANGES } from "./table-theme";

const width = z.int().min(COLUMN_WIDTHS.least).max(COLUMN_WIDTHS.most);
const tone = z.enum(["good", "bad", "warning", "muted", "accent"]).nullable();

export const tableColumn = z.strictObject({
  id: z.int().min(0),
  source: z.string(),
  formula: z.boolean(),
  header: z.string(),
  width,
  rule: z.enum(ROLLUP_RULES),
  weightedBy: z.string(),
  format: z.strictObject({
    style: z.enum(["number", "currency", "percent"]),
    decimals: z.int().min(0).max(MOST_DECIMALS),
    prefix: z.string().max(20),
    suffix: z.string().max(20),
    thousands: z.enum(["", ",", ".", " ", "'"]).nullable(),
    plus: z.boolean(),
    fraction: z.boolean(),
  }),
  colouring: z.discriminatedUnion("by", [
    z.strictObject({ by: z.literal("none") }),
    z.strictObject({ by: z.literal("sign"), reversed: z.boolean() }),
    z.strictObject({
      by: z.literal("thresholds"),
      below: tone,
      thresholds: z.array(z.strictObject({ from: z.number(), tone })).max(MOST_THRESHOLDS),
    }),
  ]),
}) satisfies z.ZodType<TableColumn>;

export const tableColumns = z.array(tableColumn).max(LIMITS.columns.most);

export const nameColumn = z.strictObject({
  header: z.string(),
  width,
  fixed: z.boolean().optional(),
}) satisfies z.ZodType<NameColumn>;

export const grouping = z.strictObject({
  groups: z.array(z.string()).max(MOST_GROUPINGS),
  name: z.string().nullable(),
  total: z.string().min(1).nullable(),
}) satisfies z.ZodType<Grouping>;

const colour = z.union([z.literal(""), z.string().regex(HEX_COLOUR)]);
const within = (name: keyof typeof THEME_RANGES): z.ZodNumber =>
  z.number().min(THEME_RANGES[name][0]).max(THEME_RANGES[name][1]);

export const tableTheme = z.strictObject({
  title: z.string().max(300),
  font: z.string().max(300),
  fontSize: within("fontSize"),
  background: colour,
  textColour: colour,
  shadow: z.enum(["none", "soft", "strong"]),
  radius: within("radius"),
  maxWidth: within("maxWidth"),
  headerBackground: colour,
  headerColour: colour,
  rowBorder: colour,
  hoverColour: colour,
  parentWeight: within("parentWeight"),
  toggleColour: colour,
  indent: within("indent"),
  zoom: within("zoom"),
}) satisfies z.ZodType<TableTheme>;
