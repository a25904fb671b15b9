import {
  ABSENCES,
  type CheckSettings,
  COMPARISONS,
  describeOrder,
  ELEMENTARY_FORMULAS,
  type MethodSettings,
  MISSING_RULES,
  type NodeRule,
  PRICE_FILLS,
  SPLICES,
} from "../../contract/indexes-methods";
import { Refusal } from "../../contract/problem";
import { isLeaf, leavesOf } from "../../engine/hierarchy";
import type { Document } from "../document";
import type { Change } from "../store";
import { allNodesOf, findPosition, nameOf, positionOf, type Tree } from "../tree";
import { weightSetOf } from "../baskets";
import { calculate, calculationOf } from "./calculation";
import { rowsByCode } from "./feeds";
import type { Method } from "./method";
import { referenceProblem } from "./problems";

/** A method that lacks its data is refused with the cause, so the last good one stays in force. */
export function keepingAnIndex(before: Document, after: Document): Document {
  if (calculationOf(before)) calculate(after);
  return after;
}

export function withMethod(document: Document, part: Partial<Method>): Document {
  return keepingAnIndex(document, { ...document, method: { ...document.method, ...part } });
}

/** The settings in words, by name. */
function describeSettings({ method, weightSets }: Document): Record<string, string> {
  const { order, missing, currentWeights, elementary, priceFill, reference, linkSources } = method.settings;
  const { compare, absent, window, splice, bridge } = method.settings;
  const current = weightSets.filter(({ id }) => currentWeights.includes(id)).map(({ name }) => name);
  return {
    Mean: describeOrder(order).name,
    "Current-period weights": current.join(", ") || "None",
    "Missing indexes": MISSING_RULES[missing].name,
    "Elementary formula": ELEMENTARY_FORMULAS[elementary].name,
    "Missing prices": PRICE_FILLS[priceFill].name,
    "Comparison of prices": COMPARISONS[compare].name,
    "Absent products": ABSENCES[absent].name,
    "GEKS window": String(window),
    Splice: SPLICES[splice].name,
    "Periods with no prices": bridge ? "Bridged" : "Not bridged",
    "Reference period": reference ?? "None",
    "Linking of sources": linkSources ? "Linked where they overlap" : "Taken as they stand",
  };
}

export function setSettings(document: Document, given: Partial<MethodSettings>): Change {
  const asked = Object.entries(given).filter(([, value]) => value !== undefined);
  const settings = { ...document.method.settings, ...Object.fromEntries(asked) };
  for (const id of given.currentWeights ?? []) weightSetOf(document, id);
  const problem = given.reference && referenceProblem(calculate(document), given.reference);
  if (problem) throw new Refusal(problem);
  const changed = withMethod(document, { settings });
  const [before, after] = [describeSettings(document), describeSettings(changed)];
  const fields = Object.keys(after)
    .filter((field) => before[field] !== after[field])
    .map((field) => ({ node: null, field, before: before[field], after: after[field] }));
  const summary =
    fields.length === 1 ? `Set the ${fields[0].field.toLowerCase()} to ${fields[0].after}` : "Change the method";
  return { document: changed, summary, fields };
}

export function setChecks(document: Document, given: Partial<CheckSettings>): Change {
  const before = document.method.checks;
  const checks = { tolerance: given.tolerance ?? before.tolerance, threshold: given.threshold ?? before.threshold };
  const summary =
    checks.tolerance === before.tolerance
      ? `Set the threshold for unusual movements to ${checks.threshold}`
      : `Set the tolerance to ${checks.tolerance}`;
  return { document: withMethod(document, { checks }), summary };
}

export function describeNodeRule(tree: Tree, rule: NodeRule | null | undefined): string {
  if (!rule) return "As the method says";
  if (rule.rule !== "donor") return rule.rule === "supplied" ? "Its supplied index is used" : "No change where missing";
  const donor = findPosition(tree, rule.donor);
  return `Follows ${donor < 0 ? "a deleted node" : nameOf(tree, donor)} where missing`;
}

export function isGiven({ sources }: Document, code: string): boolean {
  return sources.some(({ data }) => rowsByCode(data).has(code));
}

/** A rule for missing values that is given to a group goes to each of its leaves. Null takes the nodes' own rules off. */
export function setRule(document: Document, nodes: number[], rule: NodeRule | null): Change {
  const tree = allNodesOf(document);
  const chosen = nodes.map((node) => positionOf(tree, node));
  const donor = rule?.rule === "donor" ? positionOf(tree, rule.donor) : -1;
  if (rule?.rule === "supplied") {
    const unfit = chosen.filter((at) => isLeaf(tree, at) || !isGiven(document, tree.codes[at]));
    const message = "Only a group for which a source gives an index can be supplied. Import that index first.";
    if (unfit.length > 0) throw new Refusal(unfit.map((at) => ({ code: tree.codes[at], message })));
  }
  const spread = rule && rule.rule !== "supplied" ? chosen.flatMap((at) => leavesOf(tree, at)) : chosen;
  const ids = new Set(spread.filter((at) => at !== donor).map((at) => tree.ids[at]));
  if (ids.size === 0) throw new Refusal("A leaf cannot be its own donor. Choose another node.");
  const old = new Map(document.method.rules.map((other) => [other.node, other]));
  const kept = document.method.rules.filter(({ node }) => !ids.has(node));
  const rules = rule ? kept.concat(Array.from(ids, (node) => ({ ...rule, node }))) : kept;
  const after = describeNodeRule(tree, rule);
  return {
    document: withMethod(document, { rules }),
    summary: `Set the rule of ${chosen.length === 1 ? nameOf(tree, chosen[0]) : `${chosen.length} nodes`}`,
    subjects: nodes,
    fields: Array.from(ids, (node) => ({
      node,
      field: "Index rule",
      before: describeNodeRule(tree, old.get(node)),
      after,
    })),
  };
}
