import { withIndexReferenceKept } from "../../project/review/manage-sets";
import { Refusal } from "../../contract/problem";
import { sortPeriods, startsBy } from "../../engine/periods";
import { basketsOf } from "../../project/baskets";
import { countOf } from "../../project/classification/nodes";
import { withRestsSupplied } from "../../project/classification/remainders";
import { withSpecialsFollowing } from "../../project/classification/special-successors";
import type { Document } from "../../project/document";
import type { Change } from "../../project/store";
import { type Tree, treeOf, treeOfVersion } from "../../project/tree";
import { withVersionsTidied } from "../../project/versions";
import { withBreaksMarked } from "./breaks";
import { codeFactsOf, withNewlyGivenGroups } from "./code-facts";
import { holdsFrom } from "./holds-from";
import { hasNoWeights } from "./no-weights";
import { isBlocked, type PendingFile } from "./pending-file";
import { tellLeavesWithoutSeries, withSeriesFrom } from "./place-series";
import { withTableFrom } from "./place-table";
import { newBasketStart, type WeightContext, withBlankWeightsFrom, withWeightsFrom } from "./place-weights";
import { withCodesRepaired } from "./repair-codes";
import { readyForCut, shaped, type StructureEdits, underOneRoot } from "./shaping";
import { checkDates, Timeline } from "./timeline";
import { withClassificationFrom } from "./update-classification";
import { tellLeavesWithoutWeight } from "./weight-notes";
import { precedenceOf } from "./weight-precedence";
import { withYearlyWeightsDated } from "./yearly-weights";

const MOST_NAMED = 4;

/** With no classification, the codes are listed as one, so that their weights and series can be seen. */
function withCodesListed(
  document: Document,
  pending: PendingFile,
  all: readonly PendingFile[],
  timeline: Timeline,
): Document {
  const options = [
    { label: "Make a plain list of the codes", choose: { listCodes: true } },
    { label: "Keep the series for one to come", choose: { listCodes: false } },
  ];
  const needed = all.some(({ tables }) => tables.weights.length > 0);
  if (!needed && !pending.decide("No classification yet", "listCodes", options, true).listCodes) return document;
  const codes = [...new Set(all.flatMap((other) => other.codes))];
  const table = {
    codes,
    labels: codes.map((code) => all.map(({ tables }) => tables.labels?.get(code)).find(Boolean) ?? ""),
    parents: new Int32Array(codes.length).fill(-1),
    levelNames: [],
    weights: null,
    attributes: [],
  };
  return withClassificationFrom(document, pending, timeline, [{ start: null, table }]);
}

type FilePlacer = (document: Document, pending: PendingFile) => Document;

/** A file that is refused or has an open decision drops out, with the reason in its placement, and the rest go on. */
function each(start: Document, files: readonly PendingFile[], step: FilePlacer): Document {
  return files.reduce((document, pending) => {
    if (isBlocked(pending)) return document;
    try {
      return step(document, pending);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      pending.placement.problems = error.problems;
      return document;
    }
  }, start);
}

/** A file with no dates is one version, from a basket on. What is first in an empty project holds from the beginning. */
function withVersionsFrom(
  document: Document,
  pending: PendingFile,
  all: readonly PendingFile[],
  { root }: StructureEdits,
  context: WeightContext,
): Document {
  const { classification, versions } = pending.tables;
  const weighted = !hasNoWeights(document);
  const comings = weighted ? all.flatMap((other) => newBasketStart(document, other, context) ?? []) : [];
  const coming = sortPeriods(comings)[0] ?? null;
  const from = versions.length > 0 ? versions[0].start : holdsFrom(document, pending, classification!, coming);
  if (from === undefined) return document;
  const opens = treeOf(document).size === 0 || startsBy(from, basketsOf(document)[0].start);
  const tables = (versions.length > 0 ? versions : [{ start: from, table: classification! }]).map(
    ({ start, table }, i) => ({
      start: i === 0 && opens ? null : start,
      table: root === undefined ? table : underOneRoot(pending.name, table, root),
    }),
  );
  return withClassificationFrom(document, pending, context.timeline, tables, from !== null && from === coming);
}

function withClassifications(
  start: Document,
  files: readonly PendingFile[],
  shaping: StructureEdits,
  context: WeightContext,
): Document {
  const classifying = files.filter(({ tables }) => tables.classification);
  const data = files.filter(({ tables }) => !tables.classification && !tables.table);
  let document = each(start, classifying, (before, pending) => {
    const repaired = withCodesRepaired(before, pending);
    return isBlocked(pending) ? before : withVersionsFrom(repaired, pending, files, shaping, context);
  });
  if (treeOf(document).size === 0)
    document = each(document, data.slice(0, 1), (before, pending) =>
      withCodesListed(before, pending, data, context.timeline),
    );
  return each(document, data, withCodesRepaired);
}

function withWeights(
  start: Document,
  all: readonly PendingFile[],
  shaping: StructureEdits,
  alone: WeightContext,
): Document {
  const { cut } = shaping;
  const { timeline, periods } = alone;
  const treeAt = (period: string | null): Tree =>
    treeOfVersion(start.classification.versions[period === null ? timeline.latest : timeline.versionAt(period)]);
  const tree = treeAt(null);
  const files = all.filter((pending) => pending.tables.weights.length > 0 && !isBlocked(pending));
  if (cut !== undefined)
    for (const pending of files)
      pending.tables = {
        ...pending.tables,
        weights: pending.tables.weights.map((table) => readyForCut(treeAt(table.start), table, cut)),
      };
  const { winners, outranked, scenarios, blank } = precedenceOf(start, files, alone.facts);

  let document = each(start, winners, (before, pending) =>
    withWeightsFrom(before, pending, { ...alone, earlier: winners.slice(0, winners.indexOf(pending)) }),
  );
  document = each(document, blank, (before, pending) => withBlankWeightsFrom(before, pending, alone));
  const classifying = all.find(({ tables }) => tables.classification);
  const unweighted = classifying && files.every((pending) => pending.sets.length === 0) && hasNoWeights(document);
  if (unweighted && !all.some(isBlocked)) classifying.tell("kept", "No weights are given, so every leaf weighs 1");
  document = each(document, outranked, (before, pending) =>
    withWeightsFrom(before, pending, { ...alone, winner: winners[0] }),
  );
  document = each(document, scenarios, (before, pending) => withWeightsFrom(before, pending, alone));
  if (!all.some(isBlocked))
    document = each(document, all.filter(({ tables }) => tables.classification).slice(-1), (before, pending) => {
      checkDates(before, timeline, pending, periods.at(-1));
      return before;
    });
  document = each(withVersionsTidied(document), all, withBreaksMarked);

  const counted = [...winners, ...blank, ...scenarios].filter(({ sets }) => sets.length > 0);
  const ids = counted.flatMap(({ sets }) => sets.map(({ id }) => id));
  document = shaped(
    document,
    [...new Set(unweighted ? [...start.weightSets.map(({ id }) => id), ...ids] : ids)],
    shaping,
  );
  const cutAway = tree.codes.filter((_, at) => tree.depth[at] >= (cut ?? Infinity));
  all[0]?.count("removed", cutAway, [`node below level ${cut}`, `nodes below level ${cut}`]);
  // Files that complete one set are told of once.
  for (const pending of counted)
    if (counted.find(({ sets }) => sets[0].id === pending.sets[0].id) === pending)
      tellLeavesWithoutWeight(document, pending);
  return document;
}

/**
 * Takes files into a project in the order that their parts depend on each other, whatever order they came in. Every
 * file is tried, so that all problems are found at once. The change may be applied only if none is held up.
 */
export function placeFiles(project: Document, files: readonly PendingFile[], shaping: StructureEdits): Change {
  const before = withYearlyWeightsDated(project, files);
  const series = [...before.sources.map(({ data }) => data), ...files.flatMap(({ tables }) => tables.series ?? [])];
  const periods = sortPeriods([...new Set(series.flatMap((data) => data.periods))]);
  const alone = { periods, timeline: new Timeline(before), facts: codeFactsOf(before, files), earlier: [] };
  let document = withWeights(withClassifications(before, files, shaping, alone), files, shaping, alone);
  document = withVersionsTidied(withNewlyGivenGroups(document, alone.facts));
  const withSeries = files.filter(({ tables }) => tables.series);
  const context = {
    earlier: new Set(before.sources.map(({ id }) => id)),
    incoming: withSeries.map(({ tables }) => tables.series!),
  };
  document = each(document, withSeries, (placed, pending) => withSeriesFrom(placed, pending, context));
  if (withSeries.length > 0 && !withSeries.some(isBlocked)) tellLeavesWithoutSeries(document, withSeries[0]);
  document = each(
    document,
    files.filter(({ tables }) => tables.table),
    (placed, pending) => withTableFrom(placed, pending, files),
  );
  if (basketsOf(document).length > basketsOf(project).length) document = withIndexReferenceKept(project, document);
  const names = files.length > MOST_NAMED ? countOf(files.length, "file") : files.map(({ name }) => name).join(", ");
  return {
    document: withSpecialsFollowing(before, withRestsSupplied(before, document), null),
    summary: `Import ${names}`,
    origin: "import",
  };
}
