import { type Problem, Refusal } from "../../contract/problem";
import { STATUSES } from "../../contract/review-terms";
import { isLeaf, sequence } from "../../engine/hierarchy";
import { LOCKED, sameWeight } from "../../engine/weights/retarget";
import { changedNumbers } from "../changed-numbers";
import { type Document, nextId, type WeightSet } from "../document";
import { findPosition, type Tree, treeOf, versionOf } from "../tree";
import { sameVersion } from "../versions";
import { reviewOf, statusOf, withReview } from "./state";

export function checkOpen(set: WeightSet): void {
  if (!set.signOff) return;
  throw new Refusal(`The weight set “${set.name}” is signed off. Reopen it in the Review view to change it.`);
}

/** Runs after every command: refuses a change to a signed-off set or a locked weight, and lets approvals lapse. */
export function applyReviewRules(before: Document, after: Document): Document {
  let document = after;
  for (const old of before.weightSets) {
    const set = after.weightSets.find(({ id }) => id === old.id);
    if (!set) {
      checkOpen(old);
      document = withoutReview(document, old, nextId(before.weightSets));
      continue;
    }
    const sealed = old.signOff !== null && set.signOff !== null;
    if (sealed && !standsAsSigned(before, old, after, set)) checkOpen(old);
    if (set.weights === old.weights && treeOf(before, old).parent === treeOf(after, set).parent) continue;
    const { locks, statuses } = reviewOf(document, set);
    if (!sealed && locks.length === 0 && statuses.length === 0) continue;
    const moved = movedLeaves(before, old, after, set);
    if (sealed && moved.nodes.length > 0) checkOpen(old);
    const tree = treeOf(after, set);
    const problems = moved.nodes.flatMap((node): Problem[] => {
      const at = findPosition(tree, node);
      return locks[node] && at >= 0 && isLeaf(tree, at) ? [{ code: tree.codes[at], message: LOCKED, node }] : [];
    });
    if (problems.length > 0) throw new Refusal(problems);
    if (!moved.uniformly) document = withLapses(document, set, moved.nodes);
  }
  return document;
}

/** Whether a signed-off set is unchanged, apart from its leaves' weights, which `movedLeaves` compares. */
function standsAsSigned(before: Document, old: WeightSet, after: Document, set: WeightSet): boolean {
  const version = versionOf(before, old);
  return (
    (["start", "basket", "reference"] as const).every((key) => set[key] === old[key]) &&
    sameVersion(version, versionOf(after, set)) &&
    version.parts.every((id) => Object.is(old.partWeights[id] ?? NaN, set.partWeights[id] ?? NaN))
  );
}

function leafWeight(tree: Tree, set: WeightSet, node: number): number {
  const at = findPosition(tree, node);
  return (at >= 0 && isLeaf(tree, at) && set.weights[node]) || 0;
}

/** The nodes whose weight as a leaf differs, and whether all the weights were only multiplied by one factor. */
function movedLeaves(
  before: Document,
  old: WeightSet,
  after: Document,
  set: WeightSet,
): { nodes: number[]; uniformly: boolean } {
  const [oldTree, tree] = [treeOf(before, old), treeOf(after, set)];
  const count = Math.max(old.weights.length, set.weights.length);
  const was = (node: number): number => leafWeight(oldTree, old, node);
  const is = (node: number): number => leafWeight(tree, set, node);
  const candidates =
    oldTree.parent === tree.parent ? changedNumbers(old.weights, set.weights) : Array.from(sequence(count));
  const nodes = candidates.filter((node) => !sameWeight(was(node), is(node)));
  const factor = nodes.length > 0 ? is(nodes[0]) / was(nodes[0]) : 1;
  let uniformly = factor > 0 && factor < Infinity;
  for (let node = 0; uniformly && node < count; node++) uniformly = sameWeight(was(node) * factor, is(node));
  return { nodes, uniformly };
}

function withLapses(document: Document, set: WeightSet, moved: number[]): Document {
  const review = reviewOf(document, set);
  const lapsed = moved.filter((node) => statusOf(review, node) === "approved");
  if (lapsed.length === 0) return document;
  const statuses = review.statuses.slice();
  for (const node of lapsed) statuses[node] = STATUSES.indexOf("lapsed");
  return withReview(document, set, { statuses });
}

function withoutReview(document: Document, deleted: WeightSet, unused: number): Document {
  const { review } = document;
  const sets = review.sets.filter(({ weightSet }) => weightSet !== deleted.id);
  return { ...document, review: { ...review, sets, firstUnusedSet: Math.max(review.firstUnusedSet, unused) } };
}
