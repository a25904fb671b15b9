import type { ColumnRole, Content, ImportSettings } from "../../contract/import-settings";
import type { ReportProgress } from "../../contract/problem";
import type { ClassificationTable, WeightTable } from "../../engine/data";
import type { PeriodSeries } from "../cells/period-series";
import { isNumeric } from "../detect/frame";
import type { Plan } from "../detect/plan";
import { namesOf } from "../detect/profile";
import { classificationOf } from "../hierarchy/classification";
import type { Forest } from "../hierarchy/forest";
import { restoreLostZeros } from "../hierarchy/lost-zeros";
import { detectOutline } from "../hierarchy/outline";
import { settleRowRoles } from "../hierarchy/row-roles";
import { forestOf, type DetectedShape } from "../hierarchy/shape";
import { blankZeroParts } from "../hierarchy/zero-parts";
import type { Contents } from "../reading";
import { describeEmpty } from "./body";
import { dropFootnoteNumbers, partCodesFromLabels } from "./code-in-label";
import { hasRowsPerNode, isOneSeries } from "./entries";
import { readFlatRows } from "./flat-table";
import { indexTableOf } from "./index-table";
import type { Listing } from "./listing";
import { readRowPerNode, readRowsPerNode } from "./node-rows";
import { readPriceRows } from "./prices";
import { MOST_REPEATS, type Repeat, reportRepeats } from "./repeats";
import { readTransposed } from "./transposed";
import { versionsIn } from "./versions";

export interface Outcome {
  contents: Partial<Contents>;
  /** The settings that only the rows themselves could show. */
  found: Partial<ImportSettings>;
  whole: boolean;
}

const timing = (series: PeriodSeries | null): Outcome["found"] => ({
  frequency: series?.frequency ?? null,
  dateOrder: series?.dateOrder ?? null,
});

/** What the table lacks for what it is said to hold. */
function lacking(plan: Plan): string[] {
  const { holds, layout, seriesRows } = plan;
  const has = (...roles: ColumnRole[]): boolean => roles.some((role) => plan.roles.includes(role));
  const timed = has("period", "year") || layout === "wide";
  const needs: [boolean, boolean, string][] = [
    [
      !holds.includes("table"),
      has("code", "level") || layout === "turned" || (isOneSeries(plan) && holds[0] === "indexes"),
      "codes",
    ],
    [holds.includes("indexes") || holds.includes("prices") || layout === "long", timed, "periods"],
    [holds.includes("indexes") && timed, has("value"), "indexes"],
    [
      holds.includes("weights") && !holds.includes("classification"),
      has("weight") || seriesRows?.weights !== undefined,
      "weights",
    ],
    [layout === "turned", has("value", "weight"), "figures"],
    [holds.includes("prices"), has("price"), "prices"],
  ];
  return needs.flatMap(([needed, met, what]) => (needed && !met ? what : []));
}

function repeatedCodes({ nodeOf, codes }: Forest, lines: number[], { leftOut }: DetectedShape): Repeat[] {
  const firsts = new Map<string, number>();
  const entryOf = new Int32Array(codes.length).fill(-1);
  const repeats: Repeat[] = [];
  // Where paths make the nodes, one code under two parents has been reported already.
  const byPath = nodeOf.length !== codes.length || nodeOf.some((node, entry) => node !== entry);
  nodeOf.forEach((node, entry) => {
    if (leftOut?.has(entry)) return;
    const first = byPath ? entryOf[node] : (firsts.get(codes[node]) ?? -1);
    if (first < 0 && byPath) entryOf[node] = entry;
    else if (first < 0) firsts.set(codes[node], entry);
    else if (repeats.length < MOST_REPEATS)
      repeats.push({ first: lines[first], line: lines[entry], code: codes[node], what: "This code" });
  });
  return repeats;
}

/** The tree of one version, or of the whole file, with its weights and the code of each entry. */
function assembleTree(
  plan: Plan,
  listing: Listing,
  detected: DetectedShape,
): {
  classification: ClassificationTable | null;
  weights: WeightTable[];
  codes: string[];
  rowRoles: ImportSettings["rowRoles"];
} {
  const { entries, whole } = listing;
  const forest = forestOf(plan, entries, detected);
  if (plan.layout !== "turned")
    reportRepeats(plan, repeatedCodes(forest, entries.lines, detected), entries.lines.length);

  const sets = (listing.weights[0]?.start ? listing.weights : listing.weights.slice(0, 1)).map(({ weights }) => {
    const own = new Float64Array(forest.codes.length).fill(NaN);
    forest.nodeOf.forEach((node, entry) => (own[node] = weights[entry]));
    return own;
  });
  const byNode = sets.at(-1) ?? null;
  const classifies = plan.holds.includes("classification");
  const { dropped, found: rowRoles } =
    classifies && byNode && whole
      ? settleRowRoles(plan, forest, byNode, sets, detected.leftOut)
      : { dropped: new Set(detected.leftOut?.keys()), found: [] };
  const classification = classifies ? classificationOf(plan, entries, forest, byNode, dropped) : null;

  const codes = forest.nodeOf.map((node) => forest.codes[node]);
  const weights = listing.weights.map(({ weights: all, lists, ...set }): WeightTable => {
    if (dropped.size === 0 && !lists) return { ...set, codes, weights: all, lines: entries.lines };
    const kept = (_: unknown, entry: number): boolean => !dropped.has(forest.nodeOf[entry]) && (lists?.(entry) ?? true);
    return { ...set, codes: codes.filter(kept), weights: all.filter(kept), lines: entries.lines.filter(kept) };
  });
  return { classification, weights, codes, rowRoles };
}

function assemble(plan: Plan, listing: Listing): Outcome {
  const { entries, whole } = listing;
  const { findings, fixed } = plan;
  if (entries.lines.length === 0) {
    if (!findings.failed && whole) findings.problem("The table is empty: no row has a code.");
    return { contents: {}, found: {}, whole };
  }
  dropFootnoteNumbers(plan, entries);
  const codeInLabel = partCodesFromLabels(plan, entries);
  if (plan.holds.includes("classification") && entries.parents.length === 0) restoreLostZeros(plan, entries);
  const hasZeroParts = blankZeroParts(plan, listing);
  const detected = detectOutline(plan, listing);
  if (hasZeroParts) detected.qualify = fixed.qualify ?? true;
  const failed = findings.failed;
  const dated = versionsIn(plan, listing);
  if (findings.failed && !failed) return { contents: {}, found: {}, whole };
  const trees = (dated.length > 0 ? dated : [{ listing }]).map((one) => assembleTree(plan, one.listing, detected));
  const { classification } = trees.at(-1)!;
  const versions = classification ? dated.map(({ start }, i) => ({ start, table: trees[i].classification! })) : [];
  const weights = trees.flatMap((tree) => tree.weights);
  const weighted = weights.length > 0;
  const figures = plan.columns("attribute").filter(isNumeric);
  if (classification && !weighted && plan.holds.includes("weights") && figures.length > 0)
    findings.warn(`No column is named as the weights, so every leaf weighs 1. They may be in ${namesOf(figures)}.`);

  const codes = dated.length > 0 ? entries.codes : trees[0].codes;
  if (dated.length > 0 && listing.indexes && new Set(codes).size < codes.length)
    findings.problem(
      "A code has several rows here, and so cannot have its indexes beside it. Put them in a file of their own.",
    );
  const indexes = listing.indexes && indexTableOf(plan, listing.indexes, codes);
  // Codes and weights with no hierarchy are most likely meant for a classification that is given elsewhere.
  const hasRoles = trees.some(({ rowRoles }) => rowRoles.length > 0);
  const isPlain = indexes ? !hasRoles : entries.labels.length === 0 && !detected.namesServe;
  const bare = !fixed.holds && detected.shape === "flat" && weighted && isPlain;
  const holds = plan.holds.filter((content: Content) =>
    content === "classification" ? !bare : content !== "weights" || weighted,
  );
  const undated = weights.length > 1 && weights.every(({ start }) => start === null);
  const found = {
    ...timing(listing.series),
    holds,
    codeInLabel,
    rowRoles: trees.at(-1)!.rowRoles,
    shape: detected.shape,
    qualify: detected.qualify,
    mainWeights: undated ? (fixed.mainWeights ?? weights[0].name) : null,
    ...(indexes && { indexKind: indexes.fromRates ? ("rates" as const) : indexes.kind, scale: indexes.scale }),
  };
  return { contents: { ...(!bare && { classification, versions }), weights, indexes }, found, whole };
}

export function readContents(plan: Plan, report?: ReportProgress): Outcome {
  const { findings, frame, holds, layout } = plan;
  const nothing = { contents: {}, found: {}, whole: true };
  if (findings.failed) return nothing;
  if (holds.length === 0 || (holds.length > 1 && (holds.includes("prices") || holds.includes("table")))) {
    findings.problem("Say what the file holds: prices, a table, or any of a classification, weights and indexes.");
    return nothing;
  }
  if (frame.sample.length === 0) {
    findings.problem(describeEmpty(frame));
    return nothing;
  }
  const lacks = lacking(plan);
  if (lacks.length > 0) {
    findings.problem(
      `No ${lacks.join(" or ")} were found. The columns are ${namesOf(frame.columns, 12)}. Name the column, or check the header row and the separator.`,
      { line: frame.header?.line },
    );
    return nothing;
  }
  if (holds.includes("table")) {
    const { table, origin, whole } = readFlatRows(plan, report);
    return { contents: { table, origin }, found: {}, whole };
  }
  if (holds.includes("prices")) {
    const { prices, series, whole } = readPriceRows(plan, report);
    return { contents: { prices }, found: timing(series), whole };
  }
  const read = layout === "turned" ? readTransposed : hasRowsPerNode(plan) ? readRowsPerNode : readRowPerNode;
  return assemble(plan, read(plan, report));
}
