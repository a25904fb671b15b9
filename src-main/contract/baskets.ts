import { z } from "zod";
import { answers } from "./classification";
import { decimalMark, fileHandle, nodeId, weightSetId } from "./ids";
import { answering } from "./request";
import type { BulkPreview } from "./review-answers";
import { LONGEST_NOTE } from "./review-terms";

const period = z.string().max(200);

/** A file that is chosen now, or the one that the earlier derivation used. */
const input = z.union([z.strictObject({ file: fileHandle }), z.literal("saved")]);
export type DerivationInput = z.output<typeof input>;

const fromExpenditure = z.strictObject({
  kind: z.literal("expenditure"),
  expenditure: input,
  /** None stands for the latest. */
  years: z.array(period).max(100),
  mapping: input.nullable(),
  adjustments: input.nullable(),
  updateTo: period.nullable(),
  /** As typed. A blank leaves the amounts as they are. */
  total: z.string().max(100),
  decimals: z.int().min(0).max(12).nullable(),
  keepManual: z.boolean(),
  answers,
});
export type FromExpenditure = z.output<typeof fromExpenditure>;

const plan = z.strictObject({
  /** A new basket with this start, or a set that is there. */
  into: z.union([z.strictObject({ start: period }), z.strictObject({ weightSet: weightSetId })]),
  from: z.union([z.strictObject({ kind: z.literal("last"), updateTo: period.nullable() }), fromExpenditure]),
  decimalMark,
});
export type BasketPlan = z.output<typeof plan>;

/** What the form opens with. */
export interface BasketForm {
  start: string;
  /** The name of the set that is derived again, or else of the latest basket. */
  name: string;
  total: number;
  /** The periods that weights can be price-updated to. */
  periods: string[];
  /** That set's derivation, with its files by name. */
  saved: {
    expenditure: string;
    years: string[];
    mapping: string | null;
    adjustments: string | null;
    updateTo: string | null;
    total: number | null;
    decimals: number | null;
  } | null;
  manualChanges: number;
}

/** The money after each step. */
export interface DerivedAccounts {
  spent: number;
  mapped: number;
  adjusted: number;
  updated: number;
  total: number;
}

export interface BasketPreview {
  weights: BulkPreview;
  notes: string[];
  derived: {
    /** The years that the expenditure has, and those that are used. */
    years: string[];
    chosen: string[];
    accounts: DerivedAccounts;
    /** The largest amounts that reach no leaf, and how many there are. */
    lost: { code: string; amount: number; cause: string }[];
    lostCount: number;
  } | null;
}

export interface TraceStep {
  name: string;
  how: string;
  value: number;
}

export const basketRequests = {
  /** For null, the form of a new basket. */
  "baskets.form": answering<BasketForm>().to(z.strictObject({ weightSet: weightSetId.nullable() })),
  "baskets.preview": answering<BasketPreview>().to(plan),
  /** Answers with the id of the set. */
  "baskets.apply": answering<number>().to(z.strictObject({ plan, reason: z.string().max(LONGEST_NOTE) })),
  "baskets.trace": answering<TraceStep[]>().to(z.strictObject({ weightSet: weightSetId.nullable(), node: nodeId })),
};
