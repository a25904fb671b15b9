import { checkLimit } from "../../contract/limits";
import type { Problem } from "../../contract/problem";
import { type NestingRule, ruleProblem } from "./rules";

/** How counted children are labelled. */
export interface Numbering {
  prefix: string;
  suffix: string;
  /** The least width of a number; "auto" is that of the widest. Null for no padding. */
  leadingZeros: "auto" | number | null;
  /** Numbers run on across parents, rather than start at 1 under each. */
  distinct: boolean;
}

export interface Nesting {
  /** How many children each parent gets, in position order. */
  counts: number[];
  total: number;
  labelOf(parent: number, child: number): string;
  /** Names and positions that match no parent. */
  notes: Problem[];
}

/** For each parent, the right side of the last rule that matches it. */
function matchRules(
  parentCount: number,
  named: (name: string) => readonly number[],
  rules: NestingRule[],
  notes: Problem[],
): (NestingRule["children"] | undefined)[] {
  const matched = Array.from<NestingRule["children"] | undefined>({ length: parentCount });
  const remaining = new Uint8Array(parentCount).fill(1);
  for (const rule of rules) {
    const give = (parent: number): void => {
      matched[parent] = rule.children;
      remaining[parent] = 0;
    };
    if (typeof rule.parents === "string") {
      for (let parent = 0; parent < parentCount; parent++)
        if (rule.parents === "every" || remaining[parent]) give(parent);
      continue;
    }
    for (const choice of rule.parents) {
      if ("name" in choice) {
        const parents = named(choice.name);
        if (parents.length === 0) notes.push(ruleProblem(rule, `No parent is called ${choice.name}.`));
        parents.forEach(give);
      } else {
        if (choice.last > parentCount)
          notes.push(ruleProblem(rule, `There is no parent #${choice.last}: the last is #${parentCount}.`));
        for (let parent = choice.first - 1; parent < Math.min(choice.last, parentCount); parent++) give(parent);
      }
    }
  }
  return matched;
}

/** Gives each parent its children. `named` lists the positions, from 0, of the parents that go by a name. */
export function nest(
  parentCount: number,
  named: (name: string) => readonly number[],
  rules: NestingRule[],
  { prefix, suffix, leadingZeros, distinct }: Numbering,
): Nesting {
  const notes: Problem[] = [];
  const matched = matchRules(parentCount, named, rules, notes);
  const counts = matched.map((children = 0) => (typeof children === "number" ? children : children.length));
  const total = counts.reduce((sum, count) => sum + count, 0);
  checkLimit("generatedChildren", total);

  let highest = 0;
  const numbersBefore = matched.map((children) => {
    const before = distinct ? highest : 0;
    if (typeof children === "number") highest = Math.max(highest, before + children);
    return before;
  });
  const width =
    leadingZeros === null ? 0 : Math.max(String(highest).length, leadingZeros === "auto" ? 0 : leadingZeros);
  function labelOf(parent: number, child: number): string {
    const children = matched[parent];
    if (Array.isArray(children)) return children[child];
    return prefix + String(numbersBefore[parent] + child + 1).padStart(width, "0") + suffix;
  }
  return { counts, total, labelOf, notes };
}
