import { describeProblem } from "../../../contract/problem";
import { isLeaf } from "../../../engine/hierarchy";
import { versionSpansOf, type LeafIndexes } from "../../../engine/indexes/plan";
import { remember } from "../../../engine/remember";
import type { Source } from "../../document";
import { calculate, calculationOf } from "../../indexes/calculation";
import type { BasketLayout } from "../../indexes/layout";
import type { Method } from "../../indexes/method";
import { indexProblems } from "../../indexes/problems";
import { proposalsOf } from "../../indexes/proposals";
import { withProposalDeclined, withProposalTaken } from "../../indexes/settle-proposals";
import { positionsByCode, type Tree, treeOf } from "../../tree";
import { grandTotalOf } from "../dimensions";
import { withNodes } from "../nodes";
import { fromBasketOn } from "../reach";
import { withoutSeries } from "../series";
import { checkOf, placeOf } from "./check";
import { codeFits } from "./code-fit";
import { type KnownCodes, knownCodesOf } from "./known-codes";

/** A leaf that has a rule of its own, or lies under a supplied group, is meant to have none. */
const withoutData = remember(({ tree, stages }: BasketLayout, { rows }: LeafIndexes, rules: Method["rules"]) => {
  const ruled = new Set(rules.map(({ node }) => node));
  const found = new Set<number>();
  for (const { tree: own, given } of versionSpansOf(stages)) {
    const { shape, members } = own;
    for (let place = 0; place < shape.size;) {
      const at = members[place];
      if (given[at] && isLeaf(shape, place) && !ruled.has(tree.ids[at]) && !rows[at]!.some((value) => value > 0))
        found.add(at);
      place = given[at] ? shape.end[place] : place + 1;
    }
  }
  return [...found].sort((a, b) => a - b);
});

export const leavesWithoutData = checkOf({
  kind: "leafWithoutData",
  title: "Leaves with no data",
  find({ document }) {
    const calculation = calculationOf(document);
    return calculation ? withoutData(calculation.layout, calculation.data.corrected, document.method.rules) : [];
  },
  describe: ({ document }, at) => ({
    ...placeOf(calculate(document).tree, at),
    message: `No source has an index or a price for it, so ${document.method.settings.missing === "propagate" ? "its index is missing" : "it is imputed from its parent"}.`,
  }),
});

export const unmatchedData = remember((sources: readonly Source[], known: KnownCodes) => {
  const found: { source: Source; code: string }[] = [];
  if (known.size === 0) return found;
  for (const source of sources)
    for (const code of source.data.codes) if (!known.has(code)) found.push({ source, code });
  return found;
});

/** The group with the longest code that this one fits, or else the top level. */
function homeOf(tree: Tree, code: string): number {
  for (let length = code.length - 1; length > 0; length--) {
    const at = positionsByCode(tree).get(code.slice(0, length));
    if (at !== undefined && !isLeaf(tree, at) && codeFits(code, tree.codes[at])) return tree.ids[at];
  }
  return tree.ids[grandTotalOf(tree)] ?? -1;
}

export const dataWithoutLeaves = checkOf({
  kind: "dataWithoutLeaf",
  title: "Data with no leaf",
  find: ({ document }) => unmatchedData(document.sources, knownCodesOf(document)),
  describe: (_, { source, code }) => ({
    key: `${source.id} ${code}`,
    place: code,
    message: `${source.name} has data for this code, which is not in the classification, so it is not used.`,
  }),
  fixes: [
    {
      id: "add",
      title: "Add as a leaf",
      apply({ document, set }, found) {
        const codes = [...new Set(found.map(({ code }) => code))];
        return fromBasketOn(document, { weightSet: set.id }, (scope) => {
          const leaves = codes.map((code) => ({ code, label: "", parent: homeOf(treeOf(scope), code) }));
          return { document: withNodes(scope, leaves).document, summary: "" };
        });
      },
    },
    {
      id: "remove",
      title: "Remove the data",
      apply: ({ document }, found) =>
        withoutSeries(
          document,
          found.map(({ code }) => code),
        ),
    },
  ],
});

export const indexCheck = checkOf({
  kind: "index",
  title: "The index",
  find: ({ document }) => indexProblems(document),
  describe: (_, problem) => ({
    key: describeProblem(problem),
    place: problem.code ?? problem.file ?? "Method",
    message: problem.message,
    node: problem.node ?? null,
  }),
});

export const proposals = checkOf({
  kind: "proposal",
  title: "To settle",
  find: ({ document }) => proposalsOf(document),
  describe: (_, { keys, file, message, node = null, offers }) => ({
    key: keys[0],
    place: file ?? (offers ? "Method" : "Data"),
    message,
    node,
    fixTitles: { take: offers?.[0].label ?? null, decline: offers ? "Leave as it is" : "Take note" },
  }),
  fixes: [
    { id: "take", title: "Accept", apply: ({ document }, found) => found.reduce(withProposalTaken, document) },
    {
      id: "decline",
      title: "Leave as it is",
      apply: ({ document }, found) => found.reduce(withProposalDeclined, document),
    },
  ],
});
