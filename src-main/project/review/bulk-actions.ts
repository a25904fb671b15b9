import { type DecimalMark, editableNumber, parseTypedNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import type { BulkAction } from "../../contract/review";
import { leavesOf } from "../../engine/hierarchy";
import { dropWeights } from "../../engine/weights/drop";
import { normalise } from "../../engine/weights/normalise";
import { roundWeights } from "../../engine/weights/round";
import { nameOfRows } from "../classification/nodes";
import type { Document, WeightSet } from "../document";
import { priceUpdatedWeights } from "../indexes/price-update";
import type { Change } from "../store";
import { byPosition, nameOf, positionOf, treeOf, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { importedReferenceOf, summedWeights, withLeafWeights } from "../weight-sets";
import { editWeights } from "./edit-weights";
import { valuedAt } from "./manage-sets";
import { restatedWeights } from "./restated";
import { checkOpen } from "./rules";
import { locksOf, reviewOf, withReview } from "./state";

/** A preview is this same change, looked at and not applied. */
export function bulkChange(document: Document, set: WeightSet, action: BulkAction, mark: DecimalMark): Change {
  checkOpen(set);
  const tree = treeOf(document, set);
  const { weights, total } = summedWeights(document, set);
  const locks = locksOf(document, set);
  const rows = "nodes" in action ? action.nodes.map((node) => positionOf(tree, node)) : [];
  const butLocked = (changed: Float64Array): Float64Array =>
    changed.map((weight, at) => (locks[at] ? weights[at] : weight));
  const change = (result: Float64Array, summary: string, subjects: number[] = []): Change => ({
    document: withLeafWeights(document, set, result),
    summary,
    subjects,
  });

  switch (action.kind) {
    case "adjust": {
      if (action.text.trim() === "") throw new Refusal("Type a weight, a share, or an adjustment such as +5%.");
      const edits = rows.map((at) => ({ at, text: action.text }));
      const summary = `Adjust ${nameOfRows(tree, rows)}: ${action.text.trim()}`;
      return { ...editWeights(document, set, edits, mark), summary };
    }
    case "drop": {
      const { destination: to, nodes } = action;
      const summary = `Drop ${nameOfRows(tree, rows)}`;
      const destination = typeof to === "string" ? to : { at: positionOf(tree, to) };
      const left = dropWeights(tree, weights, rows, destination, locks);
      const done =
        typeof destination === "string"
          ? change(left, `${summary} and ${to === "siblings" ? "spread" : "remove"} the weight`, nodes)
          : change(left, `${summary} and give the weight to ${nameOf(tree, destination.at)}`, [
              ...nodes,
              tree.ids[destination.at],
            ]);
      const leaves = rows.flatMap((at) => leavesOf(tree, at)).map((at) => tree.ids[at]);
      const dropped = [...new Set([...reviewOf(document, set).dropped, ...leaves])];
      return { ...done, document: withReview(done.document, set, { dropped }) };
    }
    case "normalise": {
      const wanted = parseTypedNumber(action.total, mark) ?? NaN;
      return change(normalise(tree, weights, wanted, locks), `Normalise ${set.name} to ${editableNumber(wanted)}`);
    }
    case "round": {
      const places = action.decimals === 1 ? "1 decimal" : `${action.decimals} decimals`;
      return change(roundWeights(tree, weights, action.decimals, locks), `Round ${set.name} to ${places}`);
    }
    case "priceUpdate": {
      const updated = butLocked(priceUpdatedWeights(document, set, action.reference, action.period));
      const summary = `Price-update ${set.name} from ${action.reference} to ${action.period}`;
      const done = change(action.keepTotal ? normalise(tree, updated, total, locks) : updated, summary);
      // Otherwise the index would price-update these weights from their old reference a second time.
      return valuedAt(done, set.id, set.reference && action.period);
    }
    case "copy": {
      const from = action.from === "imported" ? null : weightSetOf(document, action.from);
      const source = from
        ? restatedWeights(versionOf(document, from), from.weights, versionOf(document, set), set.weights)
        : set.imported;
      if (!source) throw new Refusal(`“${set.name}” was not imported.`);
      const summary = from ? `Copy the weights of ${from.name} into ${set.name}` : `Restore ${set.name} as imported`;
      const reference = from ? from.reference : importedReferenceOf(set);
      return valuedAt(change(butLocked(byPosition(tree, source)), summary), set.id, reference);
    }
  }
}
