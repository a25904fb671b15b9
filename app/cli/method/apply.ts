import { type Problem, Refusal } from "../../../src-main/contract/problem";
import { isLeaf } from "../../../src-main/engine/hierarchy";
import { calendarOf } from "../../../src-main/engine/indexes/calendar";
import { periodLabel } from "../../../src-main/engine/periods";
import { parsePeriod } from "../../../src-main/import/cells/period-spelling";
import type { Document } from "../../../src-main/project/document";
import { proposalsOf } from "../../../src-main/project/indexes/proposals";
import { isGiven } from "../../../src-main/project/indexes/set-method";
import { allNodesOf, positionsByCode, type Tree } from "../../../src-main/project/tree";
import { withOffersAsFlags } from "../reading/offers";
import type { MethodFlags } from "./flags";
import { priceSettingsOf } from "./prices";

/** A period as the data spell it, whichever way it was typed. */
export function periodTyped(typed: string, { sources }: Document): string {
  const spelled = parsePeriod(typed);
  if (sources.some(({ data }) => data.periods.includes(typed))) return typed;
  const frequency = sources.flatMap(({ data }) => calendarOf(data.periods) ?? [])[0]?.perYear;
  if (spelled?.unit === "date" && spelled.ordered && frequency)
    return periodLabel(spelled.year * frequency + Math.floor(((spelled.first - 1) * frequency) / 12), frequency);
  if (spelled?.unit !== "month" && spelled?.unit !== "quarter") return typed;
  const perYear = spelled.unit === "month" ? 12 : 4;
  return periodLabel(spelled.year * perYear + spelled.within - 1, perYear);
}

/** The positions of the nodes that a flag lists. Where labels serve as codes, one may hold a comma. */
export function positionsListed(tree: Tree, flag: string, lists: readonly string[]): number[] {
  const positions = positionsByCode(tree);
  const codes = lists.flatMap((list) =>
    positions.has(list) ? list : list.split(",").flatMap((code) => code.trim() || []),
  );
  const unknown = codes.filter((code) => !positions.has(code));
  if (unknown.length > 0)
    throw new Refusal(unknown.map((code) => ({ code, message: `${flag} names it, but the tree has no such node.` })));
  return codes.map((code) => positions.get(code)!);
}

function suppliedNodes(document: Document, lists: readonly string[]): number[] {
  const tree = allNodesOf(document);
  const positions = positionsListed(tree, "--supplied", lists);
  const lacking = positions.filter((at) => !isGiven(document, tree.codes[at]));
  const message = "--supplied names it, but no file gives an index for it.";
  if (lacking.length > 0) throw new Refusal(lacking.map((at) => ({ code: tree.codes[at], message })));
  return positions.filter((at) => !isLeaf(tree, at)).map((at) => tree.ids[at]);
}

/** `valued` are the sets that --weights-reference is for. */
export function withMethodFlags(document: Document, flags: MethodFlags, valued: (id: number) => boolean): Document {
  const { missing, linkSources, weightsReference, supplied, rebase } = flags;
  const forPrices = priceSettingsOf(flags);
  if (
    [missing, linkSources, weightsReference, supplied, rebase, ...Object.values(forPrices)].every(
      (flag) => flag === undefined,
    )
  )
    return document;
  const { method } = document;
  const settings = {
    ...method.settings,
    ...forPrices,
    missing: missing ?? method.settings.missing,
    linkSources: linkSources ?? method.settings.linkSources,
    reference: rebase === undefined ? method.settings.reference : periodTyped(rebase, document),
  };
  const nodes = new Set(supplied && suppliedNodes(document, supplied));
  const rules = [
    ...method.rules.filter(({ node }) => !nodes.has(node)),
    ...Array.from(nodes, (node) => ({ node, rule: "supplied" as const })),
  ];
  const weightSets =
    weightsReference === undefined
      ? document.weightSets
      : document.weightSets.map((set) =>
          valued(set.id) ? { ...set, reference: periodTyped(weightsReference, document) } : set,
        );
  return { ...document, weightSets, method: { ...method, settings, rules } };
}

/** The proposals, each with the flag that takes it. The import has named those about how its files are placed. */
export function proposalWarnings(document: Document): Problem[] {
  const problems = proposalsOf(document).filter(({ offers }) => !offers?.[0].choose);
  const file = { names: [], forms: ["data-" as const], problems };
  return withOffersAsFlags(file, [file]);
}
