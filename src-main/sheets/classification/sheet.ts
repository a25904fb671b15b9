import type { CellLook } from "../../contract/cells";
import type { ClassificationView } from "../../contract/classification";
import { attributeKey } from "../../contract/classification-answers";
import { SHARE_FORMAT } from "../../contract/number-format";
import type { DataColumn } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import { holdsFigures } from "../../project/classification/columns";
import { editCells } from "../../project/classification/edit-cells";
import { levelName } from "../../project/classification/levels";
import type { Document, WeightSet } from "../../project/document";
import { reviewOf } from "../../project/review/state";
import { type Tree, treeOf } from "../../project/tree";
import { decimalsOf, summedWeights, weightSetOf } from "../../project/weight-sets";
import { labelColumn, type Sheet, type SheetColumn } from "../sheet";

const always = (): boolean => true;

function weightColumns(document: Document, tree: Tree, set: WeightSet): SheetColumn[] {
  const { weights, total } = summedWeights(document, set.weights);
  const { locks } = reviewOf(document, set);
  function look(at: number): CellLook | undefined {
    if (!isLeaf(tree, at)) return undefined;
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

function attributeColumn(tree: Tree, attribute: DataColumn): SheetColumn {
  const { name, texts, numbers } = attribute;
  const column = { key: attributeKey(name), header: name, width: 130, editable: always };
  if (!numbers || !holdsFigures(attribute))
    return { ...column, kind: "text", value: (at) => texts[tree.ids[at]] ?? "" };
  const format = { decimals: numbers.every((number) => !(number % 1)) ? 0 : decimalsOf(numbers, 100) };
  return { ...column, kind: "number", format, value: (at) => numbers[tree.ids[at]] ?? NaN };
}

const ROWS_SAMPLED = 200;

/** A file of names alone gives codes such as `Food/Bread`. They are long and say nothing new, so they stand last. */
function codesArePaths({ codes, labels }: Tree): boolean {
  const sample = codes.slice(0, ROWS_SAMPLED);
  return sample.filter((code, at) => code.endsWith(`/${labels[at]}`)).length > sample.length / 2;
}

export function classificationSheet(document: Document, view: ClassificationView): Sheet {
  const tree = treeOf(document);
  const set = weightSetOf(document, view.weightSet);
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
    columns,
    showsCodes: true,
    edit: (edits, mark) => editCells(document, set, edits, mark),
  };
}
