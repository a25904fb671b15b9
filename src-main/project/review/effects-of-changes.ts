import type { ReportProgress } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { HistoryRecord } from "../history";
import { findPosition } from "../tree";
import type { WeightComparison } from "./comparison";

/** Each change costs one calculation, so a large tree gets only its latest: 100 of them at 100,000 nodes. */
const MOST_NODES_TRIED = 1e7;

/**
 * What each recorded change of the set's weights did to the chosen index, by the record's id: the index with the weights
 * as the change left them, less the index with the weights as it found them, on today's tree and data. Going back stops
 * at a change to a row that is no longer a leaf.
 */
export function effectsOfChanges(
  { tree, set, trial }: WeightComparison,
  history: readonly HistoryRecord[],
  progress?: ReportProgress,
): Map<number, number> {
  const effects = new Map<number, number>();
  if (!trial) return effects;
  const indexWith = (weights: Float64Array): number => trial.level(trial.with(weights));
  const isLeafNow = (node: number): boolean => findPosition(tree, node) >= 0 && isLeaf(tree, tree.positions[node]);
  let weights = set.weights;
  let after = indexWith(weights);
  for (const [done, record] of history.toReversed().entries()) {
    progress?.(done / history.length);
    const changes = record.weights.find(({ weightSet }) => weightSet === set.id);
    if (!changes) continue;
    if (effects.size * tree.size > MOST_NODES_TRIED || !changes.nodes.every(isLeafNow)) break;
    weights = weights.slice();
    for (let i = 0; i < changes.nodes.length; i++) weights[changes.nodes[i]] = changes.before[i];
    const before = indexWith(weights);
    effects.set(record.id, after - before);
    after = before;
  }
  return effects;
}
