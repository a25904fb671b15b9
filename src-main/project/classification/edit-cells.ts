import { attributeKey, attributeOf } from "../../contract/classification-answers";
import type { DecimalMark } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import { isLeaf } from "../../engine/hierarchy";
import type { Document } from "../document";
import type { FieldChange } from "../history";
import { editWeights } from "../review/edit-weights";
import type { Change } from "../store";
import { findPosition, nameOf, positionOf, positionsByCode, treeOf, versionOf } from "../tree";
import { weightSetOf } from "../baskets";
import { withCodes } from "./codes";
import { editColumn } from "./columns";
import { weightsHeldBy, withBlankWeights, withEmptiedGroupsBlank } from "./node-weights";
import { countOf, withPlacements, withVersion } from "./nodes";
import { fromBasketOn, type Reach } from "./reach";

interface Edit {
  node: number;
  column: string;
  text: string;
}

function withLabels(document: Document, edits: Edit[]): Document {
  if (edits.length === 0) return document;
  const labels = versionOf(document).labels.slice();
  for (const { node, text } of edits) labels[node] = text.trim();
  return withVersion(document, { labels });
}

function withTypedParents(document: Document, edits: Edit[]): Document {
  const tree = treeOf(document);
  const problems: Problem[] = [];
  const leafParents: number[] = [];
  const placements = edits.flatMap(({ node, text }) => {
    const at = tree.positions[node];
    const parent = text.trim() === "" ? -1 : positionsByCode(tree).get(text.trim());
    const refuse = (message: string): [] => {
      problems.push({ code: tree.codes[at], message });
      return [];
    };
    if (parent === undefined) return refuse(`No row has the code “${text.trim()}”. Type the code of its new group.`);
    if (parent === tree.parent[at]) return [];
    if (parent >= 0 && parent !== at && isLeaf(tree, parent)) {
      if (weightsHeldBy(document, [parent]).length > 0)
        return refuse(`${nameOf(tree, parent)} is a leaf with a weight. Use “Move to…” to say what becomes of it.`);
      leafParents.push(tree.ids[parent]);
    }
    return [{ ids: [tree.ids[at]], parent: tree.ids[parent] ?? -1 }];
  });
  if (problems.length > 0) throw new Refusal(problems);
  if (placements.length === 0) return document;
  const moved = withPlacements(withBlankWeights(document, leafParents), placements);
  // Several parents may change at once, so only the finished tree shows whether they make a cycle.
  const after = treeOf(moved);
  const lost = placements.filter(({ ids }) => findPosition(after, ids[0]) < 0);
  const message = "A row cannot go under itself, or under a row that is inside it.";
  if (lost.length > 0) throw new Refusal(lost.map(({ ids }) => ({ code: versionOf(moved).codes[ids[0]], message })));
  return withEmptiedGroupsBlank(document, moved);
}

const ACTIONS: Record<string, string> = { label: "Rename", code: "Recode", parent: "Move" };

function withLinksEdited(document: Document, all: Edit[]): Document {
  const edits = all.filter(({ node }) => findPosition(treeOf(document), node) >= 0);
  const inColumn = (key: string): Edit[] => edits.filter(({ column }) => column === key);
  const codes = new Map(inColumn("code").map(({ node, text }) => [node, text.trim()]));
  return withTypedParents(withCodes(withLabels(document, inColumn("label")), codes), inColumn("parent"));
}

/** Edits of any columns of the Classification view, as one change. A typed parent is a code as it stands afterwards. */
export function editCells(
  document: Document,
  reach: Reach,
  edits: Edit[],
  mark: DecimalMark,
  keptWeights: readonly number[] = [],
): Change {
  const inColumn = (key: string): Edit[] => edits.filter(({ column }) => column === key);
  const weights = inColumn("weight");
  const weighted = new Set(weights.map(({ node }) => node));
  // A block copied from this view holds both columns, and then the shares follow from the weights.
  const shares = inColumn("share").flatMap((edit) =>
    weighted.has(edit.node) ? [] : { ...edit, as: "share" as const },
  );
  function weighed(from: Document): Change {
    const set = weightSetOf(from, reach.weightSet);
    const figures = [...weights, ...shares].map((edit) => ({ ...edit, at: positionOf(treeOf(from, set), edit.node) }));
    return editWeights(from, set, figures, mark, keptWeights);
  }
  if (edits.every(({ column }) => column === "weight" || column === "share")) return weighed(document);

  const tree = treeOf(document, weightSetOf(document, reach.weightSet));
  const [{ node, column }] = edits;
  const action = ACTIONS[column] ?? `Set ${attributeOf(column)} of`;
  const summary =
    edits.length === 1 ? `${action} ${nameOf(tree, positionOf(tree, node))}` : `Edit ${countOf(edits.length, "cell")}`;
  const links = edits.filter((edit) => edit.column in ACTIONS);
  const change: Change =
    links.length === 0
      ? { document, summary }
      : fromBasketOn(document, reach, (scope) => ({ document: withLinksEdited(scope, links), summary }));
  let changed = change.document;
  let fields: FieldChange[] = [];
  for (const { name } of document.classification.attributes) {
    const typed = inColumn(attributeKey(name));
    if (typed.length === 0) continue;
    const edited = editColumn(changed, name, typed, mark);
    changed = edited.document;
    fields = fields.concat(edited.fields);
  }
  if (weights.length + shares.length > 0) changed = weighed(changed).document;
  return { ...change, document: changed, subjects: [...new Set(edits.map((edit) => edit.node))], fields };
}
