import { Refusal } from "../../contract/problem";
import { periodsIn } from "../../engine/indexes/calendar";
import { calendarPeriod, momentOf } from "../../engine/periods";
import { basketsOf, weightSetOf } from "../baskets";
import { tableAfterRenaming } from "../classification/table-references";
import type { Document, WeightSet } from "../document";
import { calculationOf } from "../indexes/calculation";
import { keepingAnIndex } from "../indexes/set-method";
import type { Change } from "../store";
import { importedReferenceOf, nextSetId, withWeightSet } from "../weight-sets";
import { checkOpen } from "./rules";
import { reviewOf, withReview } from "./state";

const isTaken = (document: Document, name: string): boolean => document.weightSets.some((set) => set.name === name);

/** The copy is a scenario, and the last of the document's sets. It keeps the locks, and starts its review afresh. */
export function duplicateSet(document: Document, set: WeightSet): Change {
  let name = `${set.name} copy`;
  for (let count = 2; isTaken(document, name); count++) name = `${set.name} copy ${count}`;
  const id = nextSetId(document);
  const copy = { ...set, id, name, basket: false, start: null, signOff: null };
  const { locks, dropped, copiedFrom } = reviewOf(document, set);
  return {
    document: withReview({ ...document, weightSets: [...document.weightSets, copy] }, copy, {
      locks,
      dropped,
      copiedFrom: set.basket ? set.id : copiedFrom,
    }),
    summary: `Duplicate the weight set ${set.name}`,
  };
}

export function renameSet(document: Document, set: WeightSet, typed: string): Change {
  const name = typed.trim();
  if (name === "") throw new Refusal("A weight set needs a name.");
  if (name !== set.name) {
    checkOpen(set);
    if (isTaken(document, name)) throw new Refusal(`Another weight set is called “${name}”.`);
  }
  const table = tableAfterRenaming(document, `weight ${set.name}`, `weight ${name}`);
  return {
    document: { ...withWeightSet(document, { ...set, name }), table },
    summary: `Rename the weight set ${set.name}`,
    fields: [{ node: null, field: "Name", before: set.name, after: name }],
  };
}

function checkOtherBasket(document: Document, set: WeightSet): void {
  if (document.weightSets.some((other) => other.basket && other !== set)) return;
  throw new Refusal(`“${set.name}” is the only basket, and a project needs one. Make another set a basket first.`);
}

export function deleteSet(document: Document, set: WeightSet): Change {
  checkOtherBasket(document, set);
  return {
    document: { ...document, weightSets: document.weightSets.filter((other) => other !== set) },
    summary: `Delete the weight set ${set.name}`,
  };
}

const roleOf = ({ basket, start }: WeightSet): string =>
  basket ? `Basket from ${start ?? "the first period"}` : "Scenario";

function withRole(document: Document, set: WeightSet, basket: boolean, start: string | null): Change {
  const changed = { ...set, basket, start };
  return {
    document: keepingAnIndex(document, withWeightSet(document, changed)),
    summary: basket ? `Start the basket ${set.name} in ${start ?? "the first period"}` : `Make ${set.name} a scenario`,
    fields: [{ node: null, field: "Role", before: roleOf(set), after: roleOf(changed) }],
  };
}

export function makeScenario(document: Document, set: WeightSet): Change {
  checkOtherBasket(document, set);
  return withRole(document, set, false, null);
}

/**
 * A lone basket's index is 100 at its weights' reference. Beside another basket it is so only if the method says so. This
 * states that reference in a change that adds a basket.
 */
export function withIndexReferenceKept(before: Document, changed: Document): Document {
  const [{ reference }, ...others] = basketsOf(before);
  if (reference === null || others.length > 0 || before.method.settings.reference !== null) return changed;
  const calculation = calculationOf(before);
  if (!calculation || !(periodsIn(calculation.periods, reference)[0] >= calculation.baskets[0].link)) return changed;
  const { method } = changed;
  return { ...changed, method: { ...method, settings: { ...method.settings, reference } } };
}

/** `periods` are those of the data. A calendar period may lie beyond them, as next year's basket does. */
export function makeBasket(document: Document, set: WeightSet, typed: string, periods: readonly string[]): Change {
  const start = typed.trim() || null;
  if (start !== null && !periods.includes(start)) {
    const [period, usual] = [calendarPeriod(start), periods.length > 0 ? calendarPeriod(periods[0]) : undefined];
    if (!period || usual === null || (usual && period.perYear !== 1 && period.perYear !== usual.perYear)) {
      throw new Refusal(
        `“${start}” is not a period here. Write it like ${periods.at(-1) ?? "2025, 2025-Q1 or 2025-01"}.`,
      );
    }
  }
  const rival = document.weightSets.find(
    (other) => other.basket && other !== set && momentOf(other.start) === momentOf(start),
  );
  if (rival) {
    throw new Refusal(
      `The basket “${rival.name}” starts in ${start ?? "the first period"} already. Give another period.`,
    );
  }
  return withRole(set.basket ? document : withIndexReferenceKept(document, document), set, true, start);
}

/** Says at whose prices a set's weights are valued. A blank is the link, or the indexes' own reference. */
export function setWeightsReference(document: Document, set: WeightSet, typed: string): Change {
  const reference = typed.trim() || null;
  const changed = keepingAnIndex(document, withWeightSet(document, { ...set, reference }));
  return {
    document: changed,
    summary: `Value the weights ${set.name} at the prices of ${reference ?? "their link"}`,
    fields: [{ node: null, field: "Prices of", before: set.reference ?? "", after: reference ?? "" }],
  };
}

/** A change that gives a set new weights, with the reference that those have. Under the old one they would be other weights. */
export function valuedAt(change: Change, weightSet: number, reference: string | null): Change {
  const set = weightSetOf(change.document, weightSet);
  if (set.reference === reference) return change;
  const { importedReference: _, ...plain } = set;
  const imported = importedReferenceOf(set);
  const noted = set.imported && imported !== reference ? { ...plain, importedReference: imported } : plain;
  const { document, fields } = setWeightsReference(change.document, noted, reference ?? "");
  return { ...change, document, fields };
}
