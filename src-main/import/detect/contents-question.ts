import type { Content } from "../../contract/import-settings";
import type { Plan } from "./plan";
import { DOUBT, type Verdict } from "./trial";

const LABELS = {
  indexes: "Read them as indexes",
  prices: "Read them as prices",
  weights: "Read them as weights",
  table: "Read it as a table to roll up",
};

/** Asks what the figures are, where little speaks for the reading. The reading as it stands is the first choice. */
export function askWhatItHolds({ holds, roles }: Plan, words: string): Verdict {
  const kinds = Object.keys(LABELS) as (keyof typeof LABELS)[];
  const own = kinds.find((kind) => holds.includes(kind))!;
  const hasTree = roles.some((role) => role === "parent" || role === "level" || role === "depth");
  const holding = (kind: Content): Content[] =>
    kind === "weights" || (kind === "indexes" && hasTree) ? ["classification", kind] : [kind];
  return {
    doubt: DOUBT.none,
    words,
    offers: kinds
      .filter((kind) => kind !== own)
      .map((kind) => ({ label: LABELS[kind], fix: { holds: holding(kind) } })),
    asks: { setting: "holds", unchanged: { label: LABELS[own], fix: { holds } }, likely: true },
  };
}
