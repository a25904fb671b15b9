// A classification that comes with no weights has a basket for each of its versions, in which every leaf weighs 1.
import { type Document, nextId } from "../../project/document";
import { treeOf } from "../../project/tree";
import { withLeafWeights } from "../../project/weight-sets";
import type { Timeline } from "./timeline";

/** Whether the project has only blank weights, or those that a classification gets when none are given. */
export function hasNoWeights({ weightSets }: Document): boolean {
  return weightSets.every(({ basket, version, imported, weights, signOff }, i) => {
    const given = (weight: number): boolean => !Number.isNaN(weight) && (weight !== 1 || imported !== null);
    return basket && version !== weightSets[i - 1]?.version && !signOff && !weights.some(given);
  });
}

/** What a basket is called that is made for a version. */
export const spanName = (starts: readonly (string | null)[], i: number): string =>
  starts[i] ?? `Before ${starts[i + 1]}`;

export function withEqualWeights(document: Document, timeline: Timeline): Document {
  const spans = timeline.changes(document);
  const starts = spans.map(({ start }) => start);
  const [first] = document.weightSets;
  const unused = Math.max(nextId(document.weightSets), document.review.firstUnusedSet);
  const baskets = spans.map(({ start, version }, i) =>
    spans.length === 1
      ? { ...first, version }
      : {
          ...first,
          id: i === 0 ? first.id : unused + i - 1,
          name: spanName(starts, i),
          basket: true,
          start,
          version,
        },
  );
  return baskets.reduce(
    (changed, set) => withLeafWeights(changed, set, new Float64Array(treeOf(changed, set).size).fill(1)),
    { ...document, weightSets: baskets },
  );
}
