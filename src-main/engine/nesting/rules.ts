import { type Problem, Refusal } from "../../contract/problem";

/** A parent's name, or a run of positions counted from 1. */
export type ParentChoice = { name: string } | { first: number; last: number };

export interface NestingRule {
  text: string;
  /** Counted from 1. */
  number: number;
  parents: "every" | "remaining" | ParentChoice[];
  /** A count, or labels. */
  children: number | string[];
}

interface Item {
  text: string;
  quoted: boolean;
}

const ITEM = /\s*(?:"((?:[^"]|"")*)"\s*|((?:[^,~"\s][^,~]*)?))(,|~|$)/gy;

/** Splits a rule at `~` and at commas. Quotation marks protect either, and keep a name from being a count or position. */
function sidesOf(text: string): Item[][] {
  const sides: Item[][] = [[]];
  for (const [, quoted, plain, end] of text.matchAll(ITEM)) {
    sides[sides.length - 1].push({ text: quoted?.replaceAll('""', '"') ?? plain.trim(), quoted: quoted !== undefined });
    if (end === "") return sides;
    if (end === "~") sides.push([]);
  }
  throw new Refusal("A quotation mark is not closed, or text follows the closing one.");
}

function readParents(items: Item[]): NestingRule["parents"] {
  if (items.length === 1 && !items[0].quoted && items[0].text === ".") return "remaining";
  return items.map(({ text, quoted }) => {
    if (text === "")
      throw new Refusal("A parent is missing before the ~. Give names, positions such as #1:3, or a point.");
    const run = quoted ? null : /^#\s*(\d+)(?:\s*:\s*#?(\d+))?$/.exec(text);
    if (!run) return { name: text };
    const [first, last] = [Number(run[1]), Number(run[2] ?? run[1])];
    if (first < 1 || last < first) throw new Refusal(`${text} is no run of positions. They count upwards from #1.`);
    return { first, last };
  });
}

function readChildren(items: Item[]): NestingRule["children"] {
  if (items.some(({ text }) => text === ""))
    throw new Refusal("A child is missing. Give a count, or labels between commas.");
  const [{ text, quoted }] = items;
  if (items.length === 1 && !quoted && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) {
    const count = Number(text);
    if (count < 0 || count !== Math.floor(count))
      throw new Refusal(
        `A count is a whole number, and ${text} is not. To use it as a label, put it in quotation marks.`,
      );
    return count;
  }
  const labels = new Set<string>();
  for (const item of items) {
    if (labels.has(item.text)) throw new Refusal(`The label ${item.text} is there twice.`);
    labels.add(item.text);
  }
  return [...labels];
}

export function ruleProblem({ number, text }: Pick<NestingRule, "number" | "text">, cause: string): Problem {
  return { message: `Rule ${number} (${text.length > 60 ? `${text.slice(0, 60)}…` : text}): ${cause}` };
}

/** Reads rules of the form `parents ~ children`, passing over blank ones. Every faulty rule is named. */
export function parseRules(texts: readonly string[]): NestingRule[] {
  const problems: Problem[] = [];
  const rules = texts.flatMap((typed, i): NestingRule[] => {
    const rule = { text: typed.trim(), number: i + 1 };
    if (rule.text === "") return [];
    try {
      const sides = sidesOf(rule.text);
      if (sides.length > 2) throw new Refusal("It has more than one ~. Put a name that holds one in quotation marks.");
      const parents = sides.length === 1 ? "every" : readParents(sides[0]);
      return [{ ...rule, parents, children: readChildren(sides[sides.length - 1]) }];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(ruleProblem(rule, error.message));
      return [];
    }
  });
  if (problems.length > 0) throw new Refusal(problems);
  if (rules.length === 0) throw new Refusal("Give at least one rule, such as 3, or: AU, NZ ~ urban, rural.");
  return rules;
}
