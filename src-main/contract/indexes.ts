import { z } from "zod";
import { nodeId, noParams } from "./ids";
import type {
  Explanation,
  ImputationCheck,
  IndexesOverview,
  LaterEffect,
  MovementsCheck,
  NodeMethod,
  PublishedCheck,
} from "./indexes-answers";
import { choicesOf, MOST_INDEX_DECIMALS, SHOWN_FIGURES } from "./indexes-methods";
import {
  checkSettings,
  donorRule,
  indexKind,
  methodSettings,
  periodName,
  plainRule,
  specialAggregate,
} from "./indexes-settings";
import { answering } from "./request";

/** With nothing but its name, it is the fixed-base index in all periods. */
export const indexesView = z.strictObject({
  name: z.literal("indexes"),
  show: z.enum(choicesOf(SHOWN_FIGURES)).optional(),
  /** For rates and contributions. */
  over: z.enum(["period", "year"]).optional(),
  /** For the fixed-base index. */
  average: z.enum(["quarter", "year"]).optional(),
  /** Whose change the contributions explain. By default it is the first root's. */
  to: nodeId.optional(),
  from: periodName.optional(),
  until: periodName.optional(),
  decimals: z.int().min(0).max(MOST_INDEX_DECIMALS).optional(),
});
export type IndexesView = z.output<typeof indexesView>;

const itemId = z.int().min(0);

export const indexesRequests = {
  "indexes.overview": answering<IndexesOverview>().to(noParams),
  "indexes.setMethod": answering().to(methodSettings.partial()),
  "indexes.setChecks": answering().to(checkSettings.partial()),
  "indexes.nodeMethod": answering<NodeMethod | null>().to(z.strictObject({ node: nodeId })),
  "indexes.setRule": answering().to(
    z.strictObject({ nodes: z.array(nodeId).min(1), rule: z.union([plainRule, donorRule]).nullable() }),
  ),
  /** With no id it adds one. It answers with the id of the aggregate's row in the view. */
  "indexes.saveSpecial": answering<number>().to(specialAggregate.partial({ id: true })),
  "indexes.removeSpecial": answering().to(z.strictObject({ id: itemId })),
  "indexes.removeSource": answering().to(z.strictObject({ id: itemId })),
  "indexes.setSourceKind": answering().to(z.strictObject({ id: itemId, kind: indexKind })),
  /** Takes back the correction of one cell, or with null all of them. */
  "indexes.restore": answering().to(
    z.strictObject({ cell: z.strictObject({ node: nodeId, period: periodName }).nullable() }),
  ),
  "indexes.laterEffect": answering<LaterEffect | null>().to(noParams),
  "indexes.keepLaterLevels": answering().to(noParams),
  /** For a period that the view does not show, it explains the latest one that has a value. */
  "indexes.explain": answering<Explanation | null>().to(
    z.strictObject({ view: indexesView, node: nodeId, period: periodName.nullable() }),
  ),
  "indexes.checkPublished": answering<PublishedCheck>().to(noParams),
  "indexes.checkImputation": answering<ImputationCheck>().to(noParams),
  /** In some periods, or by default in all. */
  "indexes.checkMovements": answering<MovementsCheck>().to(z.strictObject({ periods: z.array(periodName).optional() })),
};
