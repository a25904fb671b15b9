import { Refusal } from "../contract/problem";
import { remember } from "../engine/remember";
import type { Document } from "../project/document";
import { differs, levelsOn } from "../project/indexes/revisions";
import { specialRowOf } from "../project/indexes/specials";
import { publishedRow } from "../project/publishing/revisions";
import type { Publication } from "../project/publishing/state";
import { allNodesOf, findPosition, type Tree, treeOfVersion } from "../project/tree";
import { labelColumn, type Sheet, type SheetColumn } from "./sheet";

/** The present tree, and at the top level the special aggregates and any published node that has since gone. */
function treeWithPublished(tree: Tree, nodes: Int32Array, { codes, labels }: Publication): Tree {
  const gone = Array.from(nodes).flatMap((id, row) => (findPosition(tree, id) < 0 ? { id, row } : []));
  if (gone.length === 0) return tree;
  const size = gone.reduce((most, { id }) => Math.max(most, id + 1), tree.positions.length);
  const texts = (own: readonly string[]): string[] =>
    Array.from({ length: size }, (_, id) => own[findPosition(tree, id)] ?? "");
  const version = {
    codes: texts(tree.codes),
    labels: texts(tree.labels),
    parents: Int32Array.from({ length: size }, (_, id) => tree.ids[tree.parent[findPosition(tree, id)]] ?? -1),
    order: Int32Array.from([...tree.ids, ...gone.map(({ id }) => id)]),
    parts: new Int32Array(0),
    follows: new Int32Array(0),
  };
  for (const { id, row } of gone) [version.codes[id], version.labels[id]] = [codes[row], labels[row]];
  return treeOfVersion(version);
}

const sheetFor = remember((published: Publication, document: Document): Sheet => {
  const { periods } = published;
  const all = allNodesOf(document);
  const nodes = published.nodes.map((id) => (id < 0 ? specialRowOf(all, { id: -1 - id }) : id));
  const tree = treeWithPublished(all, nodes, published);
  const present = levelsOn(document, periods);
  const rows = new Int32Array(tree.size).fill(-1);
  const [revisedNodes, revisedPeriods] = [new Uint8Array(tree.size), new Set<number>()];
  nodes.forEach((id, row) => {
    rows[tree.positions[id]] = row;
    const now = present(published.nodes[row]);
    publishedRow(published, row).forEach((level, t) => {
      if (Number.isNaN(level) || !differs(level, now[t])) return;
      revisedNodes[tree.positions[id]] = 1;
      revisedPeriods.add(t);
    });
  });

  function columnsOf(t: number): SheetColumn[] {
    const was = (at: number): number => (rows[at] < 0 ? NaN : publishedRow(published, rows[at])[t]);
    const now = (at: number): number => present(published.nodes[rows[at]] ?? tree.ids[at])[t];
    const revision = (at: number): number =>
      Number.isNaN(was(at)) || differs(was(at), now(at)) ? now(at) - was(at) : 0;
    const column = (name: string, value: SheetColumn["value"], plus = false): SheetColumn => ({
      key: `${name}:${periods[t]}`,
      header: `${periods[t]} ${name}`,
      kind: "number",
      width: 50 + 8 * (periods[t].length + name.length),
      format: { decimals: 3, plus },
      value,
    });
    const look: SheetColumn["look"] = (at) => ({ tone: revision(at) === 0 ? "muted" : "warning" });
    return [column("published", was), column("now", now), { ...column("revision", revision, true), look }];
  }
  const shown = revisedPeriods.size > 0 ? [...revisedPeriods].sort((a, b) => a - b) : [periods.length - 1];
  return {
    title: `Revisions to the figures published through ${periods.at(-1)}`,
    tree,
    columns: [labelColumn(tree), ...shown.flatMap(columnsOf)],
    showsCodes: true,
    filter: revisedPeriods.size > 0 ? (at) => revisedNodes[at] === 1 : undefined,
  };
});

/** The present figures beside the published ones, for the nodes and periods that differ, or else for the last period. */
export function revisionsSheet(document: Document): Sheet {
  if (!document.published) throw new Refusal("No figures have been published yet.");
  return sheetFor(document.published, document);
}
