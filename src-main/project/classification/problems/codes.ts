import type { Document, WeightSet } from "../../document";
import { remember } from "../../remember";
import type { Change } from "../../store";
import { findPosition, nameOf, positionsByCode, treeOf } from "../../tree";
import { codeMaker, withCodes } from "../codes";
import { CROSS_MARK } from "../dimensions";
import { freeCode } from "../free-code";
import { asOfSet, fromBasketOn } from "../reach";
import { codesWithData } from "../series";
import { checkOf, placeOf } from "./check";
import { codeFits } from "./code-fit";
import { type CodeTally, codeTallyOf, folded } from "./code-tally";

function recodedFrom(document: Document, { id }: WeightSet, codes: (readonly [node: number, code: string])[]): Change {
  return fromBasketOn(document, { weightSet: id }, (scope) => {
    const own = codes.filter(([node]) => findPosition(treeOf(scope), node) >= 0);
    return { document: withCodes(scope, new Map(own)), summary: "" };
  });
}

const repeats = remember((codes: readonly string[]) => {
  const firsts = new Map<string, number>();
  const found: { at: number; first: number }[] = [];
  codes.forEach((code, at) => {
    const key = folded(code);
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, at);
    else found.push({ at, first });
  });
  return found;
});

export const repeatedCodes = checkOf({
  kind: "repeatedCode",
  title: "Repeated codes",
  find: ({ document, tree, set }) => (codeTallyOf(document, set).folded.size < tree.size ? repeats(tree.codes) : []),
  describe: ({ tree }, { at, first }) => ({
    ...placeOf(tree, at),
    message: `${nameOf(tree, first)} has the same code${tree.codes[at] === tree.codes[first] ? "" : ", but for letter case or spaces"}.`,
  }),
  fixes: [
    {
      id: "number",
      title: "Number it",
      apply({ document, tree, set }, found) {
        const taken = new Set([...tree.codes, ...codesWithData(document.sources)].map(folded));
        const recoded = found.map(({ at }) => {
          const code = freeCode(tree.codes[at], (other) => taken.has(folded(other)));
          taken.add(folded(code));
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
const misfits = remember((codes: readonly string[], parent: Int32Array, depth: Int32Array, tally: CodeTally) => {
  const balance: number[] = [];
  const found: number[] = [];
  for (let at = 0; at < codes.length; at++) {
    if (parent[at] < 0) continue;
    const [code, above] = [codes[at], codes[parent[at]]];
    const fits = codeFits(code, above) && !namesOtherParent(code, above, tally);
    if (!fits && code.includes(CROSS_MARK) && sharesPart(code, above)) continue;
    balance[depth[at]] = (balance[depth[at]] ?? 0) + (fits ? 1 : -1);
    if (!fits) found.push(at);
  }
  return found.filter((at) => balance[depth[at]] >= 0);
});

/** `1.1.3` begins with `1`, but where there is a `1.1` it says that it belongs there. */
function namesOtherParent(code: string, parent: string, { exact }: CodeTally): boolean {
  const second = code.indexOf(".", parent.length + 1);
  return second >= 0 && exact.has(code.slice(0, second));
}

function sharesPart(code: string, parent: string): boolean {
  const parts = code.split(CROSS_MARK);
  return parent.split(CROSS_MARK).every((above) => parts.some((part) => codeFits(part, above)));
}

export const misfitCodes = checkOf({
  kind: "misfitCode",
  title: "Codes that do not fit their parent's",
  find: ({ document, tree, set }) => misfits(tree.codes, tree.parent, tree.depth, codeTallyOf(document, set)),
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
        const nextCode = codeMaker(
          asOfSet(document, set.id),
          new Set(misfits(tree.codes, tree.parent, tree.depth, codeTallyOf(document, set))),
        );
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
