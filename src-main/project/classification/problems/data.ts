import { describeProblem } from "../../../contract/problem";
import { isLeaf } from "../../../engine/hierarchy";
import type { LeafIndexes } from "../../../engine/indexes/plan";
import type { Source } from "../../document";
import { calculationOf } from "../../indexes/calculation";
import type { Method } from "../../indexes/method";
import { indexProblems } from "../../indexes/problems";
import { remember } from "../../remember";
import { positionsByCode, type Tree } from "../../tree";
import { grandTotalOf } from "../dimensions";
import { withNodes } from "../nodes";
import { withoutSeries } from "../series";
import { checkOf, placeOf } from "./check";
import { codeFits } from "./code-fit";
import { type CodeTally, codeTallyOf } from "./code-tally";

/** A leaf that has a rule of its own, or lies under a supplied group, is meant to have none. */
const withoutData = remember((tree: Tree, { rows }: LeafIndexes, rules: Method["rules"]) => {
  const ruled = new Set(rules.map(({ node }) => node));
  const found: number[] = [];
  for (let at = 0; at < tree.size;) {
    const row = rows[at];
    if (row && isLeaf(tree, at) && !ruled.has(tree.ids[at]) && !row.some((value) => value > 0)) found.push(at);
    at = row ? tree.end[at] : at + 1;
  }
  return found;
});

export const leavesWithoutData = checkOf({
  kind: "leafWithoutData",
  title: "Leaves with no data",
  find({ document, tree }) {
    const calculation = calculationOf(document);
    return calculation ? withoutData(tree, calculation.data.corrected, document.method.rules) : [];
  },
  describe: ({ document, tree }, at) => ({
    ...placeOf(tree, at),
    message: `No source has an index or a price for it, so ${document.method.settings.missing === "parent" ? "it is imputed from its parent" : "its index is missing"}.`,
  }),
});

export const unmatchedData = remember((sources: readonly Source[], { exact }: CodeTally) => {
  const found: { source: Source; code: string }[] = [];
  if (exact.size === 0) return found;
  for (const source of sources)
    for (const code of source.data.codes) if (!exact.has(code)) found.push({ source, code });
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
  find: ({ document }) => unmatchedData(document.sources, codeTallyOf(document)),
  describe: (_, { source, code }) => ({
    key: `${source.id} ${code}`,
    place: code,
    message: `${source.name} has data for this code, which is not in the classification, so it is not used.`,
  }),
  fixes: [
    {
      id: "add",
      title: "Add as a leaf",
      apply({ document, tree }, found) {
        const codes = [...new Set(found.map(({ code }) => code))];
        const leaves = codes.map((code) => ({ code, label: "", parent: homeOf(tree, code) }));
        return withNodes(document, leaves).document;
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

export const indexDoubts = checkOf({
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
