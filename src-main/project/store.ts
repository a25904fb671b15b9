import { checkLimit } from "../contract/limits";
import { Refusal, WouldRevise } from "../contract/problem";
import type { Document, Version } from "./document";
import {
  classificationChanges,
  type FieldChange,
  type HistoryRecord,
  type StatusChanges,
  weightChanges,
} from "./history";
import { revisionsBetween } from "./indexes/revisions";
import { applyPatch, difference, type Patch } from "./patch";
import { publishedRevisions } from "./publishing/revisions";
import { applyReviewRules } from "./review/rules";
import type { Seal } from "./review/model";
import { sameItems } from "./same-items";
import { treeOf, treeOfVersion } from "./tree";
import { withVersionsTidied } from "./versions";

/** What a project file holds. */
export interface Project {
  document: Document;
  history: HistoryRecord[];
}

/** What a command returns. Changes of weights, codes, labels and parents are recorded without being listed here. */
export interface Change {
  document: Document;
  /** Completes "Undo …", as in "Set the weight of 01.1 Food". */
  summary: string;
  origin?: "manual" | "import";
  reason?: string;
  subjects?: number[];
  fields?: FieldChange[];
  /** The set that a note is in, or the first that a change of structure reaches. */
  from?: number;
  statuses?: StatusChanges;
  /** Set for a change to past baskets: the user must first see the figures that it revises, even if none is published. */
  correctsHistory?: boolean;
  /** Whether the user has seen the figures that it revises, and agreed. */
  confirmed?: boolean;
}

interface UndoStep {
  /** It leaves out the sealed reports, because one that has been saved is kept through an undo. */
  patch: Patch;
  record: HistoryRecord;
  seal?: Seal;
  publishes: boolean;
}

function withSeals(document: Document, seals: Seal[]): Document {
  return seals === document.review.seals ? document : { ...document, review: { ...document.review, seals } };
}

/** Bounds the memory of a long session. The history keeps every change regardless. */
const MOST_UNDO_STEPS = 2000;

/** The open project and its undo steps. Every write goes through here, one at a time. */
export class Store {
  #project: Project;
  /** The history as last saved. Each change adds to the history, so it tells whether there is unsaved work. */
  #saved: HistoryRecord[] | null;
  #done: UndoStep[] = [];
  #undone: UndoStep[] = [];
  #nextRecord: number;
  readonly #who: () => string;

  constructor(project: Project, who: () => string, saved = true) {
    this.#project = project;
    this.#saved = saved ? project.history : null;
    this.#nextRecord = (project.history.at(-1)?.id ?? -1) + 1;
    this.#who = who;
  }

  get project(): Project {
    return this.#project;
  }

  get edited(): boolean {
    return this.#saved === null || !sameItems(this.#project.history, this.#saved);
  }

  get undoSummary(): string | null {
    return this.#done.at(-1)?.record.summary ?? null;
  }

  get redoSummary(): string | null {
    return this.#undone.at(-1)?.record.summary ?? null;
  }

  markSaved(project: Project): void {
    this.#saved = project.history;
  }

  /** Applies a change whole, as one undo step, or refuses it. One that changes nothing leaves no trace. */
  apply(change: Change): void {
    const before = this.#project.document;
    const reshaped = change.document.classification !== before.classification;
    if (reshaped) change.document.classification.versions.forEach(checkTree);
    const mayBeUntidy = reshaped || change.document.weightSets.length !== before.weightSets.length;
    const document = applyReviewRules(before, mayBeUntidy ? withVersionsTidied(change.document) : change.document);
    const patch = difference(before, withSeals(document, before.review.seals));
    if (!patch) return;
    const revised = revisionRecord(before, { ...change, document });
    const fields = [...(change.fields ?? []), ...(revised?.fields ?? [])];
    const record = {
      ...this.#record({ ...change, document, fields }, change.origin ?? "manual"),
      ...(revised && { revised: revised.count }),
    };
    this.#project = { document, history: [...this.#project.history, record] };
    const seal = document.review.seals.at(before.review.seals.length);
    this.#done.push({ patch, record, seal, publishes: document.published !== before.published });
    if (this.#done.length > MOST_UNDO_STEPS) this.#done.shift();
    this.#undone = [];
  }

  /** A record that was never saved goes with its change. One that was saved stays, and the undo is recorded after it. */
  undo(): void {
    const step = this.#done.at(-1);
    if (!step) throw new Refusal("There is nothing to undo.");
    const wasSaved = this.#saved?.some(({ id }) => id === step.record.id);
    if (wasSaved && step.publishes)
      throw new Refusal("These figures are published and saved, so that cannot be undone.");
    this.#done.pop();
    const { history } = this.#project;
    const document = applyPatch(this.#project.document, step.patch, "before");
    const record = history.findLast(({ id }) => id === step.record.id) ?? step.record;
    if (wasSaved) {
      const fields = record.fields.map((field) => ({ ...field, before: field.after, after: field.before }));
      const undoing = this.#record({ document, summary: `Undo: ${record.summary}`, subjects: record.subjects }, "undo");
      this.#project = { document, history: [...history, { ...undoing, fields }] };
    } else {
      const { seals } = document.review;
      const kept = step.seal ? seals.filter((seal) => seal !== step.seal) : seals;
      this.#project = { document: withSeals(document, kept), history: history.filter((other) => other !== record) };
    }
    this.#undone.push({ ...step, record, seal: wasSaved ? undefined : step.seal });
  }

  redo(): void {
    const step = this.#undone.pop();
    if (!step) throw new Refusal("There is nothing to redo.");
    const record = { ...step.record, ...this.#stamp() };
    const document = applyPatch(this.#project.document, step.patch, "after");
    const { seals } = document.review;
    const all = step.seal && !seals.includes(step.seal) ? [...seals, step.seal] : seals;
    this.#project = { document: withSeals(document, all), history: [...this.#project.history, record] };
    this.#done.push({ ...step, record });
  }

  /** A reason is given after the change, so that asking for it never interrupts typing. It is no undo step. */
  giveReason(records: readonly number[], reason: string): void {
    const chosen = new Set(records);
    if (reason === "" && this.#project.history.some(({ id, revised }) => chosen.has(id) && revised))
      throw new Refusal("This change revised published figures, so it must keep a reason.");
    const history = this.#project.history.map((record) =>
      chosen.has(record.id) && record.reason !== reason ? { ...record, reason } : record,
    );
    this.#project = { ...this.#project, history };
  }

  #stamp(): Pick<HistoryRecord, "id" | "who" | "when"> {
    return { id: this.#nextRecord++, who: this.#who(), when: new Date().toISOString() };
  }

  #record(change: Change, origin: HistoryRecord["origin"]): HistoryRecord {
    const before = this.#project.document;
    return {
      ...this.#stamp(),
      summary: change.summary,
      reason: change.reason ?? "",
      origin,
      subjects: change.subjects ?? [],
      // The first import changes no weight: there were none.
      weights: origin === "import" && treeOf(before).size === 0 ? [] : weightChanges(before, change.document),
      fields: [...classificationChanges(before, change.document), ...(change.fields ?? [])],
      ...(change.from !== undefined && { from: change.from }),
      ...(change.statuses && { statuses: change.statuses }),
    };
  }
}

/** Holds a change back until the user has agreed to what it revises. Gives what the history keeps of a published revision. */
function revisionRecord(before: Document, change: Change): { count: number; fields: FieldChange[] } | null {
  const published = publishedRevisions(before, change.document);
  if (!change.confirmed) {
    const shown =
      published.count === 0 && change.correctsHistory ? revisionsBetween(before, change.document) : published;
    if (shown.count > 0) throw new WouldRevise(change.summary, shown);
  }
  if (published.count === 0) return null;
  if (!change.reason?.trim()) throw new Refusal("Give a reason for revising published figures.");
  const [{ name, period, before: was, after }] = published.largest;
  const field = `Largest of ${published.count} published figures revised: ${name}, ${period}`;
  return {
    count: published.count,
    fields: [{ node: null, field, before: was.toFixed(4), after: after?.toFixed(4) ?? "" }],
  };
}

function checkTree(version: Version): void {
  checkLimit("nodes", version.order.length);
  const tree = treeOfVersion(version);
  if (tree.size !== version.order.length) throw new Refusal("That would put a group under itself.");
  checkLimit("depth", tree.levels);
}
