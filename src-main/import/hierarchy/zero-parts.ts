import type { Plan } from "../detect/plan";
import type { Listing } from "../read/listing";
import { sumTestFor } from "../read/rounded-sums";

/** A slip in a weight or two does not refute the rule. */
const LEAST_AGREEING = 0.75;

/**
 * In a code that is split over columns, 1 | 0 | 0 may be the row of group 1 itself. Zero is a part like any other in some
 * classifications, so the weights must show it. Blanks those zeros, and says whether it did.
 */
export function blankZeroParts({ findings }: Plan, { entries, weights: [main] }: Listing): boolean {
  const { levels } = entries;
  const isZero = (part: string): boolean => /^0+$/.test(part);
  if (!main || levels.length < 2 || !levels.at(-1)!.some(isZero)) return false;
  const paths = entries.lines.map((_, entry) => {
    const parts = levels.map((level) => level[entry]);
    return parts.slice(
      0,
      Math.max(
        0,
        parts.findLastIndex((part) => !isZero(part)),
      ) + 1,
    );
  });
  const below = new Map<string, { sum: number; count: number }>();
  paths.forEach((path, entry) => {
    const key = path.slice(0, -1).join("\n");
    const { sum, count } = below.get(key) ?? { sum: 0, count: 0 };
    below.set(key, { sum: sum + (main.weights[entry] || 0), count: count + 1 });
  });
  const addsUp = sumTestFor(main.weights);
  const agreements = paths.flatMap((path, entry) => {
    const [parts, weight] = [below.get(path.join("\n")), main.weights[entry]];
    return parts ? Number.isNaN(weight) || addsUp(parts.sum, weight, parts.count) : [];
  });
  if (agreements.filter(Boolean).length < Math.max(2, LEAST_AGREEING * agreements.length)) return false;
  entries.levels = levels.map((_, level) => paths.map((path) => path[level] ?? ""));
  findings.note("A code whose last parts are 0 is read as the row of its group.");
  return true;
}
