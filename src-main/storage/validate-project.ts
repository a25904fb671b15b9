import type { z } from "zod";
import { checkLimit } from "../contract/limits";
import type { Document, Source, Version } from "../project/document";
import type { HistoryRecord } from "../project/history";
import type { Project } from "../project/store";
import { treeOfVersion } from "../project/tree";
import { Damage } from "./packing";
import { projectSchema } from "./project-schema";

/** Otherwise zod describes each of a million bad records, and runs out of memory. */
const FIRST_FAULT_ONLY: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

function expectThat(holds: boolean, otherwise: string): void {
  if (!holds) throw new Damage(otherwise);
}

function allWithin(positions: Int32Array, least: number, count: number): boolean {
  for (let i = 0; i < positions.length; i++) if (positions[i] < least || positions[i] >= count) return false;
  return true;
}

const distinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

/** Checks the shape of a project, and all that the engine takes for granted in one. */
export function validateProject(content: unknown): Project {
  const parsed = projectSchema.safeParse(content, FIRST_FAULT_ONLY);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Damage(`${path.join(".") || "its content"} is wrong (${message.slice(0, 200)})`);
  }
  const { document, history } = parsed.data;
  document.classification.versions.forEach(checkVersion);
  checkWeightSets(document);
  expectThat(distinct(document.sources.map(({ id }) => id)), "two sources have the same id");
  for (const source of document.sources) checkSource(source);
  checkHistory(history);
  return parsed.data;
}

function checkVersion(version: Version): void {
  const { codes, labels, parents, order, parts, follows } = version;
  checkLimit("nodes", order.length);
  expectThat(labels.length === codes.length && parents.length === codes.length, "its nodes' lists differ in length");
  expectThat(
    allWithin(parents, -1, codes.length) && [order, parts].every((ids) => allWithin(ids, 0, codes.length)),
    "it names a node that it lacks",
  );
  // A node listed twice would send the walk of the tree round for ever.
  expectThat(new Set([...order, ...parts]).size === order.length + parts.length, "a node is listed twice");
  expectThat(
    follows.every((followed, id) => followed >= -1 && followed < Math.min(id, codes.length)),
    "a node follows one that came after it",
  );
  const tree = treeOfVersion(version);
  expectThat(tree.size === order.length, "a node is under itself, or under a node that was deleted");
  checkLimit("depth", tree.levels);
}

function checkWeightSets({ weightSets, classification }: Document): void {
  expectThat(
    weightSets.every(({ version }) => version < classification.versions.length),
    "a weight set has no classification",
  );
  expectThat(distinct(weightSets.map(({ id }) => id)), "two weight sets have the same id");
  expectThat(
    weightSets.some(({ basket }) => basket),
    "it has no basket of weights",
  );
}

function checkSource({ name, data }: Source): void {
  checkLimit("values", data.codes.length * data.periods.length);
  expectThat(distinct(data.periods), `the source ${name} has a period twice`);
  if (data.kind !== "prices") {
    expectThat(data.values.length === data.codes.length * data.periods.length, `the source ${name} has lost values`);
    return;
  }
  const { code, period, product, price, weight, quantity, basePrice, pooled, ties = [] } = data;
  expectThat(
    [code, period, product, weight, quantity, basePrice, pooled].every(
      (column) => !column || column.length === price.length,
    ),
    `the columns of the source ${name} differ in length`,
  );
  expectThat(!pooled || quantity !== null, `the unit values of the source ${name} have no quantities`);
  expectThat(
    allWithin(code, 0, data.codes.length) &&
      allWithin(period, 0, data.periods.length) &&
      allWithin(product, 0, data.products.length) &&
      ties.every((tie) => tie.product < data.products.length),
    `a price in the source ${name} has no code, period or product`,
  );
}

function checkHistory(history: HistoryRecord[]): void {
  history.forEach(({ id, weights }, i) => {
    expectThat(i === 0 || id > history[i - 1].id, "its history is out of order");
    for (const { nodes, before, after } of weights)
      expectThat(before.length === nodes.length && after.length === nodes.length, "a history record has lost weights");
  });
}
