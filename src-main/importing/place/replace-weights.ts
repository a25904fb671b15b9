import { editableNumber } from "../../contract/number-format";
import { leavesOf } from "../../engine/hierarchy";
import { sameWeight } from "../../engine/weights/retarget";
import type { Document, WeightSet } from "../../project/document";
import { nameOf, treeOf } from "../../project/tree";
import { withWeightSet } from "../../project/weight-sets";
import type { PendingFile } from "./pending-file";

const same = (a = NaN, b = NaN): boolean => (Number.isNaN(a) ? Number.isNaN(b) : a === b || sameWeight(a, b));
const shown = (weight = NaN): string => editableNumber(Number(weight.toPrecision(9))) || "blank";

/** Whether a file gives each leaf the weight that a set was imported with. */
export function repeatsImported(document: Document, { imported }: WeightSet, incoming: WeightSet): boolean {
  const tree = treeOf(document, incoming);
  return (
    imported !== null && leavesOf(tree, -1).every((at) => same(imported[tree.ids[at]], incoming.weights[tree.ids[at]]))
  );
}

/** Puts the weights of each `incoming` set in the place of an `old` one's, which keeps its id, name and review. */
export function withWeightsReplaced(
  document: Document,
  pending: PendingFile,
  pairs: readonly { old: WeightSet; incoming: WeightSet }[],
): Document {
  if (pairs.length === 0) return document;
  const leavesIn = (set: WeightSet): number[] => {
    const tree = treeOf(document, set);
    return leavesOf(tree, -1).map((at) => tree.ids[at]);
  };
  const differing = (old: WeightSet, now: WeightSet): number[] =>
    leavesIn(now).filter((id) => !same(old.weights[id], now.weights[id]));
  const repeats = pairs.filter(({ old, incoming }) => repeatsImported(document, old, incoming));
  const edited = repeats.some(({ old, incoming }) => differing(old, incoming).length > 0);
  const editOptions = [
    { label: "Keep the edits", choose: { keepEdits: true } },
    { label: "Go back to the file’s weights", choose: { keepEdits: false } },
  ];
  const keepEdits = edited && pending.decide("Edited since imported", "keepEdits", editOptions, true).keepEdits;
  const replaced = keepEdits ? pairs.filter((pair) => !repeats.includes(pair)) : pairs;

  const weighted = replaced.flatMap(({ old, incoming }) =>
    leavesIn(incoming)
      .filter((id) => old.weights[id] > 0)
      .map((id) => incoming.weights[id]),
  );
  const unlisted = weighted.filter((weight) => Number.isNaN(weight)).length;
  const unlistedOptions = [
    { label: "Keep their weights", choose: { keepUnlisted: true } },
    { label: "Make their weights blank", choose: { keepUnlisted: false } },
  ];
  // A file that lacks most leaves is a list of corrections. One that lacks a few has dropped them.
  const keepUnlisted =
    unlisted > 0 &&
    pending.decide("Leaves not in the file", "keepUnlisted", unlistedOptions, unlisted > weighted.length / 2)
      .keepUnlisted;
  const filled = (given: Float64Array, old: Float64Array | null): Float64Array =>
    keepUnlisted ? given.map((weight, id) => (Number.isNaN(weight) ? (old?.[id] ?? NaN) : weight)) : given;

  const unchanged = new Set(pairs.map(({ old }) => old));
  let changed = document;
  for (const { old, incoming } of replaced) {
    const weights = filled(incoming.weights, old.weights);
    const { version, partWeights, reference } = incoming;
    const tree = treeOf(document, incoming);
    const moved = differing(old, { ...incoming, weights });
    const revalued = reference !== null && reference !== old.reference;
    if (revalued) pending.tell("changed", `The weights in ${old.name} are valued at the prices of ${reference}`);
    if (moved.length > 0 || revalued) unchanged.delete(old);
    else if (old.signOff) continue;
    pending.count(
      "changed",
      moved,
      [`weight in ${old.name}`, `weights in ${old.name}`],
      (id) => `${nameOf(tree, tree.positions[id])}: ${shown(old.weights[id])} → ${shown(weights[id])}`,
    );
    changed = withWeightSet(changed, {
      ...old,
      version,
      weights,
      partWeights,
      derivation: null,
      reference: reference ?? old.reference,
      importedReference: undefined,
      imported: filled(incoming.imported!, old.imported),
    });
  }
  pending.count(
    "kept",
    [...unchanged],
    ["weight set stays as it is", "weight sets stay as they are"],
    (set) => set.name,
  );
  return changed;
}
