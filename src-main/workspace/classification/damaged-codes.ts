import { remember } from "../../engine/remember";
import { findDamagedCodes } from "../../import/damaged-codes";
import { checkOf, placeOf } from "../../project/classification/problems/check";
import { type KnownCodes, knownCodesOf } from "../../project/classification/problems/known-codes";
import { unmatchedData } from "../../project/classification/problems/data";
import type { Source } from "../../project/document";
import { rowsByCode } from "../../project/indexes/feeds";
import { allNodesOf, positionsByCode } from "../../project/tree";

const repairsOf = remember((sources: readonly Source[], known: KnownCodes) => {
  const unmatched = unmatchedData(sources, known);
  return [...new Set(unmatched.map(({ source }) => source))].flatMap((source) => {
    const rows = rowsByCode(source.data);
    const codes = unmatched.filter((one) => one.source === source).map(({ code }) => code);
    const free = [...known.keys()].filter((code) => !rows.has(code));
    return findDamagedCodes(codes, free)?.repairs.map((repair) => ({ source, ...repair })) ?? [];
  });
});

/** This check stands apart from the others because it is the importer that knows what spreadsheets do to codes. */
export const damagedCodes = checkOf({
  kind: "damagedCode",
  title: "Codes that a spreadsheet has damaged",
  find: ({ document }) => repairsOf(document.sources, knownCodesOf(document)),
  describe: ({ document }, { source, from, to, cause }) => ({
    place: to,
    ...(positionsByCode(allNodesOf(document)).has(to) &&
      placeOf(allNodesOf(document), positionsByCode(allNodesOf(document)).get(to)!)),
    key: `${source.id} ${from}`,
    message: `${source.name} has ${from}, which may be ${to}, ${cause}.`,
  }),
  fixes: [
    {
      id: "repair",
      title: "Repair the data's code",
      apply({ document }, repairs) {
        const sources = document.sources.map((source) => {
          const repaired = new Map(repairs.filter((one) => one.source === source).map(({ from, to }) => [from, to]));
          if (repaired.size === 0) return source;
          return {
            ...source,
            data: { ...source.data, codes: source.data.codes.map((code) => repaired.get(code) ?? code) },
          };
        });
        return { ...document, sources };
      },
    },
  ],
});
