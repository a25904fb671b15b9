import type { PreviewColumn } from "../contract/import-settings";
import type { Reading } from "../import/reading";
import type { Document } from "../project/document";
import { treeOf } from "../project/tree";

/** The codes of the project's leaves, or else of those that another file of the import brings. */
function knownLeaves(document: Document, others: readonly Reading[]): Set<string> {
  const { size, codes, end } = treeOf(document);
  if (size > 0) return new Set(codes.filter((_, at) => end[at] === at + 1));
  return new Set(
    others.flatMap(({ classification: table }) => {
      const groups = new Set(table?.parents);
      return table?.codes.filter((_, at) => !groups.has(at)) ?? [];
    }),
  );
}

/** The column that holds the classification's codes, where the one that the file's own names suggest holds none of them. */
export function matchingCodeColumn(document: Document, reading: Reading, all: readonly Reading[]): string | null {
  const { columns } = reading.preview;
  const code = columns.find(({ role }) => role === "code");
  const spare = columns.filter(({ role }) => role === "ignore" || role === "attribute" || role === "label");
  if (!code || spare.length === 0 || reading.settings.holds.includes("prices")) return null;
  const leaves = knownLeaves(
    document,
    all.filter((other) => other !== reading),
  );
  const shareKnown = ({ values }: PreviewColumn): number =>
    values.filter((value) => leaves.has(value)).length / values.length;
  if (shareKnown(code) > 0) return null;
  // A column with fewer values groups the rows, and does not name them.
  const fitting = spare.filter(
    (column) => column.values.length >= Math.max(2, code.values.length * 0.8) && shareKnown(column) >= 0.5,
  );
  return fitting.length === 1 ? fitting[0].name : null;
}
