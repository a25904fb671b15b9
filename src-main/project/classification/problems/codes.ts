import { remember } from "../../remember";
import { nameOf, positionsByCode } from "../../tree";
import { codeMaker, withCodes } from "../codes";
import { CROSS_MARK } from "../dimensions";
import { freeCode } from "../free-code";
import { codesWithData } from "../series";
import { checkOf, placeOf } from "./check";
import { codeFits } from "./code-fit";

const folded = (code: string): string => code.replace(/\s/g, "").toLowerCase();

/** Codes that differ only in letter case or spaces count too, since a spreadsheet's lookup takes them for one. */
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
  find: ({ tree }) => repeats(tree.codes),
  describe: ({ tree }, { at, first }) => ({
    ...placeOf(tree, at),
    message: `${nameOf(tree, first)} has the same code${tree.codes[at] === tree.codes[first] ? "" : ", but for letter case or spaces"}.`,
  }),
  fixes: [
    {
      id: "number",
      title: "Number it",
      apply({ document, tree }, found) {
        const taken = new Set([...tree.codes, ...codesWithData(document.sources)].map(folded));
        const recoded = found.map(({ at }) => {
          const code = freeCode(tree.codes[at], (other) => taken.has(folded(other)));
          taken.add(folded(code));
          return [tree.ids[at], code] as const;
        });
        return withCodes(document, new Map(recoded));
      },
    },
  ],
});

/**
 * A code that does not fit is a fault only in a level where at least half do. The parts of a crossed code may stand in
 * any order.
 */
const misfits = remember((codes: readonly string[], parent: Int32Array, depth: Int32Array) => {
  const balance: number[] = [];
  const found: number[] = [];
  for (let at = 0; at < codes.length; at++) {
    if (parent[at] < 0) continue;
    const [code, above] = [codes[at], codes[parent[at]]];
    const fits = codeFits(code, above);
    if (!fits && code.includes(CROSS_MARK) && sharesPart(code, above)) continue;
    balance[depth[at]] = (balance[depth[at]] ?? 0) + (fits ? 1 : -1);
    if (!fits) found.push(at);
  }
  return found.filter((at) => balance[depth[at]] >= 0);
});

function sharesPart(code: string, parent: string): boolean {
  const parts = code.split(CROSS_MARK);
  return parent.split(CROSS_MARK).every((above) => parts.some((part) => codeFits(part, above)));
}

export const misfitCodes = checkOf({
  kind: "misfitCode",
  title: "Codes that do not fit their parent's",
  find: ({ tree }) => misfits(tree.codes, tree.parent, tree.depth),
  describe: ({ tree }, at) => ({
    ...placeOf(tree, at),
    message: `It is under ${nameOf(tree, tree.parent[at])}, and codes at this level begin with their parent's.`,
  }),
  fixes: [
    {
      id: "recode",
      title: "Recode to fit",
      // The codes under it that began with its old code begin with the new one.
      apply({ document, tree }, found) {
        const nextCode = codeMaker(document, true);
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
        return withCodes(document, codes);
      },
    },
  ],
});
