import type { TraceStep } from "../../contract/baskets";
import { listed } from "../../contract/listed";
import { leavesOf } from "../../engine/hierarchy";
import { briefWeight, sameWeight } from "../../engine/weights/retarget";
import { countOf } from "../classification/nodes";
import type { Document, WeightSet } from "../document";
import { allNodesOf, findPosition, nameOf, treeOf, treeWithParts, versionOf } from "../tree";
import { summedWeights } from "../weight-sets";
import { amountsOf, meanAmount } from "./map-amounts";
import type { Derivation, DerivationSteps } from "./state";

const MOST_SOURCES = 8;

const brief = (value: number): string => briefWeight(Number(value.toPrecision(6)));
const percent = (share: number): string => `${brief(100 * share)}%`;

export function describeSteps({
  expenditure,
  years,
  mapping,
  adjustments,
  updateTo,
  total,
  decimals,
}: DerivationSteps): string {
  const steps = [
    `From ${expenditure.file}${years[0] === "" ? "" : years.length > 1 ? `, as the mean of ${years.join(", ")}` : ` for ${years[0]}`}`,
    mapping && `mapped by ${mapping.file}`,
    adjustments && `adjusted by ${adjustments.file}`,
    updateTo && `price-updated to ${updateTo}`,
    total !== null && `scaled to ${briefWeight(total)}`,
    decimals !== null && `rounded to ${countOf(decimals, "decimal")}`,
  ];
  return `${steps.filter(Boolean).join(", ")}.`;
}

/** The money that each row of the expenditure brings to some leaves, largest first, and each leaf's sum. */
function sourcesOf(
  document: Document,
  derivation: Derivation,
  leaves: ReadonlySet<number>,
): { steps: TraceStep[]; amounts: Map<number, number> } {
  const { flows, expenditure, years } = derivation;
  const all = allNodesOf(document);
  const amounts = new Map<number, number>();
  const sources = new Map<string, { flow: number; portion: number }>();
  flows.leaf.forEach((leaf, flow) => {
    if (!leaves.has(leaf)) return;
    const key = `${flows.row[flow]} ${flows.target[flow]} ${flows.share[flow]}`;
    sources.set(key, { flow, portion: (sources.get(key)?.portion ?? 0) + flows.portion[flow] });
    const amount = meanAmount(derivation, flows.row[flow]) * flows.share[flow] * flows.portion[flow];
    amounts.set(leaf, (amounts.get(leaf) ?? 0) + amount);
  });
  const steps = Array.from(sources.values(), ({ flow, portion }): TraceStep => {
    const [row, share, at] = [flows.row[flow], flows.share[flow], findPosition(all, flows.target[flow])];
    const yearly = amountsOf(derivation, row).flatMap((amount, i) =>
      amount >= 0 ? `${briefWeight(amount)}${years[i] && ` in ${years[i]}`}` : [],
    );
    const parts = [
      yearly.length > 1 ? `The mean of ${yearly.join(" and ")}` : yearly[0],
      share !== 1 && `× its share, ${percent(share)}`,
      !sameWeight(portion, 1) &&
        `× ${percent(portion)} of ${at < 0 ? "a group" : nameOf(all, at)}, by the weights then`,
    ];
    return {
      name: `${expenditure.codes[row]}${expenditure.lines[row] > 0 ? `, line ${expenditure.lines[row]}` : ""}`,
      how: parts.filter(Boolean).join(" "),
      value: meanAmount(derivation, row) * share * portion,
    };
  }).sort((a, b) => b.value - a.value);
  const rest = steps.splice(MOST_SOURCES);
  if (rest.length > 0)
    steps.push({
      name: countOf(rest.length, "more line"),
      how: "",
      value: rest.reduce((sum, { value }) => sum + value, 0),
    });
  return { steps, amounts };
}

/** Every step from the lines of expenditure to a node's present weight. After the lines, each value is the running amount. */
export function traceWeight(document: Document, set: WeightSet, node: number): TraceStep[] {
  const { derivation } = set;
  const [tree, whole] = [treeOf(document, set), treeWithParts(versionOf(document, set))];
  const at = findPosition(tree, node);
  if (!derivation || at < 0) return [];
  const within = whole.positions[node];
  const leaves = new Set(whole.ids.subarray(within, whole.end[within]));
  const { steps, amounts } = sourcesOf(document, derivation, leaves);
  const sum = (): number => [...amounts.values()].reduce((total, amount) => total + amount, 0);
  function multiply(name: string, factorOf: (leaf: number) => number, words: string): void {
    const before = sum();
    for (const [leaf, amount] of amounts) amounts.set(leaf, amount * factorOf(leaf));
    steps.push({ name, how: `${before > 0 ? `× ${brief(sum() / before)}` : ""}${words}`, value: sum() });
  }

  if (steps.length !== 1)
    steps.push({ name: "Expenditure", how: steps.length > 0 ? "" : "No line reaches it", value: sum() });
  derivation.adjustments?.rows.forEach(({ code, factor, reason }, i) => {
    const own = new Set(derivation.adjusted[i].filter((leaf) => amounts.has(leaf)));
    const scope = own.size < amounts.size ? `, from × ${factor} on part of it` : "";
    if (own.size > 0)
      multiply(`Adjustment of ${code}`, (leaf) => (own.has(leaf) ? factor : 1), `${scope}${reason && `: ${reason}`}`);
  });
  const { updateTo, years, total, decimals, scale, priceChanges } = derivation;
  if (amounts.size > 0 && updateTo !== null)
    multiply("Price-update", (leaf) => priceChanges[leaf], `, from ${years.join(", ")} to ${updateTo}`);
  if (amounts.size > 0 && total !== null) multiply("Scaling", () => scale, `, for a total of ${briefWeight(total)}`);
  const derived = [...amounts.keys()].reduce((all, leaf) => all + (derivation.weights[leaf] || 0), 0);
  if (decimals !== null && !sameWeight(derived, sum()))
    steps.push({ name: "Rounding", how: "So that every subtotal holds", value: derived });
  const present = summedWeights(document, set).weights[at] || 0;
  const isNew = leavesOf(tree, at).some((leaf) => tree.ids[leaf] >= derivation.weights.length);
  const change = `${present > derived ? "+" : "−"}${brief(Math.abs(present - derived))}`;
  if (!sameWeight(present, derived))
    steps.push({
      name: isNew ? "Changes of weight and structure" : "Manual change",
      how: `${change}, as the history shows`,
      value: present,
    });
  return steps;
}

/** The money that reaches no leaf and is not left out on purpose, or all of it, in words. Null where there is none. */
export function describeLoss({ lost, excused }: Derivation, alsoExcused: boolean): string | null {
  const counted = lost.filter(({ code }) => alsoExcused || !excused.includes(code));
  const named = counted.map(
    ({ code, amount }) => `${briefWeight(amount)} under ${code}${excused.includes(code) ? " (on purpose)" : ""}`,
  );
  return named.length > 0 ? listed(named) : null;
}
