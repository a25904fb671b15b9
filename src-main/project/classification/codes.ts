import { type Problem, Refusal } from "../../contract/problem";
import { childrenOf } from "../../engine/hierarchy";
import type { Document } from "../document";
import { nameOf, positionsByCode, type Tree, treeOf, versionOf } from "../tree";
import { withVersion } from "./nodes";
import { codesWithData } from "./series";

const MOST_NAMED = 20;

/** Only this many of a code's last digits are counted on, so that the number stays exact. */
const MOST_DIGITS = 9;

/** A run of codes: a stem, and a number of at least some width. */
interface Run {
  stem: string;
  width: number;
  last: number;
}

function runOf(code: string, stem = ""): Run | null {
  if (!code.startsWith(stem)) return null;
  let start = code.length;
  while (start > Math.max(stem.length, code.length - MOST_DIGITS) && /\d/.test(code[start - 1])) start--;
  return start < code.length
    ? { stem: code.slice(0, start), width: code.length - start, last: Number(code.slice(start)) }
    : null;
}

/** The highest code of the run that most of the codes belong to, or of the shorter stem where two tie. */
function commonestRun(codes: string[], stem: string): Run | null {
  const byStem = new Map<string, { run: Run; count: number }>();
  for (const code of codes) {
    const run = runOf(code, stem);
    if (!run) continue;
    const known = byStem.get(run.stem) ?? { run, count: 0 };
    byStem.set(run.stem, { run: run.last > known.run.last ? run : known.run, count: known.count + 1 });
  }
  return (
    [...byStem.values()].sort((a, b) => b.count - a.count || a.run.stem.length - b.run.stem.length)[0]?.run ?? null
  );
}

/**
 * Makes codes in the manner of those around them: after `01.1.9` comes `01.1.10`, and a first child is numbered as its
 * cousins are. It passes over codes that have data, so a new leaf never takes up the series of a deleted one.
 * `unfitting` are the positions of codes that are being replaced. They are not taken as a pattern, and each new code then
 * begins with its parent's.
 */
export function codeMaker(
  document: Document,
  unfitting?: ReadonlySet<number>,
): (parentAt: number, parentCode?: string) => string {
  const tree = treeOf(document);
  const [inTree, withData, made] = [positionsByCode(tree), codesWithData(document.sources), new Set<string>()];
  const runs = new Map<number, Run>();
  const firstAtDepth = new Map<number, Run | null>();

  function startRun(parentAt: number, parentCode: string): Run {
    const siblings = childrenOf(tree, parentAt).flatMap((at) => (unfitting?.has(at) ? [] : tree.codes[at]));
    const followed = commonestRun(siblings, parentCode) ?? (unfitting ? null : commonestRun(siblings, ""));
    if (followed || parentAt < 0) return followed ?? { stem: "", width: 1, last: 0 };
    const depth = tree.depth[parentAt] + 1;
    if (!firstAtDepth.has(depth)) firstAtDepth.set(depth, suffixAtDepth(tree, depth));
    const { stem, width } = firstAtDepth.get(depth) ?? { stem: ".", width: 1 };
    return { stem: parentCode + stem, width, last: 0 };
  }

  return (parentAt, parentCode = tree.codes[parentAt] ?? "") => {
    const run = runs.get(parentAt) ?? startRun(parentAt, parentCode);
    runs.set(parentAt, run);
    let code: string;
    do code = run.stem + String(++run.last).padStart(run.width, "0");
    while (inTree.has(code) || withData.has(code) || made.has(code));
    made.add(code);
    return code;
  };
}

/** What a code at this depth adds to its parent's, or else one at the nearest depth above. */
function suffixAtDepth(tree: Tree, depth: number): Run | null {
  let found: { run: Run; depth: number } | null = null;
  for (let at = 0; at < tree.size && found?.depth !== depth; at++) {
    if (tree.depth[at] > depth || tree.depth[at] <= (found?.depth ?? 0)) continue;
    const above = tree.codes[tree.parent[at]];
    const run = tree.codes[at].startsWith(above) ? runOf(tree.codes[at].slice(above.length)) : null;
    if (run) found = { run, depth: tree.depth[at] };
  }
  return found?.run ?? null;
}

/** Refuses codes that are blank, repeat each other, or belong to a node that is not `givingUp` its own. */
export function checkCodes(tree: Tree, codes: Iterable<string>, givingUp: (id: number) => boolean = () => false): void {
  const owners = positionsByCode(tree);
  const seen = new Set<string>();
  const problems: Problem[] = [];
  for (const code of codes) {
    const owner = owners.get(code);
    if (code === "") problems.push({ message: "A code cannot be blank." });
    else if (seen.has(code)) problems.push({ code, message: "Two rows would have this code. Each needs its own." });
    else if (owner !== undefined && !givingUp(tree.ids[owner]))
      problems.push({ message: `That code is taken by ${nameOf(tree, owner)}.`, node: tree.ids[owner] });
    seen.add(code);
    if (problems.length === MOST_NAMED) break;
  }
  if (problems.length > 0) throw new Refusal(problems);
}

/** Recodes nodes all at once, so that two can swap. */
export function withCodes(document: Document, codeOf: ReadonlyMap<number, string>): Document {
  if (codeOf.size === 0) return document;
  checkCodes(treeOf(document), codeOf.values(), (id) => codeOf.has(id));
  const codes = versionOf(document).codes.slice();
  for (const [id, code] of codeOf) codes[id] = code;
  return withVersion(document, { codes });
}
