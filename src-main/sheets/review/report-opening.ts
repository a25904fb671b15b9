import { formatCount } from "../../contract/listed";
import { formatNumber } from "../../contract/number-format";
import { leavesOf } from "../../engine/hierarchy";
import { countOf } from "../../project/classification/nodes";
import { referenceOf } from "../../project/indexes/headline";
import type { WeightComparison } from "../../project/review/comparison";
import { effectFormat, weightFormat, withBasis } from "./columns";

const labelOf = ({ tree }: WeightComparison, at: number): string => tree.labels[at] || tree.codes[at];

function whatChanged(comparison: WeightComparison): string {
  const { tree, set, counterpart, now } = comparison;
  if (!counterpart)
    return `The weights ${set.name} cover ${countOf(tree.leaves, "item")} and add up to ${formatNumber(now.total, weightFormat(comparison))}.`;
  const leaves = leavesOf(tree, -1);
  const changed = leaves.filter((at) => Math.abs(comparison.change(at)) > 0).length;
  const [added, dropped] = (["new", "dropped"] as const).map(
    (movement) => leaves.filter((at) => comparison.movement(at) === movement).length,
  );
  const those = counterpart.against === "imported" ? "those that were imported" : `those of ${counterpart.name}`;
  const from = comparison.basis === "unscaled" ? those : `${withBasis(comparison, those)},`;
  const movements = [added > 0 && `${added} new`, dropped > 0 && `${dropped} dropped`].filter(Boolean).join(" and ");
  return `The weights ${set.name} differ from ${from} for ${formatCount(changed)} of ${countOf(leaves.length, "item")}${movements && `, with ${movements}`}.`;
}

function largestChange(comparison: WeightComparison): string {
  const { old, now } = comparison;
  const [at] = comparison.largest(old ? "change" : "share", 1);
  if (at === undefined) return old ? "No weight has changed." : "No item has weight.";
  const weight = (value: number): string => formatNumber(value || 0, weightFormat(comparison));
  return old
    ? `The largest change is in ${labelOf(comparison, at)}, from ${weight(comparison.measuredFrom(at))} to ${weight(now.weights[at])}.`
    : `The largest is ${labelOf(comparison, at)}, with ${weight(now.weights[at])}.`;
}

function whatItDid(comparison: WeightComparison): string {
  const index = comparison.indexChange();
  if (!index || index.after === null) return "There are no index figures to measure an effect on.";
  const { decimals } = effectFormat(comparison);
  const figure = (value: number): string => formatNumber(value, { decimals });
  const reference = referenceOf(comparison.document);
  const name = `${index.node.label || index.node.code} in ${index.period}`;
  const level = `${figure(index.after)}${reference ? ` (${reference})` : ""}`;
  const tried = index.inPlaceOf === null ? "" : `Tried in the place of ${index.inPlaceOf}, `;
  const subject = tried ? `${tried}these weights` : "These weights";
  const { rate } = index;
  if (index.before === null)
    return `${subject} put ${name} at ${level}${rate ? `, with an annual rate of ${figure(rate.after)}%` : ""}.`;
  const rates =
    !rate || rate.before === null ? "" : `, and its annual rate from ${figure(rate.before)}% to ${figure(rate.after)}%`;
  return `${subject} take ${name} from ${figure(index.before)} to ${level}${rates}.`;
}

export function openingOf(comparison: WeightComparison): string[] {
  return [whatChanged(comparison), largestChange(comparison), whatItDid(comparison)];
}
