import { mostlyStandAlone } from "../../hierarchy/prefixes";
import { leavesTreeToCodes } from "../plan";
import { type Check, DOUBT } from "../trial";

/** Published weights are rounded, so their sums are a little off. */
const TOLERANCE = 0.01;

/** A good reading has children that add up to the weights, and so to the totals, that the file states for their groups. */
export const sums: Check = ({ plan, contents: { classification: tree } }) => {
  if (!tree?.weights) return [];
  const { parents, weights } = tree;
  const below = new Float64Array(parents.length);
  let [stated, off] = [0, 0];
  for (let at = parents.length - 1; at >= 0; at--) {
    if (below[at] > 0 && weights[at] > 0) {
      stated++;
      if (Math.abs(below[at] - weights[at]) > TOLERANCE * weights[at]) off++;
    }
    if (parents[at] >= 0) below[parents[at]] += weights[at] || below[at];
  }
  if (stated === 0) return [];
  // Sums that hold are strong evidence, enough to answer a doubt about the shape.
  if (off === 0) return [{ doubt: -DOUBT.clear, words: "Every weight stated for a group is the sum of its parts." }];
  const words = `The parts of ${off} of the ${stated} groups with a stated weight do not add up to it.`;
  // A stated tree may have wrong weights. One that only the codes suggest is refuted by them.
  const refuted = leavesTreeToCodes(plan) && mostlyStandAlone(parents) && stated > 2 && off >= stated * 0.9;
  return [{ doubt: refuted ? DOUBT.clear : (DOUBT.slight * off) / stated, words }];
};
