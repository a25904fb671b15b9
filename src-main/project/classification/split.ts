import type { Split } from "../../contract/classification";
import { editableNumber, parseTypedNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { Document } from "../document";
import type { Change } from "../store";
import { classificationSource } from "../table/classification-source";
import { tableColumnFor } from "../table/suggested-rule";
import { nameOf, positionOf, treeOf, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { checkCodes } from "./codes";
import { holdsFigures } from "./columns";
import { withWeightsShared } from "./node-weights";
import { countOf, paddedColumn, withClassification, withNodes, withoutNodes, withPlacements } from "./nodes";
import { withSeriesPassedOn } from "./series";

function sharesOf({ parts, decimalMark }: Split): number[] {
  const amounts = parts.map(({ share }) => parseTypedNumber(share.replace(/%\s*$/, ""), decimalMark) ?? NaN);
  const problems = amounts.flatMap((amount, i) =>
    amount >= 0 ? [] : { message: `The share of part ${i + 1} must be a number, and not a negative one.` },
  );
  if (problems.length > 0) throw new Refusal(problems);
  const sum = amounts.reduce((total, amount) => total + amount, 0);
  if (!(sum > 0 && sum < Infinity)) throw new Refusal("Give at least one part a share above 0.");
  return amounts.map((amount) => amount / sum);
}

/** The names of the classification's other columns that add up. */
export function summedAttributes(document: Document): string[] {
  const table = classificationSource(document, false);
  return document.classification.attributes
    .filter((data) => holdsFigures(data) && tableColumnFor(table, data).rule === "sum")
    .map(({ name }) => name);
}

/** Only amounts are divided. A rate or a price holds for each part as it did for the whole. */
function withColumnsDivided(document: Document, amounts: string[], ids: number[], shares: number[]): Document {
  const attributes = document.classification.attributes.map((old) => {
    if (!amounts.includes(old.name)) return old;
    const { name, texts, numbers } = paddedColumn(old, 0);
    ids.forEach((id, i) => (texts[id] = editableNumber((numbers![id] *= shares[i]))));
    return { name, texts, numbers };
  });
  return withClassification(document, { attributes });
}

export function previewSplit(document: Document, split: Split): (number | null)[] {
  const { document: after, subjects } = splitLeaf(document, split);
  const { weights } = weightSetOf(after, null);
  return subjects!.map((id) => (Number.isNaN(weights[id]) ? null : weights[id]));
}

/** The parts divide the leaf's weight in every set, and each follows its series, so no total and no index moves. */
export function splitLeaf(document: Document, split: Split): Change {
  const { node, asChildren } = split;
  const tree = treeOf(document);
  const at = positionOf(tree, node);
  if (!isLeaf(tree, at)) throw new Refusal(`${nameOf(tree, at)} is a group. Only a leaf can be split.`);
  if (split.parts.length < 2) throw new Refusal("A split needs at least two parts.");
  const shares = sharesOf(split);
  const codes = split.parts.map(({ code }) => code.trim());
  checkCodes(tree, codes, (id) => id === node && !asChildren);

  const parent = asChildren ? node : versionOf(document).parents[node];
  const parts = split.parts.map(({ label }, i) => ({ code: codes[i], label: label.trim(), parent, like: node }));
  const { document: grown, ids } = withNodes(document, parts);
  const successions = [{ from: node, successors: ids, shares }];
  let changed = withSeriesPassedOn(withWeightsShared(grown, successions), successions);
  if (split.divideColumns) changed = withColumnsDivided(changed, summedAttributes(document), ids, shares);
  if (!asChildren)
    changed = withoutNodes(withPlacements(changed, [{ ids, parent, beside: { id: node, side: "after" } }]), [node]);
  return {
    document: changed,
    summary: `Split ${nameOf(tree, at)} into ${countOf(ids.length, "part")}`,
    subjects: ids,
  };
}
