import type { BasketPlan, BasketPreview, basketRequests } from "../../contract/baskets";
import { describeProblem, type Problem, Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import { weightSetOf } from "../../project/baskets";
import { deriveWeights, manualChanges } from "../../project/derivation/derive";
import { traceWeight } from "../../project/derivation/trace";
import type { Document } from "../../project/document";
import { calculationOf } from "../../project/indexes/calculation";
import { weightComparisonOf } from "../../project/review/comparison";
import { usualStart, withLastWeights, withNextBasket } from "../../project/review/next-basket";
import type { Change } from "../../project/store";
import { summedWeights } from "../../project/weight-sets";
import { bulkPreviewOf } from "../review/preview";
import type { Workspace } from "../workspace";
import { stepsReader } from "./read-steps";

const MOST_LOST_LISTED = 100;

/** `base` is the document with the set in it, before it gets its new weights. */
interface Planned {
  base: Document;
  weightSet: number;
  change: Change;
  notes: Problem[];
  derived: BasketPreview["derived"];
}

export function basketHandlers(workspace: Workspace): Handlers<typeof basketRequests> {
  const readSteps = stepsReader(workspace);

  async function planned({ into, from, decimalMark }: BasketPlan): Promise<Planned> {
    const { document, history } = workspace.store.project;
    const isNew = "start" in into;
    const target = isNew
      ? withNextBasket(document, into.start)
      : { document, set: weightSetOf(document, into.weightSet) };
    const { document: base, set } = target;
    const started = `Start the basket ${set.name}`;
    if (from.kind === "last") {
      if (!isNew) throw new Refusal("Only a new basket can take the weights of the one before.");
      const { document: changed, notes } = withLastWeights(document, target, from.updateTo);
      const summary = from.updateTo === null ? started : `${started}, price-updated to ${from.updateTo}`;
      return { base, weightSet: set.id, change: { document: changed, summary }, notes, derived: null };
    }
    const { steps, notes } = await readSteps(from, set.derivation, decimalMark);
    // New expenditure is not at the prices of the last basket's weights.
    const fresh = isNew ? { ...set, reference: null } : set;
    const made = deriveWeights({ document: base, history }, fresh, steps, { isNew, keepManual: from.keepManual });
    const { lost } = weightSetOf(made.document, set.id).derivation!;
    const summary = `${isNew ? started : `Derive the weights ${set.name}`} from ${steps.expenditure.file}`;
    return {
      base,
      weightSet: set.id,
      change: { document: made.document, summary, origin: "import" },
      notes: [...notes, ...made.notes],
      derived: {
        years: steps.expenditure.years,
        chosen: steps.years,
        accounts: made.accounts,
        lost: lost.slice(0, MOST_LOST_LISTED),
        lostCount: lost.length,
      },
    };
  }

  return {
    "baskets.form": ({ weightSet }) => {
      const { document, history } = workspace.store.project;
      const set = weightSetOf(document, weightSet);
      const { derivation } = set;
      return {
        start: weightSet === null ? usualStart(document) : (set.start ?? ""),
        name: set.name,
        total: summedWeights(document, set).total,
        periods: calculationOf(document)?.periods ?? [],
        saved: derivation && {
          expenditure: derivation.expenditure.file,
          years: derivation.years,
          mapping: derivation.mapping?.file ?? null,
          adjustments: derivation.adjustments?.file ?? null,
          updateTo: derivation.updateTo,
          total: derivation.total,
          decimals: derivation.decimals,
        },
        manualChanges: weightSet === null ? 0 : manualChanges(document, history, set).length,
      };
    },
    "baskets.preview": async (plan) => {
      const { base, weightSet, change, notes, derived } = await planned(plan);
      const weights = bulkPreviewOf(weightComparisonOf(base, { weightSet }), change, plan.decimalMark);
      return { weights, notes: notes.map(describeProblem), derived };
    },
    "baskets.apply": async ({ plan, reason }) => {
      const { change, weightSet } = await planned(plan);
      workspace.apply({ ...change, reason: reason.trim() });
      return weightSet;
    },
    "baskets.trace": ({ weightSet, node }) =>
      traceWeight(workspace.document, weightSetOf(workspace.document, weightSet), node),
  };
}
