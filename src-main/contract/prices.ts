import { z } from "zod";
import { nodeId, noParams } from "./ids";
import { periodName, quoteName, tie } from "./indexes-settings";
import type { NodeTitle } from "./project";
import { answering } from "./request";

/** One leaf's products by period. The leaf's own row has the id 0. */
export const quotesView = z.strictObject({ name: z.literal("quotes"), node: nodeId });
export type QuotesView = z.output<typeof quotesView>;

/** A price, with the leaf in whose grid it stands and its row there. */
export interface PlacedPrice {
  node: NodeTitle;
  row: number;
  quote: z.output<typeof quoteName>;
  name: string;
  price: number | null;
}

export interface NewProduct extends PlacedPrice {
  /** An adjustment of null means that the two are not comparable. */
  tie: { replaces: string; adjustment: number | null } | null;
  /** The products that it could replace, with their last prices. The one that it does, or likely does, is first. */
  candidates: { name: string; period: string; price: number | null }[];
  likely: boolean;
}

export interface SampleCheck {
  /** Each with its first price. */
  entered: NewProduct[];
  enteredCount: number;
  /** Those that nothing replaces, each with its last price. */
  left: PlacedPrice[];
  leftCount: number;
}

export const pricesRequests = {
  /** Leaves out, or restores, the prices of some rows of a leaf's grid in some periods. */
  "prices.mark": answering().to(
    z.strictObject({
      node: nodeId,
      rows: z.array(nodeId).min(1),
      periods: z.array(periodName).min(1),
      as: z.enum(["left-out", "imported"]),
    }),
  ),
  /** With null it takes the tie off. */
  "prices.tie": answering().to(
    z.strictObject({ quote: quoteName, to: tie.pick({ replaces: true, adjustment: true }).nullable() }),
  ),
  "prices.checkSample": answering<SampleCheck>().to(noParams),
  /** A product that enters in one of these periods, is likely to replace another, and is not tied to it. */
  "prices.untiedReplacement": answering<PlacedPrice | null>().to(z.strictObject({ periods: z.array(periodName) })),
};
