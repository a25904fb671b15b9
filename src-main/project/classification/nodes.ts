// The steps that structure commands are made of. They take node ids, and change neither weights nor data. A command sees
// one version of the classification, and `fromBasketOn` in `reach.ts` repeats it on the later versions.
import { checkLimit } from "../../contract/limits";
import type { DataColumn } from "../../engine/data";
import type { Classification, Document, Version } from "../document";
import { nameOf, type Tree, versionOf } from "../tree";

export interface NewNode {
  code: string;
  label: string;
  /** An id, which may be that of an earlier new node, or -1. */
  parent: number;
  /** The node whose attributes it repeats. */
  like?: number;
}

export function withClassification(document: Document, changed: Partial<Classification>): Document {
  return { ...document, classification: { ...document.classification, ...changed } };
}

/** Changes the version that a command is working on. */
export function withVersion(document: Document, changed: Partial<Version>): Document {
  const old = versionOf(document);
  const versions = document.classification.versions.map((version) =>
    version === old ? { ...old, ...changed } : version,
  );
  return withClassification(document, { versions });
}

/** A copy of numbers by id, with blanks up to `length`. */
export function padded(numbers: Float64Array, length: number): Float64Array {
  const copy = new Float64Array(Math.max(length, numbers.length)).fill(NaN, numbers.length);
  copy.set(numbers);
  return copy;
}

/** A copy of a column that has a cell for each of `length` ids. */
export function paddedColumn({ name, texts, numbers }: DataColumn, length: number): DataColumn {
  const copy = texts.slice();
  while (copy.length < length) copy.push("");
  return { name, texts: copy, numbers: numbers && padded(numbers, length) };
}

/** Adds nodes after their parents' other children. Their ids run on from the last one used. */
export function withNodes(document: Document, nodes: readonly NewNode[]): { document: Document; ids: number[] } {
  const old = { ...versionOf(document), attributes: document.classification.attributes };
  checkLimit("nodes", old.order.length + nodes.length);
  const ids = nodes.map((_, i) => old.codes.length + i);
  const extended = (list: Int32Array, more: number[]): Int32Array => {
    const longer = new Int32Array(list.length + more.length);
    longer.set(list);
    longer.set(more, list.length);
    return longer;
  };
  const attributes = nodes.every(({ like }) => like === undefined)
    ? old.attributes
    : old.attributes.map((attribute) => {
        const column = paddedColumn(attribute, old.codes.length + nodes.length);
        nodes.forEach(({ like }, i) => {
          if (like === undefined) return;
          column.texts[ids[i]] = column.texts[like];
          if (column.numbers) column.numbers[ids[i]] = column.numbers[like];
        });
        return column;
      });
  const parents = nodes.map(({ parent }) => parent);
  return {
    ids,
    document: withVersion(withClassification(document, { attributes }), {
      codes: old.codes.concat(nodes.map(({ code }) => code)),
      labels: old.labels.concat(nodes.map(({ label }) => label)),
      parents: extended(old.parents, parents),
      order: extended(old.order, ids),
    }),
  };
}

/** Gives each node its new parent. `order` is not changed, so it decides where a node stands among its new siblings. */
export function withParents(document: Document, parentOf: Iterable<readonly [id: number, parent: number]>): Document {
  const parents = versionOf(document).parents.slice();
  for (const [id, parent] of parentOf) parents[id] = parent;
  return withVersion(document, { parents });
}

/** Some nodes that are to stand together, in this order, under one parent. */
export interface SiblingGroup {
  ids: readonly number[];
  parent: number;
  /** They stand beside this node, wherever it stood before. Without it they come last. */
  beside?: { id: number; side: "before" | "after" };
}

export function withPlacements(document: Document, placements: readonly SiblingGroup[]): Document {
  const old = versionOf(document);
  const parents = old.parents.slice();
  const moving = new Uint8Array(parents.length);
  const runs = { before: new Map<number, number[]>(), after: new Map<number, number[]>() };
  for (const { ids, parent, beside = { id: -1, side: "after" as const } } of placements) {
    const run = runs[beside.side].get(beside.id) ?? [];
    runs[beside.side].set(beside.id, run);
    for (const id of ids) {
      parents[id] = parent;
      moving[id] = 1;
      run.push(id);
    }
  }
  const order = new Int32Array(old.order.length);
  let count = 0;
  const place = (run: number[] = []): void => run.forEach((id) => (order[count++] = id));
  for (const id of old.order) {
    place(runs.before.get(id));
    if (!moving[id]) order[count++] = id;
    place(runs.after.get(id));
  }
  place(runs.after.get(-1));
  return withVersion(document, { parents, order });
}

/** Takes out exactly these nodes. Their children must be among them, or have been moved. */
export function withoutNodes(document: Document, ids: Iterable<number>): Document {
  const gone = new Uint8Array(versionOf(document).codes.length);
  for (const id of ids) gone[id] = 1;
  return withVersion(document, { order: versionOf(document).order.filter((id) => !gone[id]) });
}

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** "01.1 Food", or "3 rows". */
export function nameOfRows(tree: Tree, positions: readonly number[]): string {
  return positions.length === 1 ? nameOf(tree, positions[0]) : countOf(positions.length, "row");
}
