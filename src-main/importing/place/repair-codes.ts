import { codeWithin, findCodePatterns } from "../../import/code-patterns";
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

function recoded(
  { classification, versions, weights, series, ...rest }: Tables,
  { repairs }: { repairs: { from: string; to: string }[] },
): Tables {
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

/** Asks whether the codes are those that stand inside the file's longer ids. */
function takeCodesFromIds(pending: PendingFile, known: readonly string[]): void {
  const { codes: ids, choices } = pending;
  const found = findCodePatterns(ids, known);
  const given = choices.codePattern ?? "*";
  const isGivenApt = given !== "*" && ids.some((id) => codeWithin(id, given) !== undefined);
  if (found.length === 0 && !isGivenApt) return;
  const patterns = [...new Set([...found.map(({ pattern }) => pattern), ...(isGivenApt ? [given] : [])])];
  const around = (pattern: string): string => pattern.split("*").filter(Boolean).join(" and ");
  const options = [
    ...patterns.map((codePattern) => ({ label: `Drop ${around(codePattern)}`, choose: { codePattern } })),
    // Series can wait for codes to come, and weights cannot.
    ...(pending.tables.weights.length > 0 ? [] : [{ label: "Keep the ids whole", choose: { codePattern: "*" } }]),
  ];
  const example = ids.find((id) => codeWithin(id, patterns[0]) !== undefined)!;
  const cause = `None of its ids is a code of the classification, but they hold its codes: ${example} is ${codeWithin(example, patterns[0])} with ${around(patterns[0])} added.`;
  const pattern = pending.ask("Codes inside longer ids", cause, options)?.codePattern;
  if (pattern === undefined || pattern === "*") return;
  const repairs = ids.flatMap((from) => {
    const to = codeWithin(from, pattern);
    return to === undefined ? [] : { from, to };
  });
  pending.count(
    "changed",
    repairs,
    ["id is cut to its code", "ids are cut to their codes"],
    ({ from, to }) => `${from} → ${to}`,
  );
  pending.tables = recoded(pending.tables, { repairs });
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
  const isForeign =
    !inFile && !inTree && !pending.tables.classification && positionsOfCodes(tree, codes).every((at) => at < 0);
  if (isForeign) takeCodesFromIds(pending, tree.codes);
  if (inFile && !(inTree && zerosRestored(inTree) > zerosRestored(inFile))) {
    if (isAgreed(pending, inFile, "the file’s")) pending.tables = recoded(pending.tables, inFile);
    return document;
  }
  if (!inTree) return document;
  const message = `The classification’s own codes look damaged. ${inTree.message}`;
  if (!isAgreed(pending, { ...inTree, message }, "the classification’s")) return document;
  return withCodesChanged(document, new Map(inTree.repairs.map(({ from, to }) => [from, to])));
}
