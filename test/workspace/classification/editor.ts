import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isLeaf } from "../../../src-main/engine/hierarchy";
import { withSource } from "../../../src-main/project/assemble";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { positionsByCode, treeOf } from "../../../src-main/project/tree";
import { weightSetOf } from "../../../src-main/project/baskets";
import { summedWeights } from "../../../src-main/project/weight-sets";
import { documentOf, idOf, queryOf, temporaryFolder, workspaceWith } from "../../documents";

export const FOOD = [
  ["T", "", undefined, "All items"],
  ["1", "T", undefined, "Food"],
  ["1.1", "1", 10, "Bread and cereals"],
  ["1.2", "1", 30, "Meat"],
  ["1.3", "1", 20, "Fish"],
  ["2", "T", undefined, "Energy"],
  ["2.1", "2", 15, "Gas"],
  ["2.2", "2", 25, "Fuel"],
];

export const PERIODS = ["2024-11", "2024-12", "2025-01", "2025-02"];

/** Gives every leaf an index of its own. */
export function withIndexes(document, kind = "fixed-base") {
  const tree = treeOf(document);
  const codes = tree.codes.filter((_, at) => isLeaf(tree, at));
  const values = Float64Array.from(codes.flatMap((_, row) => PERIODS.map((_, t) => 100 + t * (row + 1) + (row % 2))));
  return withSource(document, "indexes.csv", { kind, codes, periods: PERIODS, values, scale: 100 });
}

/** Adds a basket from January 2025, with other proportions. */
export function withSecondBasket(document) {
  const [first] = document.weightSets;
  const weights = first.weights.map((weight, id) => weight * (1 + (id % 3)));
  const second = { ...first, id: 1, name: "2025", start: "2025-01", weights, imported: null };
  return { ...document, weightSets: [{ ...first, name: "2024", start: "2024-12" }, second] };
}

export const GENERATION = {
  parents: { leavesOf: [] },
  sort: null,
  weightSet: null,
  numbering: { prefix: "", suffix: "", leadingZeros: null, distinct: false },
  separator: ".",
  levelName: "",
  copyData: true,
};

/** A workspace that is spoken to in codes. */
export function editorOf(document = documentOf(FOOD)) {
  const { workspace, ask } = workspaceWith(document);
  const folder = temporaryFolder();
  const id = (code) => idOf(workspace.document, code);
  const query = queryOf({ name: "classification", weightSet: null });
  return {
    workspace,
    ask,
    id,
    ids: (...codes) => codes.map(id),
    run: (name, params) => ask(`classification.${name}`, params),
    type: (code, column, text) => ask("grid.edit", { query, nodes: [id(code)], column, text }),
    paste: (top, left, text) => ask("grid.paste", { query, block: { top, left, bottom: top, right: left }, text }),
    /** Such as `T(1(1.1=10 1.2=30) 2=)`. */
    outline: (set = null, names = "codes") => {
      const tree = treeOf(workspace.document, weightSetOf(workspace.document, set));
      const { weights } = summedWeights(workspace.document, weightSetOf(workspace.document, set));
      const parts = tree[names].map((name, at) => {
        if (!isLeaf(tree, at)) return `${name}(`;
        const weight = Number.isNaN(weights[at]) ? "" : Number(weights[at].toPrecision(10));
        return `${name}=${weight}${")".repeat(tree.depth[at] - (tree.depth[at + 1] ?? 0))} `;
      });
      return parts.join("").trim();
    },
    index: (code) => {
      const { tree, level, periods } = calculate(workspace.document);
      return periods.map((_, t) => Number(level(positionsByCode(tree).get(code), t).toFixed(9)));
    },
    file: (name, content) => {
      if (content !== undefined) writeFileSync(join(folder, name), content);
      return workspace.grant(join(folder, name), content === undefined ? "write" : "read").handle;
    },
    pathOf: (name) => join(folder, name),
  };
}
