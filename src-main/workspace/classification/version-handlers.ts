import type { Carrying, versionRequests, Versions } from "../../contract/classification";
import { describeProblem, Refusal } from "../../contract/problem";
import type { Handlers } from "../../contract/request";
import type { WeightTable } from "../../engine/data";
import { writeRecords } from "../../export/records-file";
import { readClassification, readFlatTable, readWeights } from "../../import/read-file";
import { type Carried, carryReport, carryWeights, leafWeightsOf, putCarried } from "../../project/classification/carry";
import { compareVersions, comparisonOf, versionOf } from "../../project/classification/compare";
import { correspondenceOf } from "../../project/classification/correspondence";
import type { Version } from "../../project/classification/divisions";
import { treeOf } from "../../project/tree";
import { weightSetOf } from "../../project/weight-sets";
import { correspondenceRecords, unmappedRecords } from "../../sheets/classification/correspondence";
import { levelRecords, matrixRecords, parentLinkRecords } from "../../sheets/classification/shapes";
import { classificationSheet } from "../../sheets/classification/sheet";
import type { Records } from "../../sheets/records";
import type { Sheet } from "../../sheets/sheet";
import { writeExport } from "../exporting/write-export";
import type { Workspace } from "../workspace";
import { fileReader, readOtherClassification } from "./chosen-files";

/** A file of weights may hold its groups' totals too. They are not weight to carry. */
const readLeafWeights: typeof readWeights = async (path, options) => {
  const { value, notes } = await readWeights(path, options);
  const groups = await readClassification(path, options).then(
    ({ value: { codes, parents } }) => new Set(Array.from(parents, (parent) => codes[parent])),
    (error: unknown) => (error instanceof Refusal ? new Set<string>() : Promise.reject(error)),
  );
  const ofLeaves = (table: WeightTable): WeightTable => {
    const weights = table.weights.map((weight, row) => (groups.has(table.codes[row]) ? NaN : weight));
    return { ...table, weights };
  };
  return { value: value.map(ofLeaves), notes };
};

export function versionHandlers(workspace: Workspace): Handlers<typeof versionRequests> {
  const readOther = fileReader(workspace, readOtherClassification);
  const readTable = fileReader(workspace, readFlatTable);
  const readOldWeights = fileReader(workspace, readLeafWeights);

  const write = (handle: string, table: Records | Sheet): Promise<void> =>
    writeExport(workspace, handle, (path, report) => writeRecords(table, path, report));

  async function versionsOf({
    file,
    fileIsNewer,
    weightSet,
  }: Versions): Promise<{ pair: [Version, Version]; notes: string[] }> {
    const { value, notes } = await readOther(file);
    const [other, own] = [versionOf(value, null), versionOf(workspace.document, weightSet)];
    return { pair: fileIsNewer ? [own, other] : [other, own], notes: notes.map(describeProblem) };
  }

  async function carry({
    correspondence,
    from,
    keepUnlisted,
  }: Carrying): Promise<{ carried: Carried; tables: string[]; notes: string[] }> {
    const { document } = workspace;
    const table = await readTable(correspondence);
    const { links, notes } = correspondenceOf(table.value, table.name);
    const read =
      "file" in from
        ? await readOldWeights(from.file)
        : { value: [leafWeightsOf(document, weightSetOf(document, from.weightSet))], notes: [] };
    const old = read.value["file" in from ? from.table : 0];
    if (!old) throw new Refusal("That set of weights is no longer in the file.");
    return {
      carried: carryWeights(treeOf(document), old, links, keepUnlisted),
      tables: read.value.map(({ name }) => name),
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
      const { pair, notes } = await versionsOf(versions);
      return { ...comparisonOf(...pair, versions.fileIsNewer ? "before" : "after", kind), notes };
    },
    "classification.exportCorrespondence": async ({ versions, file }) =>
      write(file, correspondenceRecords(compareVersions(...(await versionsOf(versions)).pair).links)),
    "classification.previewCarry": async (carrying) => {
      const { carried, tables, notes } = await carry(carrying);
      return { ...carryReport(treeOf(workspace.document), carried), tables, notes };
    },
    "classification.exportUnmapped": async ({ carrying, file }) =>
      write(file, unmappedRecords((await carry(carrying)).carried.unmapped)),
    "classification.carry": async ({ carrying, into }) => {
      const { change, set } = putCarried(workspace.document, (await carry(carrying)).carried, into);
      workspace.apply(change);
      return set;
    },
  };
}
