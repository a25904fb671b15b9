import { Refusal } from "../../contract/problem";
import { basketsOf, weightSetOf } from "../../project/baskets";
import type { Document } from "../../project/document";
import type { FieldChange, HistoryRecord } from "../../project/history";
import { revertWeights } from "../../project/review/revert";
import { noteOf, reviewOf } from "../../project/review/state";
import { revertStatuses, setNotes } from "../../project/review/statuses";
import type { Change, Project } from "../../project/store";
import { positionOf, treeOf } from "../../project/tree";
import { classificationSheet } from "../../sheets/classification/sheet";

/** The recorded fields that are columns of the Classification view, whose checks a revert then goes through. */
const COLUMNS = new Map([
  ["Code", "code"],
  ["Label", "label"],
  ["Parent", "parent"],
]);

/** The values that the user changed, without what the history adds about a revision. */
const ownFields = ({ fields, revised }: HistoryRecord): FieldChange[] => (revised ? fields.slice(0, -1) : fields);

export function isRevertible(record: HistoryRecord): boolean {
  const { origin, weights, from, statuses } = record;
  const fields = ownFields(record);
  const known = fields.every(
    ({ node, field }) => node !== null && (COLUMNS.has(field) || (field === "Note" && from !== undefined)),
  );
  return origin !== "import" && (statuses !== undefined || (known && weights.length + fields.length > 0));
}

export function findRecord(history: readonly HistoryRecord[], id: number): HistoryRecord {
  const record = history.findLast((other) => other.id === id);
  if (!record) throw new Refusal("That change is no longer in the history.");
  return record;
}

function revertNotes(document: Document, fields: readonly FieldChange[], weightSet: number): Change {
  const set = weightSetOf(document, weightSet);
  const edits = fields.map(({ node, before, after }) => {
    if (noteOf(reviewOf(document, set), node!) !== after)
      throw new Refusal("The note has been changed again since. Revert the later change first.");
    return { at: positionOf(treeOf(document, set), node!), text: before };
  });
  return setNotes(document, set, edits);
}

function revertFields(document: Document, fields: readonly FieldChange[], from = basketsOf(document)[0].id): Change {
  if (fields[0].field === "Note") return revertNotes(document, fields, from);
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
  if (!isRevertible(record))
    throw new Refusal("Only a change of weights, statuses, notes, codes, labels or parents can be reverted.");
  const [fields, later] = [ownFields(record), history.slice(history.indexOf(record) + 1)];
  const restored = record.statuses
    ? revertStatuses(document, record.statuses, later)
    : fields.length > 0
      ? revertFields(document, fields, record.from)
      : { document };
  return {
    ...restored,
    document: revertWeights(restored.document, record, later),
    summary: `Revert: ${record.summary}`,
    subjects: record.subjects,
  };
}
