import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { byPosition, treeOf } from "../../../src-main/project/tree";
import { temporaryFolder, workspaceWith } from "../../documents";

export const TREE = "code,parent,label\nT,,All\n01,T,Food\n011,01,Bread\n012,01,Meat\n02,T,Rent\n";
export const WEIGHTS = "code,weight\n011,20\n012,30\n02,50\n";
export const INDEXES = "code,2024-11,2024-12\n011,100,110\n012,100,120\n02,100,100\n";

/** A workspace on its start screen. Files are `{ name: text }` or `{ name: [text, { fixed, choices }] }`. */
export function importer() {
  const { workspace, ask, request } = workspaceWith(null);
  function itemsOf(files) {
    const folder = temporaryFolder();
    return Object.entries(files).map(([name, given]) => {
      const [text, settings] = [given].flat();
      writeFileSync(join(folder, name), text);
      return { file: workspace.grant(join(folder, name), "read").handle, ...settings };
    });
  }
  return {
    workspace,
    ask,
    request,
    itemsOf,
    plan: (files, whole = true) => ask("import.plan", { items: itemsOf(files), whole }),
    apply: (files) => ask("import.apply", { items: itemsOf(files) }),
    headline: async () => (await ask("project.summary")).headline,
    /** Each set's name, start or role, and leaves' weights in tree order. */
    sets: () => {
      const tree = treeOf(workspace.document);
      return workspace.document.weightSets.map(({ name, basket, start, weights }) => [
        name,
        basket ? start : "scenario",
        [...byPosition(tree, weights)].filter((_, at) => tree.end[at] === at + 1),
      ]);
    },
    links: () => {
      const { codes, parent } = treeOf(workspace.document);
      return codes.map((code, at) => `${codes[parent[at]] ?? ""}>${code}`).join(" ");
    },
  };
}

/** An index of 108 in 2024-12. */
export async function project() {
  const made = importer();
  await made.apply({ "tree.csv": TREE, "weights.csv": WEIGHTS, "indexes.csv": INDEXES });
  return made;
}

export const effectsOf = (plan, file = 0) => plan.files[file].effects.map(({ kind, text }) => `${kind}: ${text}`);
