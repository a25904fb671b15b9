import { namesTotal } from "../detect/names";
import type { Plan } from "../detect/plan";
import type { Forest } from "./forest";

const rounded = (weight: number): number => Number(weight.toPrecision(12));

/** Leaves named "Subtotal" or "Total food" whose weight is the sum of the other leaves in their group. */
function subtotalsIn({ codes, labels, parents }: Forest, weights: Float64Array, groups: Set<number>): number[] {
  const nameOf = (node: number): string => (labels[node] || codes[node]).toLowerCase();
  const named = parents.flatMap((parent, node) => {
    if (parent < 0 || !/total/i.test(labels[node] || codes[node]) || groups.has(node)) return [];
    const rest = nameOf(node)
      .replace(/(?:sub-? ?)?total[:,]?/, "")
      .trim();
    return rest === "" || rest === nameOf(parent) ? node : [];
  });
  if (named.length === 0) return [];
  const sums = new Float64Array(codes.length);
  parents.forEach((parent, node) => parent >= 0 && (sums[parent] += weights[node] || 0));
  return named.filter((node) => Math.abs(sums[parents[node]] - 2 * weights[node]) < 0.002 * weights[node]);
}

/**
 * A row of totals that nothing hangs under would count as a leaf, and double the weights. One that adds up the rest
 * becomes their parent, or is dropped where it only closes the table. Changes `forest.parents`, and gives the dropped nodes.
 */
export function settleTotalRows({ findings, roles }: Plan, forest: Forest, weights: Float64Array): Set<number> {
  const { codes, labels, parents, lines } = forest;
  const dropped = new Set<number>();
  const groups = new Set(parents);
  const drop = (node: number): void => {
    dropped.add(node);
    findings.skip(
      { line: lines[node], cells: [labels[node] || codes[node], String(weights[node])] },
      "a total of other rows",
    );
  };

  // A pivot table closes each group with a row such as "Food Total".
  let nodeOf: Map<string, number> | undefined;
  codes.forEach((code, node) => {
    if (groups.has(node) || !/ (?:sub)?total$|(?:^|\/)total /i.test(code)) return;
    nodeOf ??= new Map(codes.map((other, at) => [other, at]));
    const group = nodeOf.get(code.replace(/ (?:sub)?total$|(?<=^|\/)total /i, ""));
    if (group === undefined || !groups.has(group) || parents[group] !== parents[node]) return;
    if (Number.isNaN(weights[group])) weights[group] = weights[node];
    drop(node);
  });

  const linked = roles.includes("parent");
  if (!linked) subtotalsIn(forest, weights, groups).forEach(drop);

  const last = codes.length - 1;
  // A list sorted by code can have its total anywhere, and a total is the heaviest row.
  const heaviest = weights.reduce((most, weight, node) => (weight > (weights[most] || 0) ? node : most), 0);
  for (const node of new Set([last, 0, heaviest])) {
    const named = namesTotal(codes[node]) || namesTotal(labels[node]) || /^[A-Z]*0+$/.test(codes[node]);
    if (!named || groups.has(node) || parents[node] >= 0 || codes.length < 3 || !(weights[node] > 0)) continue;
    const sum = weights.reduce(
      (total, weight, other) =>
        other === node || groups.has(other) || dropped.has(other) ? total : total + (weight || 0),
      0,
    );
    const addsUp = Math.abs(sum - weights[node]) <= 0.005 * sum;
    const closes = node === last && /^(?:grand )?total:?$|^sum$/i.test(codes[node]);
    // A stale total is near the sum, or is the round number that the weights were meant to reach.
    const couldBeTotal =
      weights[node] >= 0.75 * sum || ([1, 100, 1000].includes(weights[node]) && weights[node] >= sum / 2);
    if (closes && !couldBeTotal)
      findings.note(`Its weight is far below the others' sum of ${rounded(sum)}, so it is read as a leaf.`, {
        line: lines[node],
        code: codes[node],
      });
    else if (closes) {
      drop(node);
      if (!addsUp)
        findings.note(`The total is given as ${weights[node]}, but the weights add up to ${rounded(sum)}.`, {
          line: lines[node],
        });
    } else if (
      addsUp &&
      (node === 0 || node === last) &&
      (!linked || namesTotal(codes[node]) || namesTotal(labels[node]))
    ) {
      parents.forEach((parent, other) => (parents[other] = parent < 0 && other !== node ? node : parent));
      groups.add(node);
      findings.note("Its weight is the sum of all the others, so it is read as their parent.", {
        line: lines[node],
        code: codes[node],
      });
    } else if (!linked && weights.every((weight, other) => other === node || !(weight > weights[node])))
      findings.note(
        addsUp
          ? "It looks like the total of the others, but stands among them, so it is read as a leaf. If it is their parent, move it to the top."
          : `It looks like a total, but the others add up to ${rounded(sum)} and not ${weights[node]}, so it is read as a leaf beside them. Check for missing rows, or special aggregates that count twice.`,
        { line: lines[node], code: codes[node] },
      );
  }
  return dropped;
}
