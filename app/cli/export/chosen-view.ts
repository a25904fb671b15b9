import { Refusal } from "../../../src-main/contract/problem";
import type { ReviewViewParams } from "../../../src-main/contract/review";
import type { View } from "../../../src-main/contract/views";
import type { Document } from "../../../src-main/project/document";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { sourceOf } from "../../../src-main/project/table/source-of";
import { allNodesOf, positionsByCode, type Tree } from "../../../src-main/project/tree";
import { periodNamed } from "../period-named";
import type { ExportFlags } from "./flags";

type ExportedView = NonNullable<ExportFlags["view"]>;

/** The flags that only some views take. */
const FLAGS_OF: Record<ExportedView, (keyof ExportFlags)[]> = {
  classification: ["weights"],
  review: ["weights", "against"],
  indexes: ["show", "over", "average", "to"],
  table: ["source", "at"],
  revisions: [],
};

export function nodeNamed(tree: Tree, flag: string, code: string): number {
  const at = positionsByCode(tree).get(code);
  if (at === undefined) throw new Refusal({ code, message: `${flag} names it, but the project has no such node.` });
  return tree.ids[at];
}

function weightSetNamed({ weightSets }: Document, flag: string, name: string): number {
  const set = weightSets.find((other) => other.name === name);
  if (set) return set.id;
  const names = weightSets.map((other) => `"${other.name}"`).join(", ");
  throw new Refusal(`${flag} names the weight set "${name}", but the project has only ${names}.`);
}

export function chosenWeights(document: Document, flags: ExportFlags): Pick<ReviewViewParams, "weightSet" | "against"> {
  const { weights, against } = flags;
  const isWord = against === undefined || against === "imported" || against === "nothing";
  return {
    weightSet: weights === undefined ? null : weightSetNamed(document, "--weights", weights),
    against: isWord ? against : weightSetNamed(document, "--against", against),
  };
}

/** Without `--view`, it is the first view that the project has data for and that takes all the flags given. */
function viewName(document: Document, flags: ExportFlags): ExportedView {
  const given = [...new Set(Object.values(FLAGS_OF).flat())].filter((flag) => flags[flag] !== undefined);
  const usual = document.sources.length > 0 ? "indexes" : document.table.flat ? "table" : "classification";
  const names = flags.view ? [flags.view] : ([usual, "classification", "review", "indexes", "table"] as const);
  const name = names.find((candidate) => given.every((flag) => FLAGS_OF[candidate].includes(flag)));
  if (name) return name;
  const foreign = given.filter((flag) => !FLAGS_OF[names[0]].includes(flag)).map((flag) => `--${flag}`);
  throw new Refusal(`The ${names[0]} view does not take ${foreign.join(" or ")}.`);
}

/** The project with its table set as `--at` and `--show summary` ask. The summary is that table's first layout. */
export function withChosenTable(document: Document, { show, at }: ExportFlags): Document {
  if (show !== "summary" && at === undefined) return document;
  const { periods } = calculate(document);
  const period = at === undefined ? document.table.period : periods[periodNamed(document, at)];
  const layout = show === "summary" && { classification: null, withoutSummary: false };
  const chosen = { ...document, table: { ...document.table, ...layout, period } };
  if (sourceOf(chosen, "classification").dated) return chosen;
  throw new Refusal("The project's table shows no index figures, so --at has no bearing. Add --show summary.");
}

export function chosenView(document: Document, given: ExportFlags): View {
  const { over, average, to } = given;
  const summary = given.show === "summary";
  const show = given.show === "summary" ? undefined : given.show;
  const source = summary || given.at !== undefined ? "classification" : given.source;
  if (given.source === "flat" && source !== "flat") throw new Refusal("A flat table has no index figures.");
  const flags = { ...given, show, source };
  const name = viewName(document, flags);
  switch (name) {
    case "classification":
      return { name, weightSet: chosenWeights(document, flags).weightSet };
    case "review":
      return { name, ...chosenWeights(document, flags) };
    case "indexes":
      // The window shows a bare tree where there can be no index. A script must hear why.
      calculate(document);
      return { name, show, over, average, to: to === undefined ? to : nodeNamed(allNodesOf(document), "--to", to) };
    case "revisions":
      return { name };
    case "table":
      return { name, source };
  }
}
