import { checkLimit } from "../../contract/limits";
import type { Findings } from "../findings";
import type { Entries } from "../read/entries";
import type { Forest } from "./forest";

export interface PathPart {
  name: string;
  label: string;
}

/** An entry's levels from the top down, without those left blank. */
export function levelSteps({ levels, levelLabels }: Entries, entry: number): PathPart[] {
  const steps: PathPart[] = [];
  for (let level = 0; level < levels.length; level++)
    if (levels[level][entry] !== "")
      steps.push({ name: levels[level][entry], label: levelLabels[level]?.[entry] ?? "" });
  return steps;
}

const named = (names: string[]): PathPart[] => names.map((name) => ({ name, label: "" }));

/** 0221 cut at widths 2, 1, 1 gives 02, 022 and 0221. Null where the code ends between two cuts. */
export function cutSteps(code: string, widths: number[]): PathPart[] | null {
  const names: string[] = [];
  let end = 0;
  while (end < code.length && names.length <= 200)
    names.push(code.slice(0, (end += Math.max(1, widths[names.length] ?? widths.at(-1) ?? 1))));
  return end === code.length ? named(names) : null;
}

/** 01.1.2 split at its points gives 01, 01.1 and 01.1.2. */
export function splitSteps(code: string, mark: string): PathPart[] {
  const names: string[] = [];
  for (
    let end = mark ? code.indexOf(mark, 1) : -1;
    end > 0 && end + mark.length < code.length && names.length < 200;
    end = code.indexOf(mark, end + mark.length)
  )
    names.push(code.slice(0, end));
  return named([...names, code]);
}

export interface PathOptions {
  stepsOf: (entry: number) => PathPart[];
  qualify: boolean;
  /** The code that an entry gives to the end of its path, or "". */
  ownCode: (entry: number) => string;
}

/** Makes a node for every step of every path. A node's code is its own, its name, or with `qualify` its whole path. */
export function pathForest(entries: Entries, { stepsOf, qualify, ownCode }: PathOptions, findings: Findings): Forest {
  const forest: Forest = { codes: [], labels: [], parents: [], lines: [], nodeOf: [] };
  const { codes, labels, parents, lines } = forest;
  const names: string[] = [];
  // Most names are met under one parent only, so a name alone is tried before the name with its parent.
  const byName = new Map<string, number>();
  const byPath = new Map<string, number>();
  const lastPath: number[] = [];
  const find = (name: string, parent: number): number | undefined =>
    parents[byName.get(name)!] === parent ? byName.get(name) : byPath.get(`${parent} ${name}`);
  const shortened: number[] = [];
  entries.lines.forEach((line, entry) => {
    let node = -1;
    let depth = 0;
    let repeated = false;
    for (const { name, label } of stepsOf(entry)) {
      // A short branch is often padded by repeating its last name.
      repeated = !qualify && node >= 0 && names[node] === name && ownCode(entry) === "";
      if (repeated) continue;
      const first = names[lastPath[depth]] === name ? lastPath[depth] : byName.get(name);
      let child = first === undefined || parents[first] === node ? first : find(name, node);
      if (child === undefined) {
        child = names.push(name) - 1;
        if (first === undefined) byName.set(name, child);
        else byPath.set(`${node} ${name}`, child);
        checkLimit("nodes", names.length, findings.file);
        codes.push(qualify && node >= 0 ? `${codes[node]}/${name}` : name);
        labels.push(label || (qualify || !/\d/.test(name) ? name : ""));
        parents.push(node);
        lines.push(line);
      } else if (label !== "" && labels[child] === "") labels[child] = label;
      node = lastPath[depth++] = child;
    }
    if (repeated) shortened.push(entry);
    forest.nodeOf.push(node);
  });
  forest.nodeOf.forEach((node, entry) => {
    if (ownCode(entry) !== "") [codes[node], labels[node]] = [ownCode(entry), labels[node] || names[node]];
    if (entries.labels[entry]) labels[node] = entries.labels[entry];
  });

  const firsts = new Map<string, number>();
  const mayClash = byPath.size > 0 || codes.some((code, node) => code !== names[node]);
  const clashes = (mayClash ? codes : []).flatMap((code, node) => {
    const first = firsts.get(code);
    if (first === undefined) firsts.set(code, node);
    return first === undefined ? [] : { node, first };
  });
  const under = (node: number): string => (parents[node] < 0 ? "at the top" : `under ${codes[parents[node]]}`);
  for (const { node, first } of clashes)
    findings.problem(`It stands ${under(node)} here, and ${under(first)} on line ${lines[first]}.`, {
      line: lines[node],
      code: codes[node],
    });
  const groups = new Set(shortened.length > 0 ? parents : []);
  const ownChildren = shortened.filter((entry) => groups.has(forest.nodeOf[entry]));
  for (const entry of ownChildren)
    findings.problem("It is the name of a group, and of one of that group's parts.", {
      line: entries.lines[entry],
      code: codes[forest.nodeOf[entry]],
    });
  if (!qualify && ownChildren.length + clashes.filter(({ node }) => codes[node] === names[node]).length > 0)
    findings.ask({
      setting: "qualify",
      message:
        "Some names stand under more than one parent. If they are different things, qualify each name by its path.",
      choices: [{ label: "Make each code its whole path", fix: { qualify: true } }],
    });
  return forest;
}
