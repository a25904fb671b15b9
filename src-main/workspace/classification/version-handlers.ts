import type { Answers, Carrying, versionRequests, Versions } from "../../contract/classification";
import { describeProblem, type Problem, Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import type { WeightTable } from "../../engine/data";
import { isLeaf } from "../../engine/hierarchy";
import { writeRecords } from "../../export/records-file";
import { type Carried, carryReport, carryWeights, leafWeightsOf, putCarried } from "../../project/classification/carry";
import { compareVersions, versionComparisonOf, weightedTreeOf } from "../../project/classification/compare";
import { correspondenceOf } from "../../project/classification/correspondence";
import type { WeightedTree } from "../../project/classification/guess-splits";
import { type Tree, treeOf } from "../../project/tree";
import { weightSetOf } from "../../project/baskets";
import { correspondenceRecords, unmappedRecords } from "../../sheets/classification/correspondence";
import { levelRecords, matrixRecords, parentLinkRecords } from "../../sheets/classification/shapes";
import { classificationSheet } from "../../sheets/classification/sheet";
import type { Records } from "../../sheets/records";
import type { Sheet } from "../../sheets/sheet";
import { writeExport } from "../exporting/write-export";
import type { Workspace } from "../workspace";
import { chosenFileReader } from "./chosen-files";

export function versionHandlers(workspace: Workspace): Handlers<typeof versionRequests> {
  const readOther = chosenFileReader(workspace, "structure");
  const readTable = chosenFileReader(workspace, "table");
  const readWeights = chosenFileReader(workspace, "weights");

  /** A file of weights may hold totals too, which show when it is read as a structure. They are not weight to carry. */
  async function leafWeightsIn(handle: string, answers: Answers): Promise<{ sets: WeightTable[]; notes: Problem[] }> {
    const { tables, notes } = await readWeights(handle, answers);
    const tree = await readOther(handle, answers).then(
      ({ document }) => treeOf(document),
      (error: unknown) => (error instanceof Refusal ? null : Promise.reject(error)),
    );
    const leaves = new Set(tree?.codes.filter((_, at) => isLeaf(tree, at)));
    const sets = tables!.weights.map((table) => {
      if (!table.codes.some((code) => leaves.has(code))) return table;
      return { ...table, weights: table.weights.map((weight, row) => (leaves.has(table.codes[row]) ? weight : NaN)) };
    });
    return { sets, notes };
  }

  const write = (handle: string, table: Records | Sheet): Promise<void> =>
    writeExport(workspace, handle, (path, report) => writeRecords(table, path, report));

  async function versionsOf({
    file,
    fileIsNewer,
    weightSet,
    answers,
  }: Versions): Promise<{ pair: [WeightedTree, WeightedTree]; related: boolean; notes: string[] }> {
    const related = typeof file === "number";
    const { document, notes } = related ? { document: workspace.document, notes: [] } : await readOther(file, answers);
    const [other, own] = [
      weightedTreeOf(document, related ? file : null),
      weightedTreeOf(workspace.document, weightSet),
    ];
    return { pair: fileIsNewer ? [own, other] : [other, own], related, notes: notes.map(describeProblem) };
  }

  async function carry({
    correspondence,
    from,
    keepUnlisted,
    into = null,
    answers,
  }: Carrying): Promise<{ tree: Tree; carried: Carried; reference: string | null; tables: string[]; notes: string[] }> {
    const { document } = workspace;
    const table = await readTable(correspondence, answers);
    const { links, notes } = correspondenceOf(table.tables!.table!, table.name);
    const read =
      "file" in from
        ? await leafWeightsIn(from.file, answers)
        : { sets: [leafWeightsOf(document, weightSetOf(document, from.weightSet))], notes: [] };
    const old = read.sets["file" in from ? from.table : 0];
    if (!old) throw new Refusal("That set of weights is no longer in the file.");
    const tree = treeOf(document, weightSetOf(document, into));
    return {
      tree,
      carried: carryWeights(tree, old, links, keepUnlisted),
      // A file that states no reference leaves the set's own.
      reference: old.reference ?? ("file" in from && into !== null ? weightSetOf(document, into).reference : null),
      tables: read.sets.map(({ name }) => name),
      notes: [...[...table.notes, ...read.notes].map(describeProblem), ...notes],
    };
  }

  return {
    "classification.export": ({ shape, weightSet, file }) => {
      const { document } = workspace;
      const tables = {
        links: () => parentLinkRecords(document, weightSet),
        levels: () => levelRecords(document, weightSet, document.classification.levelNames),
        matrix: () => matrixRecords(document, weightSet),
        nested: () => classificationSheet(document, { name: "classification", weightSet }),
      };
      return write(file, tables[shape]());
    },
    "classification.compare": async ({ versions, kind }) => {
      const { pair, related, notes } = await versionsOf(versions);
      return { ...versionComparisonOf(...pair, versions.fileIsNewer ? "before" : "after", related, kind), notes };
    },
    "classification.exportCorrespondence": async ({ versions, file }) => {
      const { pair, related } = await versionsOf(versions);
      return write(file, correspondenceRecords(compareVersions(...pair, related).links));
    },
    "classification.previewCarry": async (carrying) => {
      const { tree, carried, tables, notes } = await carry(carrying);
      return { ...carryReport(tree, carried), tables, notes };
    },
    "classification.exportUnmapped": async ({ carrying, file }) =>
      write(file, unmappedRecords((await carry(carrying)).carried.unmapped)),
    "classification.carry": async ({ carrying, into }) => {
      const { carried, reference } = await carry({ ...carrying, into });
      const { change, set } = putCarried(workspace.document, carried, reference, into);
      workspace.apply(change);
      return set;
    },
  };
}
