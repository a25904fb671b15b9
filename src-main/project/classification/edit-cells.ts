import { attributeKey } from "../../contract/classification-answers";
import type { DecimalMark } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { Document, WeightSet } from "../document";
import type { FieldChange } from "../history";
import { editWeights } from "../review/edit-weights";
import type { Change } from "../store";
import { findPosition, nameOf, positionsByCode, treeOf } from "../tree";
import { weightSetOf } from "../weight-sets";
import { withCodes } from "./codes";
import { editColumn } from "./columns";
import { weightsAtStake, withBlankWeights, withEmptiedGroupsBlank } from "./node-weights";
import { countOf, withClassification, withPlacements } from "./nodes";

interface Edit {
  at: number;
  column: string;
  text: string;
}

function withLabels(document: Document, edits: Edit[]): Document {
  if (edits.length === 0) return document;
  const { ids } = treeOf(document);
  const labels = document.classification.labels.slice();
  for (const { at, text } of edits) labels[ids[at]] = text.trim();
  return withClassification(document, { labels });
}

function withTypedParents(document: Document, edits: Edit[]): Document {
  const tree = treeOf(document);
  const problems: Problem[] = [];
  const hosts: number[] = [];
  const placements = edits.flatMap(({ at, text }) => {
    const parent = text.trim() === "" ? -1 : positionsByCode(tree).get(text.trim());
    const refuse = (message: string): [] => {
      problems.push({ code: tree.codes[at], message });
      return [];
    };
    if (parent === undefined) return refuse(`No row has the code “${text.trim()}”. Type the code of its new group.`);
    if (parent === tree.parent[at]) return [];
    if (parent >= 0 && parent !== at && isLeaf(tree, parent)) {
      if (weightsAtStake(document, [parent]).length > 0)
        return refuse(`${nameOf(tree, parent)} is a leaf with a weight. Use “Move to…” to say what becomes of it.`);
      hosts.push(tree.ids[parent]);
    }
    return [{ ids: [tree.ids[at]], parent: tree.ids[parent] ?? -1 }];
  });
  if (problems.length > 0) throw new Refusal(problems);
  if (placements.length === 0) return document;
  const moved = withPlacements(withBlankWeights(document, hosts), placements);
  // Several parents may change at once, so only the finished tree shows whether they make a cycle.
  const after = treeOf(moved);
  const lost = placements.filter(({ ids }) => findPosition(after, ids[0]) < 0);
  const message = "A row cannot go under itself, or under a row that is inside it.";
  if (lost.length > 0)
    throw new Refusal(lost.map(({ ids }) => ({ code: moved.classification.codes[ids[0]], message })));
  return withEmptiedGroupsBlank(document, moved);
}

const ACTIONS: Record<string, string> = { label: "Rename", code: "Recode", parent: "Move" };

/** Edits of any columns of the Classification view, as one change. A typed parent is a code as it stands afterwards. */
export function editCells(document: Document, set: WeightSet, edits: Edit[], mark: DecimalMark): Change {
  const tree = treeOf(document);
  const inColumn = (key: string): Edit[] => edits.filter(({ column }) => column === key);
  const weights = inColumn("weight");
  const weighted = new Set(weights.map(({ at }) => at));
  // A block copied from this view holds both columns, and then the shares follow from the weights.
  const shares = inColumn("share").flatMap((edit) => (weighted.has(edit.at) ? [] : { ...edit, as: "share" as const }));
  const figures = [...weights, ...shares];
  if (edits.every(({ column }) => column === "weight" || column === "share"))
    return editWeights(document, set, figures, mark);

  let changed = withLabels(document, inColumn("label"));
  changed = withCodes(changed, new Map(inColumn("code").map(({ at, text }) => [tree.ids[at], text.trim()])));
  let fields: FieldChange[] = [];
  for (const { name } of document.classification.attributes) {
    const typed = inColumn(attributeKey(name));
    if (typed.length === 0) continue;
    const edited = editColumn(changed, name, typed, mark);
    changed = edited.document;
    fields = fields.concat(edited.fields);
  }
  changed = withTypedParents(changed, inColumn("parent"));
  if (figures.length > 0) {
    const { positions } = treeOf(changed);
    const moved = figures.map((edit) => ({ ...edit, at: positions[tree.ids[edit.at]] }));
    changed = editWeights(changed, weightSetOf(changed, set.id), moved, mark).document;
  }
  const [{ at, column }] = edits;
  const action = ACTIONS[column] ?? `Set ${fields[0]?.field} of`;
  return {
    document: changed,
    summary: edits.length === 1 ? `${action} ${nameOf(tree, at)}` : `Edit ${countOf(edits.length, "cell")}`,
    subjects: [...new Set(edits.map((edit) => tree.ids[edit.at]))],
    fields,
  };
}
