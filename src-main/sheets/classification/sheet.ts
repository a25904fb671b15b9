import type { CellLook } from "../../contract/cells";
import type { ClassificationViewParams } from "../../contract/classification";
import { attributeKey } from "../../contract/classification-answers";
import { SHARE_FORMAT } from "../../contract/number-format";
import type { DataColumn } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import { rememberWeakly } from "../../engine/remember";
import { addBlankLeaves } from "../../project/classification/add";
import { holdsFigures } from "../../project/classification/columns";
import { editCells } from "../../project/classification/edit-cells";
import { levelName } from "../../project/classification/levels";
import { eventsBetween, type NodeEvent } from "../../project/classification/node-events";
import type { Document, Version, WeightSet } from "../../project/document";
import { reviewOf } from "../../project/review/state";
import { findPosition, type Tree, treeOf, treeOfVersion, versionOf, withNodesOf } from "../../project/tree";
import { basketBefore, basketsOf, weightSetOf } from "../../project/baskets";
import { decimalsOf, summedWeights } from "../../project/weight-sets";
import { labelColumn, type Sheet, type SheetColumn } from "../sheet";

const always = (): boolean => true;

function weightColumns(document: Document, tree: Tree, set: WeightSet): SheetColumn[] {
  const own = treeOf(document, set);
  const summed = summedWeights(document, set);
  const { total } = summed;
  const weights =
    tree === own ? summed.weights : Float64Array.from(tree.ids, (id) => summed.weights[own.positions[id]] ?? NaN);
  const { locks } = reviewOf(document, set);
  function look(at: number): CellLook | undefined {
    if (!isLeaf(own, findPosition(own, tree.ids[at]))) return undefined;
    if (locks[tree.ids[at]]) return { marks: ["locked"], tip: "Locked in the Review view" };
    return Number.isNaN(weights[at]) ? { marks: ["problem"], tip: "This leaf has no weight yet" } : undefined;
  }
  return [
    {
      key: "weight",
      header: "Weight",
      tip: "A group weighs the sum of its leaves. Typing over a group scales them.",
      kind: "number",
      width: 120,
      format: { decimals: decimalsOf(set.weights, total) },
      live: { rule: "sum" },
      value: (at) => weights[at],
      look,
      editable: always,
    },
    {
      key: "share",
      header: "Share",
      tip: "Of the grand total",
      kind: "number",
      width: 96,
      format: SHARE_FORMAT,
      live: { rule: "share", of: "weight", within: "total" },
      value: (at) => weights[at] / total,
      editable: always,
    },
  ];
}

/** None for whole numbers, and otherwise as many as weights would get that add up to 100, or as the smallest needs. */
const attributeDecimals = rememberWeakly((numbers: Float64Array) =>
  numbers.every((number) => !(number % 1)) ? 0 : decimalsOf(numbers, 100),
);

function attributeColumn(tree: Tree, attribute: DataColumn): SheetColumn {
  const { name, texts, numbers } = attribute;
  const column = { key: attributeKey(name), header: name, width: 130, editable: always };
  if (!numbers || !holdsFigures(attribute))
    return { ...column, kind: "text", value: (at) => texts[tree.ids[at]] ?? "" };
  const format = { decimals: attributeDecimals(numbers) };
  return { ...column, kind: "number", format, value: (at) => numbers[tree.ids[at]] ?? NaN };
}

/** Codes are made in one way throughout a file, so its first rows tell. */
const ROWS_SAMPLED = 200;

/** A file of names alone gives codes such as `Food/Bread`. They are long and say nothing new, so they stand last. */
function codesArePaths({ codes, labels }: Tree): boolean {
  const sample = codes.slice(0, ROWS_SAMPLED);
  return sample.filter((code, at) => code.endsWith(`/${labels[at]}`)).length > sample.length / 2;
}

const treeWithRetired = rememberWeakly((...latestFirst: Version[]) =>
  treeOfVersion(withNodesOf(latestFirst[0], latestFirst.slice(1).map(treeOfVersion))),
);

/** The tree of a set, and where they are asked for, the nodes that earlier baskets had. */
function shownTree(document: Document, set: WeightSet, retired = false): Tree {
  const baskets = basketsOf(document);
  const earlier = retired ? baskets.slice(0, set.basket ? baskets.indexOf(set) : undefined).toReversed() : [];
  const versions = new Set([set, ...earlier].map((one) => versionOf(document, one)));
  return versions.size === 1 ? treeOf(document, set) : treeWithRetired(...versions);
}

/** Marks the rows that differ from the basket before, where any do. */
function changeColumn(document: Document, tree: Tree, set: WeightSet): SheetColumn[] {
  const before = basketBefore(document, set);
  const own = treeOf(document, set);
  if (!before || (before.version === set.version && tree === own)) return [];
  const eventsAt = (at: number): NodeEvent[] => {
    const events = eventsBetween(versionOf(document, before), versionOf(document, set), tree.ids[at]);
    const isGone = events.length === 0 && findPosition(own, tree.ids[at]) < 0;
    return isGone ? [{ word: "Retired", text: `Retired before ${before.name}` }] : events;
  };
  return [
    {
      key: "change",
      header: `Since ${before.name}`,
      tip: "What is new, moved, relabelled or gone since the basket before",
      kind: "text",
      width: 140,
      value: (at) =>
        eventsAt(at)
          .map(({ word }) => word)
          .join(", "),
      look: (at) => ({
        badge: true,
        tone: findPosition(own, tree.ids[at]) < 0 ? "muted" : "accent",
        tip:
          eventsAt(at)
            .map(({ text }) => text)
            .join(". ") || undefined,
      }),
    },
  ];
}

/** A retired row is dimmed, and cannot be edited. */
function withRetiredRows(column: SheetColumn, isRetired: (at: number) => boolean): SheetColumn {
  return {
    ...column,
    editable: (at) => !isRetired(at) && column.editable?.(at) === true,
    look: (at, mark) => column.look?.(at, mark) ?? (isRetired(at) ? { tone: "muted" } : undefined),
  };
}

export function classificationSheet(document: Document, view: ClassificationViewParams): Sheet {
  const set = weightSetOf(document, view.weightSet);
  const [own, tree] = [treeOf(document, set), shownTree(document, set, view.retired)];
  const { levelNames, attributes } = document.classification;
  const paths = codesArePaths(tree);
  const width = paths ? 360 : 110;
  const links: SheetColumn[] = [
    {
      key: "code",
      header: "Code",
      tip: "Weights and data follow a row when its code changes",
      kind: "text",
      width,
      value: (at) => tree.codes[at],
      editable: always,
    },
    {
      key: "parent",
      header: "Parent",
      tip: "Type another group's code to move the row there",
      kind: "text",
      width,
      value: (at) => tree.codes[tree.parent[at]] ?? "",
      editable: always,
    },
  ];
  const columns: SheetColumn[] = [
    { ...labelColumn(tree), editable: always },
    ...(paths ? [] : links),
    ...weightColumns(document, tree, set),
    ...changeColumn(document, tree, set),
    ...attributes.map((attribute) => attributeColumn(tree, attribute)),
  ];
  if (levelNames.some(Boolean))
    columns.push({
      key: "level",
      header: "Level",
      kind: "text",
      width: Math.min(200, 40 + 7 * levelNames.reduce((most, name) => Math.max(most, name.length), 8)),
      value: (at) => levelName(document, tree.depth[at]),
      look: () => ({ tone: "muted" }),
    });
  if (paths) columns.push(...links);
  return {
    title: "Classification",
    tree,
    columns:
      tree === own
        ? columns
        : columns.map((column) => withRetiredRows(column, (at) => findPosition(own, tree.ids[at]) < 0)),
    showsCodes: true,
    withRows: (count, after) =>
      addBlankLeaves(document, view, count, findPosition(own, tree.ids[after] ?? -1) < 0 ? null : tree.ids[after]),
    edit: (edits, mark, kept = []) =>
      editCells(
        document,
        view,
        edits.map(({ at, ...edit }) => ({ ...edit, node: tree.ids[at] })),
        mark,
        kept.flatMap(({ at, column }) => (column === "weight" || column === "share" ? tree.ids[at] : [])),
      ),
  };
}
