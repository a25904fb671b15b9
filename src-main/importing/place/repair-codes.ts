import { type DamagedCodes, findDamagedCodes } from "../../import/damaged-codes";
import { withCodesChanged } from "../../project/classification/recoding";
import type { Document } from "../../project/document";
import { positionsOfCodes, treeOfAll } from "../../project/tree";
import type { PendingFile, Tables } from "./pending-file";

/** There is no guess: `1.1` may be a code of its own. */
function isAgreed(pending: PendingFile, { repairs, message }: DamagedCodes, whose: string): boolean {
  const repair = pending.ask("Damaged codes", message, [
    { label: `Repair ${whose} codes`, choose: { repair: true } },
    { label: "Leave them as they are", choose: { repair: false } },
  ])?.repair;
  if (repair)
    pending.count("changed", repairs, ["code is repaired", "codes are repaired"], ({ from, to }) => `${from} → ${to}`);
  return repair === true;
}

function recoded({ classification, versions, weights, series, ...rest }: Tables, { repairs }: DamagedCodes): Tables {
  const repaired = new Map(repairs.map(({ from, to }) => [from, to]));
  const mend = <Table extends { codes: string[] }>(one: Table): Table => ({
    ...one,
    codes: one.codes.map((code) => repaired.get(code) ?? code),
  });
  return {
    classification: classification && mend(classification),
    versions: versions.map(({ start, table }) => ({ start, table: mend(table) })),
    weights: weights.map(mend),
    series: series && mend(series),
    ...rest,
  };
}

/** Where `011` meets `11`, the side that lacks the zeros is the damaged one. */
function zerosRestored({ repairs }: DamagedCodes): number {
  return repairs.reduce((sum, { from, to }) => sum + to.split("0").length - from.split("0").length, 0);
}

/** Offers to repair the file's codes or, where it is the classification that was damaged, the project's. */
export function withCodesRepaired(document: Document, pending: PendingFile): Document {
  const versions = document.classification.versions.filter(({ order }) => order.length > 0);
  if (versions.length === 0) return document;
  const tree = treeOfAll(versions.toReversed());
  const codes = pending.tables.classification?.codes ?? pending.codes;
  if (!positionsOfCodes(tree, codes).includes(-1)) return document;
  const inFile = findDamagedCodes(codes, tree.codes);
  const inTree = findDamagedCodes(tree.codes, codes);
  if (inFile && !(inTree && zerosRestored(inTree) > zerosRestored(inFile))) {
    if (isAgreed(pending, inFile, "the file’s")) pending.tables = recoded(pending.tables, inFile);
    return document;
  }
  if (!inTree) return document;
  const message = `The classification’s own codes look damaged. ${inTree.message}`;
  if (!isAgreed(pending, { ...inTree, message }, "the classification’s")) return document;
  return withCodesChanged(document, new Map(inTree.repairs.map(({ from, to }) => [from, to])));
}
