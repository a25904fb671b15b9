import { type Problem, Refusal } from "../../contract/problem";
import { calendarPeriod, shiftedPeriod, startsBy } from "../../engine/periods";
import { normalise } from "../../engine/weights/normalise";
import { basketsOf, weightSetOf } from "../baskets";
import { freeCode } from "../classification/free-code";
import type { Document, WeightSet } from "../document";
import { calculate, calculationOf } from "../indexes/calculation";
import { priceChangesOf } from "../indexes/price-changes";
import { treeOf } from "../tree";
import { nextSetId, summedWeights, withLeafWeights } from "../weight-sets";
import { makeBasket } from "./manage-sets";
import { reviewOf, withReview } from "./state";

/** A year after the latest basket's start, or else the period after the data. */
export function usualStart(document: Document): string {
  const { start } = weightSetOf(document, null);
  const perYear = calendarPeriod(start ?? "")?.perYear;
  const last = calculationOf(document)?.periods.at(-1);
  return (perYear ? shiftedPeriod(start!, perYear) : last && shiftedPeriod(last, 1)) ?? "";
}

/** Adds a basket after the others, with the classification of the latest, and its weights and their reference. */
export function withNextBasket(document: Document, typed: string): { document: Document; set: WeightSet } {
  const [last, start] = [weightSetOf(document, null), typed.trim()];
  if (start === "") throw new Refusal("Type the first period of the new basket.");
  if (startsBy(start, last.start)) throw new Refusal(`The latest basket starts in ${last.start}. Give a later period.`);
  const year = /^(\d{4})(?:-01|-Q1)?$/.exec(start)?.[1];
  const isTaken = (name: string): boolean => document.weightSets.some((set) => set.name === name);
  const name = freeCode(
    year && basketsOf(document).every((set) => set.name !== set.start || set.name.length === 4) ? year : start,
    isTaken,
  );
  const id = nextSetId(document);
  const draft = { ...last, id, name, basket: false, start: null, imported: null, signOff: null };
  const { dropped, choices } = reviewOf(document, last);
  const { basis, unit, thresholds } = choices;
  const added = withReview({ ...document, weightSets: [...document.weightSets, draft] }, draft, {
    dropped,
    choices: { ...(basis && { basis }), ...(unit && { unit }), ...(thresholds && { thresholds }) },
  });
  const started = makeBasket(added, draft, start, calculationOf(document)?.periods ?? []).document;
  return { document: started, set: weightSetOf(started, id) };
}

/** Brings the weights that a new basket took from the one before, from that one's prices to a period's. The total holds. */
export function withLastWeights(
  before: Document,
  { document, set }: { document: Document; set: WeightSet },
  updateTo: string | null,
): { document: Document; notes: Problem[] } {
  const last = weightSetOf(before, null);
  const { weights, total } = summedWeights(document, set);
  const plain = { ...set, derivation: null, reference: last.reference && (updateTo ?? last.reference) };
  if (updateTo === null) return { document: withLeafWeights(document, plain, weights), notes: [] };
  const { baskets, periods } = calculate(before);
  const link = baskets.find((basket) => basket.set.id === last.id)?.link;
  if (link === undefined && last.reference === null)
    throw new Refusal(`The basket ${last.name} governs no period yet, so its weights cannot be price-updated.`);
  const from = last.reference ?? periods[link!];
  const { changes, notes } = priceChangesOf(before, last, from === undefined ? [] : [from], updateTo);
  const updated = weights.map((weight, at) => weight * changes[at]);
  return { document: withLeafWeights(document, plain, normalise(treeOf(document, set), updated, total)), notes };
}
