import type { FixedSettings } from "../contract/import-settings";
import type { IndexTable } from "../engine/data";
import { codesIn, type Reading } from "../import/reading";
import type { Document } from "../project/document";
import { codeOverlap } from "./place/place-series";
import { positionsByCode, treeOf } from "../project/tree";

const kindAsRead = ({ kind, fromRates }: IndexTable): IndexTable["kind"] | "rates" => (fromRates ? "rates" : kind);

/** A list of codes with figures, whose tree was only inferred from the codes. */
function isFiguresByCode({ settings: { holds, shape }, guessed }: Reading): boolean {
  const inferred = guessed.includes("holds") && guessed.includes("shape") && (shape === "flat" || shape === "prefixes");
  return inferred && holds.length > 1 && holds.includes("classification");
}

/** Whether the file is mostly the project's own tree, with the same parents, and has some nodes more. */
function extendsTree(document: Document, { classification: table }: Reading): boolean {
  if (!table || table.parents.every((parent) => parent < 0)) return false;
  const tree = treeOf(document);
  const positions = positionsByCode(tree);
  const agreeing = table.codes.flatMap((code, row) => {
    const at = positions.get(code);
    return at === undefined ? [] : tree.codes[tree.parent[at]] === table.codes[table.parents[row]];
  });
  return agreeing.length > table.codes.length / 2 && agreeing.length < table.codes.length && agreeing.every(Boolean);
}

/**
 * What a file alone cannot tell, but the project and the files that came with it can. Figures by code are no new
 * classification where there is one already, and next month's indexes are of the same kind as the source they continue.
 */
export function guessInContext(document: Document, reading: Reading, all: readonly Reading[]): FixedSettings {
  const guess: FixedSettings = {};
  const { settings, guessed, indexes } = reading;
  if (isFiguresByCode(reading)) {
    const trees = all.filter((other) => other.settings.holds.includes("classification"));
    const size = (other: Reading): number => other.classification?.codes.length ?? 0;
    const best = trees.find((other) => !isFiguresByCode(other)) ?? trees.toSorted((a, b) => size(b) - size(a))[0];
    if (treeOf(document).size > 0 ? !extendsTree(document, reading) : best !== reading)
      guess.holds = settings.holds.filter((content) => content !== "classification");
  }
  // Indented names of series stay plain, unless the classification knows them by their paths.
  if (settings.shape === "indent" && !settings.qualify && guessed.includes("qualify")) {
    const known =
      all.find((other) => other !== reading && other.classification)?.classification?.codes ?? treeOf(document).codes;
    const [plain, ends] = [new Set(known), new Set(known.map((code) => code.slice(code.lastIndexOf("/") + 1)))];
    const codes = codesIn(reading);
    if (codes.filter((code) => ends.has(code) && !plain.has(code)).length >= codes.length / 2) guess.qualify = true;
  }
  if (indexes && document.sources.length > 0 && guessed.includes("indexKind")) {
    const continued = document.sources.filter((source) => codeOverlap(source, indexes) >= 0.5);
    const positions = positionsByCode(treeOf(document));
    // Codes that match nothing until they are repaired cannot show which source they continue.
    const unknown = indexes.codes.filter((code) => !positions.has(code)).length > indexes.codes.length / 2;
    const kinds = (continued.length === 0 && unknown ? document.sources : continued).flatMap(({ data }) =>
      data.kind === "prices" ? [] : kindAsRead(data),
    );
    if (kinds.length > 0 && !kinds.includes(kindAsRead(indexes))) guess.indexKind = kinds[0];
  }
  return guess;
}
