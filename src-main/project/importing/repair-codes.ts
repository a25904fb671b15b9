import { withCodes } from "../classification/codes";
import type { Document } from "../document";
import { positionsByCode, treeOf } from "../tree";
import type { Arrival, Tables } from "./arrival";

interface Damage {
  repairs: { from: string; to: string }[];
  message: string;
}

/** Finds the codes that fail to match because a spreadsheet rewrote them. */
export type FindDamage = (codes: readonly string[], known: readonly string[]) => Damage | null;

/** There is no guess: `1.1` may be a code of its own. */
function isAgreed(arrival: Arrival, { repairs, message }: Damage, whose: string): boolean {
  const { repair } = arrival.choices;
  arrival.placement.decisions.push({
    label: "Damaged codes",
    cause: message,
    options: [
      { label: `Repair ${whose} codes`, choose: { repair: true } },
      { label: "Leave them as they are", choose: { repair: false } },
    ],
    chosen: repair === undefined ? -1 : Number(!repair),
  });
  if (repair)
    arrival.count("changed", repairs, ["code is repaired", "codes are repaired"], ({ from, to }) => `${from} → ${to}`);
  return repair === true;
}

function recoded({ classification, weights, series, table }: Tables, { repairs }: Damage): Tables {
  const repaired = new Map(repairs.map(({ from, to }) => [from, to]));
  const mend = <Table extends { codes: string[] }>(one: Table): Table => ({
    ...one,
    codes: one.codes.map((code) => repaired.get(code) ?? code),
  });
  return {
    classification: classification && mend(classification),
    weights: weights.map(mend),
    series: series && mend(series),
    table,
  };
}

/** Where `011` meets `11`, the side that lacks the zeros is the damaged one. */
function zerosRestored({ repairs }: Damage): number {
  return repairs.reduce((sum, { from, to }) => sum + to.split("0").length - from.split("0").length, 0);
}

/** Offers to repair the file's codes or, where it is the classification that was damaged, the project's. */
export function withCodesRepaired(document: Document, arrival: Arrival, findDamage: FindDamage): Document {
  const tree = treeOf(document);
  const codes = arrival.tables.classification?.codes ?? arrival.codes;
  const positions = tree.size > 0 ? positionsByCode(tree) : null;
  if (!positions || codes.every((code) => positions.has(code))) return document;
  const inFile = findDamage(codes, tree.codes);
  const inTree = findDamage(tree.codes, codes);
  if (inFile && !(inTree && zerosRestored(inTree) > zerosRestored(inFile))) {
    if (isAgreed(arrival, inFile, "the file’s")) arrival.tables = recoded(arrival.tables, inFile);
    return document;
  }
  if (!inTree) return document;
  const message = `The classification’s own codes look damaged. ${inTree.message}`;
  if (!isAgreed(arrival, { ...inTree, message }, "the classification’s")) return document;
  return withCodes(document, new Map(inTree.repairs.map(({ from, to }) => [tree.ids[positions.get(from)!], to])));
}
