import type { IndexesView } from "../../../contract/indexes";
import type { Explanation, WorkingLine } from "../../../contract/indexes-answers";
import { twoPeriodFormulaOf } from "../../../contract/indexes-methods";
import { editableNumber } from "../../../contract/number-format";
import { originOf } from "../../../engine/indexes/aggregation";
import { isMember } from "../../../engine/indexes/basket-tree";
import { basketAt, dividesByLink, livesAt } from "../../../engine/indexes/plan";
import type { Document } from "../../document";
import { everPricedCodes } from "../../prices/leaf-quotes";
import { findPosition, nameOf } from "../../tree";
import { type Calculation, calculationOf } from "../calculation";
import { rowsByCode } from "../feeds";
import { codesOf } from "../layout";
import { basketIn, childrenEver } from "../membership";
import { titleOf } from "../node-title";
import { describeNodeRule } from "../set-method";
import { shownFigures } from "../shown";
import { coverageOf } from "../source-rows";
import { specialFigures, specialRowOf, specialValues } from "../specials";
import { measureOf, ownStep } from "./own-steps";
import { explainedChildren, contributionsIn, orNull } from "./parts";
import { explainPrices } from "./price-steps";
import { type ExplainedCell, viewSteps } from "./view-steps";

const MOST_LISTED = 60;

/** In their own order, or where there are too many, those that contribute most. */
function listed<Part extends { contribution: number | null }>(parts: Part[]): Part[] {
  if (parts.length <= MOST_LISTED) return parts;
  return parts.toSorted((a, b) => Math.abs(b.contribution ?? 0) - Math.abs(a.contribution ?? 0)).slice(0, MOST_LISTED);
}

function basketInWords({ baskets, periods, kind }: Calculation, t: number): string | null {
  const basket = baskets[basketAt(baskets, t)];
  if (!basket) return null;
  const { set, first, end, link } = basket;
  const updated = kind === "period-on-period" ? ", price-updated each period" : "";
  if (baskets.length === 1 && link < 0) return `${set.name}, in all periods${updated}`;
  const span = end - first > 1 ? `${periods[first]} to ${periods[end - 1]}` : periods[first];
  return `${set.name}, for ${span}${link < 0 ? "" : `, linked on ${periods[link]}`}${updated}`;
}

/** Where a node's value came from, if not from its children. */
function provenance(
  document: Document,
  calculation: Calculation,
  at: number,
  t: number,
): Pick<Explanation, "notes" | "origin" | "corrected"> {
  const { tree, periods, data, feeds, baskets, layout } = calculation;
  const [{ aggregation, plan }] = calculation.sides;
  const basket = basketAt(baskets, t);
  const { given } = basketIn(calculation, t);
  const [imported, value] = given[at] ? [data.imported.rows[at]![t], data.corrected.rows[at]![t]] : [];
  const corrected = !Object.is(imported, value);
  const notes: string[] = [];
  let origin = basket < 0 || !isMember(baskets[basket].tree, at) ? at : originOf(aggregation, at, basket, t);
  if (imported !== undefined && imported > 0) {
    const code =
      codesOf(layout, at, Math.max(0, basket)).find((one) => coverageOf(feeds, one)[t] > 0) ?? tree.codes[at];
    const givers = feeds.sources.filter(
      ({ data: table }) => table.periods.includes(periods[t]) && rowsByCode(table).has(code),
    );
    const supplied = childrenEver(calculation, at, t, t).length > 0;
    const under = code === tree.codes[at] ? "" : `, under the code ${code}`;
    notes.push(`${supplied ? "Supplied by" : "From"} ${givers.map(({ name }) => name).join(" and ")}${under}.`);
  }
  const entry = baskets.findIndex(
    ({ link, tree: own }, i) => i > 0 && link === t && isMember(own, at) && !isMember(baskets[i - 1].tree, at),
  );
  if (entry > 0) notes.push(`It enters with the basket ${baskets[entry].set.name}, at its parent's level.`);
  if (corrected)
    notes.push(`Corrected. The source gives ${editableNumber(imported! * (100 / data.imported.scale)) || "no value"}.`);
  const rule = document.method.rules.find(({ node }) => node === tree.ids[at]);
  if (Number.isNaN(value) && plan.leaves.rows[at]![t] > 0 && !rule) {
    notes.push("It has no value here, so its last level is carried on with its parent's change.");
  } else if (Number.isNaN(value) && plan.leaves.rows[at]![t] > 0) {
    notes.push(`It has no value here. Its rule: ${describeNodeRule(tree, rule)}.`);
    if (rule?.rule === "donor") origin = findPosition(tree, rule.donor);
  } else if (origin >= 0 && origin !== at) {
    const weightless = value === undefined && !(baskets[basket].weights[at] > 0);
    notes.push(
      weightless
        ? "It has no weight, so it takes its parent's index."
        : "It has no value of its own here, so it is imputed.",
    );
  }
  if (basket >= 0 && value !== undefined && dividesByLink(plan, baskets[basket])) {
    const linkLevel = aggregation.linkLevels[basket].get(tree.ids[at]);
    const outcome = Number.isNaN(linkLevel) ? "it is imputed through this basket" : "its imputed level stands in";
    if (linkLevel !== undefined)
      notes.push(`It has no value at the link ${periods[baskets[basket].link]}, so ${outcome}.`);
  }
  return { notes, corrected, origin: origin >= 0 && origin !== at ? titleOf(tree, origin) : null };
}

function whyMissing({ figures, view, at, t }: ExplainedCell): string {
  const { plan } = figures.sides[0];
  if (view.show === "data")
    return plan.leaves.rows[at] ? "No source gives a value here." : "A group is computed from its children.";
  if (view.show === "differences") return "No published figure was imported for this cell.";
  if (basketAt(plan.baskets, t) < 0) return "No basket is in force yet.";
  if (!livesAt(plan.baskets, at, t)) return "It is not in the classification of this period's basket.";
  if (Number.isNaN(figures.level(at, t)))
    return plan.missing === "propagate"
      ? "A value is missing here or earlier, and the method lets missing values propagate."
      : "Nothing with weight has a value here, or in an earlier period that this one is chained to.";
  if (view.show === "weights" || view.show === "imputed") return "It has no weight in this basket.";
  return "There is no earlier period to compare with, or the node does not enter the index explained.";
}

function valueSteps({ figures, at, t }: ExplainedCell, ofPrices: WorkingLine[]): WorkingLine[] {
  if (basketAt(figures.sides[0].plan.baskets, t) < 0 || !isMember(basketIn(figures, t).tree, at)) return [];
  if (ofPrices.length > 0) return ofPrices;
  const [base, current] = figures.sides.map((series) => ownStep(figures, series, at, t));
  if (!current || (basketIn(figures, t).given[at] && base.result === current.result)) return [base];
  const working = ["√(", base.result, " × ", current.result, ")"];
  return [
    { ...base, label: `${base.label}, base weights` },
    { ...current, label: `${current.label}, current weights` },
    {
      label: "Superlative index",
      symbols: "√(base × current)",
      working,
      result: Math.sqrt(base.result * current.result),
    },
  ];
}

function stepsOf(cell: ExplainedCell, ofPrices: WorkingLine[]): WorkingLine[] {
  const { figures, view, t, result } = cell;
  if (Number.isNaN(result)) return [];
  const own = valueSteps(cell, ofPrices);
  const later = viewSteps(cell, own.at(-1)?.result ?? NaN);
  if (view.show === "data" || view.show === "imputed") return later;
  if (own.length === 0 && figures.sides[0].plan.baskets[0].link === t)
    own.push({ label: "The first link", symbols: "", working: [100], result: 100 });
  return [...own, ...later].filter((step) => Number.isFinite(step.result));
}

/** How a cell of the Indexes view came about. `node` is the id of a node or of a special aggregate's row. */
export function explain(
  document: Document,
  view: IndexesView,
  node: number,
  period: string | null,
): Explanation | null {
  const whole = calculationOf(document);
  if (!whole) return null;
  const special = document.method.specials.find((other) => specialRowOf(whole.tree, other) === node);
  const figures = special ? specialFigures(whole, special) : whole;
  const at = special ? 0 : findPosition(whole.tree, node);
  const shown = shownFigures(document, whole, view);
  if (at < 0 || shown.columns.length === 0 || (special && (view.show === "data" || view.show === "differences")))
    return null;
  const valueIn = special ? specialValues(document, whole, view, shown, special) : (i: number) => shown.value(at, i);
  const asked = shown.columns.findIndex(({ label }) => label === period);
  const index = asked >= 0 ? asked : shown.columns.findLastIndex((_, i) => Number.isFinite(valueIn(i)));
  const column = shown.columns.at(index)!;
  const t = column.periods.at(-1)!;
  const result = (view.show === "imputed" ? 100 : 1) * (index < 0 ? NaN : valueIn(index));
  const cell: ExplainedCell = { document, figures, view, at, column, t, result };

  // A special aggregate's contribution and imputed weight are sums over its branches in the whole tree.
  const summed = special && (view.show === "contributions" || view.show === "imputed");
  const partsCell = special ? { ...cell, view: { ...view, to: undefined } } : cell;
  const { target, over } = contributionsIn(partsCell);
  const source = special ? { notes: [], origin: null, corrected: false } : provenance(document, whole, at, t);
  const formula = twoPeriodFormulaOf(document.method.settings.elementary);
  const prices = special ? null : explainPrices(whole, formula, at, t, target);
  const products = prices?.products ?? [];
  const notes = [...source.notes, ...(prices?.notes ?? [])];
  const children = explainedChildren(partsCell);
  const sum = { label: "Over its branches in the whole tree", symbols: "", working: [result], result };
  return {
    ...source,
    name: nameOf(figures.tree, at),
    figure: shown.title,
    period: column.label,
    value: orNull(result),
    basket: basketInWords(whole, t),
    steps: summed ? (Number.isNaN(result) ? [] : [sum]) : stepsOf(cell, source.corrected ? [] : (prices?.steps ?? [])),
    notes: Number.isNaN(result) ? [whyMissing(cell), ...notes] : notes,
    priced: !special && everPricedCodes(whole.feeds, whole.layout, at).length > 0,
    valuesSpan: basketAt(whole.baskets, t) < 0 ? whole.periods[t] : measureOf(whole, whole.sides[0], t),
    contributionsTo:
      prices?.contributionsTo ?? `${nameOf(figures.tree, target)} over a ${products.length > 0 ? "period" : over}`,
    children: listed(children),
    products: listed(products),
    unlisted: Math.max(0, children.length + products.length - MOST_LISTED),
  };
}
