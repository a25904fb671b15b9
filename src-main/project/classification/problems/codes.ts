import { remember, rememberWeakly } from "../../../engine/remember";
import type { Document, Version, WeightSet } from "../../document";
import type { Change } from "../../store";
import { findPosition, nameOf, positionsByCode, type Tree, treeOf, treeOfVersion, versionOf } from "../../tree";
import { codeMaker, withCodes } from "../codes";
import { CROSS_MARK } from "../dimensions";
import { freeCode } from "../free-code";
import { asOfSet, fromBasketOn } from "../reach";
import { codesWithData } from "../series";
import { checkOf, placeOf } from "./check";
import { codeFits } from "./code-fit";
import type { KnownCodes } from "./known-codes";

function recodedFrom(document: Document, { id }: WeightSet, codes: (readonly [node: number, code: string])[]): Change {
  return fromBasketOn(document, { weightSet: id }, (scope) => {
    const own = codes.filter(([node]) => findPosition(treeOf(scope), node) >= 0);
    return { document: withCodes(scope, new Map(own)), summary: "" };
  });
}

/** A spreadsheet's lookup takes codes that differ only in letter case or spaces for one. */
const lookupKey = (code: string): string => code.replace(/\s/g, "").toLowerCase();

/** The sets of ids whose codes look alike, deleted nodes included. Codes by id last through a move or a deletion. */
const lookalikesIn = rememberWeakly((codesById: string[]): number[][] => {
  const firsts = new Map<string, number>();
  const byFirst = new Map<number, number[]>();
  codesById.forEach((code, id) => {
    const key = lookupKey(code);
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, id);
    else if (!byFirst.get(first)?.push(id)) byFirst.set(first, [first, id]);
  });
  return [...byFirst.values()];
});

/** The position of each node whose code an earlier node has, and of that one. */
const repeatsIn = rememberWeakly((version: Version) => {
  const tree = treeOfVersion(version);
  const repeats = lookalikesIn(version.codes).flatMap((ids) => {
    const positions = ids.map((id) => findPosition(tree, id)).filter((at) => at >= 0);
    const [first, ...later] = positions.sort((a, b) => a - b);
    return later.map((at) => ({ at, first }));
  });
  return repeats.sort((a, b) => a.at - b.at);
});

export const repeatedCodes = checkOf({
  kind: "repeatedCode",
  title: "Repeated codes",
  find: ({ document, set }) => repeatsIn(versionOf(document, set)),
  describe: ({ tree }, { at, first }) => ({
    ...placeOf(tree, at),
    message: `${nameOf(tree, first)} has the same code${tree.codes[at] === tree.codes[first] ? "" : ", but for letter case or spaces"}.`,
  }),
  fixes: [
    {
      id: "number",
      title: "Number it",
      apply({ document, tree, set }, found) {
        const taken = new Set([...tree.codes, ...codesWithData(document.sources)].map(lookupKey));
        const recoded = found.map(({ at }) => {
          const code = freeCode(tree.codes[at], (other) => taken.has(lookupKey(other)));
          taken.add(lookupKey(code));
          return [tree.ids[at], code] as const;
        });
        return recodedFrom(document, set, recoded);
      },
    },
  ],
});

/**
 * A code that does not fit is a fault only in a level where at least half do. The parts of a crossed code may stand in
 * any order.
 */
const unfittingIn = remember((codes: readonly string[], parent: Int32Array, depth: Int32Array, known: KnownCodes) => {
  // By depth: how many more codes fit than do not.
  const balance: number[] = [];
  const found: number[] = [];
  for (let at = 0; at < codes.length; at++) {
    if (parent[at] < 0) continue;
    const [code, above] = [codes[at], codes[parent[at]]];
    const fits = codeFits(code, above) && !namesOtherParent(code, above, known);
    if (!fits && code.includes(CROSS_MARK) && sharesPart(code, above)) continue;
    balance[depth[at]] = (balance[depth[at]] ?? 0) + (fits ? 1 : -1);
    if (!fits) found.push(at);
  }
  return found.filter((at) => balance[depth[at]] >= 0);
});

const unfittingCodes = (tree: Tree): number[] =>
  unfittingIn(tree.codes, tree.parent, tree.depth, positionsByCode(tree));

/** `1.1.3` begins with `1`, but where there is a `1.1` it says that it belongs there. */
function namesOtherParent(code: string, parent: string, known: KnownCodes): boolean {
  const second = code.indexOf(".", parent.length + 1);
  return second >= 0 && known.has(code.slice(0, second));
}

function sharesPart(code: string, parent: string): boolean {
  const parts = code.split(CROSS_MARK);
  return parent.split(CROSS_MARK).every((above) => parts.some((part) => codeFits(part, above)));
}

export const codesThatDoNotFit = checkOf({
  kind: "misfitCode",
  title: "Codes that do not fit their parent's",
  find: ({ tree }) => unfittingCodes(tree),
  describe: ({ tree }, at) => ({
    ...placeOf(tree, at),
    message: `It is under ${nameOf(tree, tree.parent[at])}, but its code does not follow from that one, as most at this level do.`,
  }),
  fixes: [
    {
      id: "recode",
      title: "Recode to fit",
      // The codes under it that began with its old code begin with the new one.
      apply({ document, tree, set }, found) {
        const nextCode = codeMaker(asOfSet(document, set.id), new Set(unfittingCodes(tree)));
        const chosen = new Set(found);
        const codes = new Map<number, string>();
        const made = new Set<string>();
        const taken = (code: string): boolean => made.has(code) || positionsByCode(tree).has(code);
        tree.parent.forEach((parent, at) => {
          const [old, above] = [tree.codes[parent], codes.get(tree.ids[parent])];
          let code: string;
          if (chosen.has(at)) code = nextCode(parent, above);
          else if (above !== undefined && tree.codes[at].startsWith(old))
            code = above + tree.codes[at].slice(old.length);
          else return;
          while (taken(code)) code = nextCode(parent, above);
          made.add(code);
          codes.set(tree.ids[at], code);
        });
        return recodedFrom(document, set, [...codes]);
      },
    },
  ],
});
