import { z } from "zod";
import { decimalMark, fileHandle, nodeId, noParams, weightSetId } from "./ids";
import { LIMITS } from "./limits";
import { answering } from "./request";
import type {
  BulkPreview,
  ChangedValue,
  HistoryPage,
  NamedFigure,
  NodeNote,
  ReviewChart,
  ReviewOverview,
  Signature,
} from "./review-answers";
import { reviewChoices } from "./review-choices";
import { ALL_COLUMNS, LONGEST_NOTE, LONGEST_SET_NAME, MEASURES, STATUSES } from "./review-terms";

const period = z.string().max(200);
const typed = z.string().max(100);
const reason = z.string().max(LONGEST_NOTE);
const recordId = z.int().min(0);
const nodes = z.array(nodeId).min(1);

export const hold = z.union([z.enum(["nothing", "parent", "total"]), z.int().min(1).max(LIMITS.depth.most)]);

/** A choice that is left out is the saved one. One that the project no longer has takes its default. */
export const reviewView = reviewChoices.extend({
  name: z.literal("review"),
  weightSet: weightSetId.nullable(),
  columns: z.array(z.enum(ALL_COLUMNS)).max(ALL_COLUMNS.length).optional(),
  /** Lists the leaves by this measure, largest first, in place of the tree. */
  queue: z.enum(MEASURES).optional(),
  /** While this stays the same, so does the queue's order: a row does not jump away when its weight is edited. */
  ranking: z.number().optional(),
  statuses: z.array(z.enum(STATUSES)).max(STATUSES.length).optional(),
});
export type ReviewViewParams = z.output<typeof reviewView>;

const bulkAction = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("adjust"), nodes, text: typed }),
  z.strictObject({
    kind: z.literal("drop"),
    nodes,
    destination: z.union([z.enum(["siblings", "nowhere"]), nodeId]),
  }),
  z.strictObject({ kind: z.literal("normalise"), total: typed }),
  z.strictObject({ kind: z.literal("round"), decimals: z.int().min(0).max(12) }),
  z.strictObject({ kind: z.literal("priceUpdate"), reference: period, period, keepTotal: z.boolean() }),
  z.strictObject({ kind: z.literal("copy"), from: z.union([weightSetId, z.literal("imported")]) }),
]);
export type BulkAction = z.output<typeof bulkAction>;

const historyFilter = z.strictObject({
  node: nodeId.nullable(),
  weightsOnly: z.boolean(),
  withoutReason: z.boolean(),
});
export type HistoryFilter = z.output<typeof historyFilter>;

const view = reviewView;
const weightSet = weightSetId;

export const reviewRequests = {
  "review.overview": answering<ReviewOverview>().to(z.strictObject({ view })),
  "review.chart": answering<ReviewChart | null>().to(z.strictObject({ view })),
  /** A row's figures, whether or not their columns are showing. */
  "review.figures": answering<NamedFigure[]>().to(z.strictObject({ view, node: nodeId, decimalMark })),
  "review.note": answering<NodeNote>().to(z.strictObject({ weightSet: weightSet.nullable(), node: nodeId })),
  "review.setStatus": answering().to(
    z.strictObject({ weightSet, nodes, status: z.enum(["approved", "flagged", "unreviewed"]) }),
  ),
  "review.toggleLocks": answering().to(z.strictObject({ weightSet, nodes })),
  "review.setNote": answering().to(z.strictObject({ weightSet, node: nodeId, text: z.string() })),
  "review.saveChoices": answering().to(z.strictObject({ weightSet, choices: reviewChoices })),
  "review.setHold": answering().to(z.strictObject({ hold })),
  "review.requireReasons": answering().to(z.strictObject({ required: z.boolean() })),
  "review.preview": answering<BulkPreview>().to(z.strictObject({ view, action: bulkAction, decimalMark })),
  "review.apply": answering().to(z.strictObject({ view, action: bulkAction, decimalMark, reason })),
  "review.signOff": answering().to(z.strictObject({ weightSet })),
  "review.reopen": answering().to(z.strictObject({ weightSet })),
  /** Answers with the id of the copy. */
  "review.duplicateSet": answering<number>().to(z.strictObject({ weightSet })),
  "review.renameSet": answering().to(z.strictObject({ weightSet, name: z.string().max(LONGEST_SET_NAME) })),
  "review.deleteSet": answering().to(z.strictObject({ weightSet })),
  "review.makeBasket": answering().to(z.strictObject({ weightSet, start: period })),
  "review.setReference": answering().to(z.strictObject({ weightSet, reference: z.string().max(200) })),
  "review.makeScenario": answering().to(z.strictObject({ weightSet })),
  /** Newest first. */
  "review.history": answering<HistoryPage>().to(
    z.strictObject({ filter: historyFilter, skip: z.int().min(0), count: z.int().min(1).max(200), decimalMark }),
  ),
  "review.changedValues": answering<ChangedValue[]>().to(
    z.strictObject({ record: recordId, node: nodeId.nullable(), decimalMark }),
  ),
  /** For one record, or for every change of a set that has no reason yet. */
  "review.giveReason": answering().to(
    z.strictObject({ to: z.union([z.strictObject({ record: recordId }), z.strictObject({ weightSet })]), reason }),
  ),
  "review.revert": answering().to(z.strictObject({ record: recordId })),
  "review.exportReport": answering().to(z.strictObject({ view, file: fileHandle })),
  /** Every sign-off whose report was sealed, oldest first. */
  "review.signatures": answering<Signature[]>().to(noParams),
  "review.exportSigned": answering().to(z.strictObject({ signature: z.int().min(0), file: fileHandle })),
};
