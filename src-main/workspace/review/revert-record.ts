import { Refusal } from "../../contract/problem";
import { basketsOf } from "../../project/baskets";
import type { Document } from "../../project/document";
import type { HistoryRecord } from "../../project/history";
import { revertWeights } from "../../project/review/revert";
import type { Change, Project } from "../../project/store";
import { positionOf } from "../../project/tree";
import { classificationSheet } from "../../sheets/classification/sheet";

/** The recorded fields that are columns of the Classification view, whose checks a revert then goes through. */
const COLUMNS = new Map([
  ["Code", "code"],
  ["Label", "label"],
  ["Parent", "parent"],
]);

export function isRevertible({ origin, weights, fields }: HistoryRecord): boolean {
  const known = fields.every(({ node, field }) => node !== null && COLUMNS.has(field));
  return origin !== "import" && known && weights.length + fields.length > 0;
}

export function findRecord(history: readonly HistoryRecord[], id: number): HistoryRecord {
  const record = history.findLast((other) => other.id === id);
  if (!record) throw new Refusal("That change is no longer in the history.");
  return record;
}

function revertFields(document: Document, { fields, from = basketsOf(document)[0].id }: HistoryRecord): Change {
  const sheet = classificationSheet(document, { name: "classification", weightSet: from });
  const edits = fields.map(({ node, field, before, after }) => {
    const [at, column] = [positionOf(sheet.tree, node ?? -1), COLUMNS.get(field)!];
    if (sheet.columns.find(({ key }) => key === column)?.value(at) !== after) {
      const message = `The ${column} has been changed again since. Revert the later change first.`;
      throw new Refusal({ code: sheet.tree.codes[at], message });
    }
    return { at, column, text: before };
  });
  return sheet.edit!(edits, ".");
}

/** A revert is a new change: the record that it takes back stays in the history. */
export function revertRecord({ document, history }: Project, id: number): Change {
  const record = findRecord(history, id);
  if (!isRevertible(record)) throw new Refusal("Only a change of weights, codes, labels or parents can be reverted.");
  const restored = record.fields.length > 0 ? revertFields(document, record) : { document };
  return {
    ...restored,
    document: revertWeights(restored.document, record, history.slice(history.indexOf(record) + 1)),
    summary: `Revert: ${record.summary}`,
    subjects: record.subjects,
  };
}
