import type { ClassificationTable } from "../../engine/data";
import { momentOf } from "../../engine/periods";
import { basketsOf } from "../../project/baskets";
import type { Document } from "../../project/document";
import { positionsOfCodes, type Tree, treeOf } from "../../project/tree";
import { changesWholly } from "./breaks";
import type { PendingFile } from "./pending-file";

/** Whether a table adds no node, moves none, lacks none that it could mean to drop, and gives no code a new meaning. */
function onlyDescribes(tree: Tree, { codes, labels, parents }: ClassificationTable): boolean {
  const positions = positionsOfCodes(tree, codes);
  const plainList = parents.every((parent) => parent < 0);
  return (
    (plainList || codes.length === tree.size) &&
    positions.every(
      (at, row) =>
        at >= 0 &&
        (plainList || tree.parent[at] === (positions[parents[row]] ?? -1)) &&
        !changesWholly(codes[row], tree.labels[at], labels[row]),
    )
  );
}

/**
 * The start of the first basket that a classification with no dates is for, or null for all of them. Undefined until the
 * user has said. `coming` is the start of a new basket that the same import brings.
 */
export function holdsFrom(
  document: Document,
  pending: PendingFile,
  table: ClassificationTable,
  coming: string | null,
): string | null | undefined {
  const baskets = basketsOf(document);
  const later = baskets.slice(1).toReversed();
  const options = [
    ...(coming === null ? [] : [{ label: `The new basket, from ${coming}`, choose: { holdsFrom: coming } }]),
    ...later.map(({ name, start }) => ({ label: `The basket ${name} on`, choose: { holdsFrom: start! } })),
    { label: "The beginning, correcting history", choose: { holdsFrom: "all" } },
  ];
  if (options.length === 1) return null;
  const tree = treeOf(document);
  const sameTree =
    baskets.findLastIndex(
      ({ version, signOff }, i) => i < baskets.length - 1 && (signOff || version !== baskets.at(-1)!.version),
    ) + 1;
  const described = sameTree === 0 ? "all" : baskets[sameTree].start!;
  const guess = tree.levels <= 1 && sameTree === 0 ? "all" : (coming ?? (onlyDescribes(tree, table) && described));

  const { holdsFrom: typed } = pending.choices;
  const meant = options.find(({ choose }) => momentOf(choose.holdsFrom) === momentOf(typed ?? null));
  const isFirst = typed !== undefined && momentOf(typed) === momentOf(baskets[0].start);
  const label = "It holds from";
  const cause =
    "Say from which basket this classification holds. To start a new basket with it, import it together with that basket’s weights.";
  const known = meant?.choose.holdsFrom ?? (isFirst ? "all" : typed === undefined && guess);
  const choice = known ? pending.decide(label, "holdsFrom", options, known) : pending.ask(label, cause, options);
  return choice?.holdsFrom === "all" ? null : choice?.holdsFrom;
}
