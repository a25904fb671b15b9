import { checkLimit } from "../../contract/limits";
import type { ReportProgress } from "../../contract/problem";
import { isNumber } from "../cells/numbers";
import { type PeriodSeries, readPeriods } from "../cells/period-series";
import { clean, filledCells, isBlank } from "../cells/text";
import { type Column, expectedRows } from "../detect/frame";
import { mentionsTotal } from "../detect/names";
import type { Plan } from "../detect/plan";
import type { Row } from "../rows";
import { readBody } from "./body";
import { EntryCollector, hasTreePerBasket } from "./entries";
import { figureReader, notANumber } from "./figures";
import { Growing } from "./growing";
import { basketsIn, type Listing, type WeightColumn } from "./listing";
import { Observations } from "./observations";
import { PeriodKeys } from "./period-keys";
import { reportRepeatedColumns } from "./repeats";
import { NO_CODE, settleUnnamedRows, type UnnamedRow } from "./unnamed-rows";
import { namedWeights, weightGroups, weightReader } from "./weight-columns";
import { WeightReferences } from "./weight-references";

type Visit = (entry: number, cells: string[], line: number) => void;

/** `visitUnnamed` takes each row that has figures and no code. */
function readEntries(
  plan: Plan,
  collector: EntryCollector,
  visit: Visit,
  visitUnnamed: (row: Row) => void,
  report?: ReportProgress,
): boolean {
  const { entries } = collector;
  const [[code], [parent]] = [plan.columns("code"), plan.columns("parent")];
  const measures = [...plan.columns("weight"), ...plan.columns("value")];
  let named: Set<string> | undefined;
  const isReferredTo = (cells: string[], held: Row[]): boolean => {
    const own = code ? clean(cells[code.at]) : "";
    if (own === "") return false;
    if (parent)
      return (named ??= new Set([...entries.parents, ...held.map((row) => clean(row.cells[parent.at]))])).has(own);
    const begins = (other: string): boolean => other !== own && other.startsWith(own);
    return (
      plan.holds.includes("classification") &&
      held.length < 200 &&
      filledCells(cells).every((cell) => cell.length < 60) &&
      entries.codes.some(begins)
    );
  };
  return readBody(
    plan,
    {
      isReferredTo,
      visit(cells, line) {
        const entry = collector.add(cells, line);
        if (entry >= 0) visit(entry, cells, line);
        else if (plan.layout === "list" && cells.some(mentionsTotal))
          plan.findings.skip({ cells, line }, "a total of other rows");
        else if (measures.some(({ at }) => isNumber(cells[at] ?? "")) || (parent && !isBlank(cells[parent.at])))
          visitUnnamed({ cells, line });
        else plan.findings.skip({ cells, line }, "a heading");
      },
    },
    report,
  );
}

/** The periods that head a wide table, and the column of each. */
function headedPeriods(plan: Plan, columns: Column[]): { series: PeriodSeries; ordered: Column[] } {
  const line = plan.frame.header?.line ?? 1;
  const cells = columns.map(({ period, header, name }) => ({ text: period ?? (header || name), line }));
  const series = readPeriods(cells, "series", plan.fixed, plan.findings);
  const ordered: Column[] = [];
  const pairs = columns.flatMap((column, at) => {
    const t = series.positions[at];
    if (t < 0) return [];
    ordered[t] ??= column;
    return ordered[t] === column ? [] : { first: ordered[t], column, what: series.periods[t] };
  });
  reportRepeatedColumns(plan, pairs);
  return { series, ordered };
}

/** A list or a wide table: one row for each node. */
export function readRowPerNode(plan: Plan, report?: ReportProgress): Listing {
  const collector = new EntryCollector(plan);
  const { entries } = collector;
  const groups = weightGroups(plan);
  const weights = groups.map(() => new Growing(Float64Array));
  const indexColumns = plan.holds.includes("indexes") ? plan.columns("value") : [];
  const { series, ordered } = headedPeriods(plan, indexColumns);
  const places = ordered.map(({ at }) => at);
  const values = new Growing(Float64Array, expectedRows(plan.frame) * places.length);
  const [figure, weight] = [figureReader(plan), weightReader(plan)];

  const references = new WeightReferences(plan);

  const visit: Visit = (entry, cells, line) => {
    const code = (): string => collector.nameOf(entry);
    references.add(cells, line);
    for (let set = 0; set < groups.length; set++) weights[set].push(weight(cells, groups[set], line, code));
    checkLimit("values", values.length, plan.findings.file);
    for (let t = 0; t < places.length; t++) {
      const value = figure(cells, places[t], line);
      if (value === undefined)
        plan.findings.problem(notANumber(plan, cells[places[t]], `index for ${series.periods[t]}`), {
          line,
          code: code(),
        });
      values.push(value ?? NaN);
    }
  };
  const unnamed: UnnamedRow[] = [];
  const visitUnnamed = ({ cells, line }: Row): void => {
    const mayBeTotal =
      groups.length > 0 && !plan.roles.includes("parent") && !cells.some((cell) => /\p{L}/u.test(cell));
    const own = mayBeTotal ? figure(cells, groups[0][0].at, line) : NaN;
    unnamed.push({ cells, line, weight: own ?? NaN, after: entries.lines.length });
  };
  const whole = readEntries(plan, collector, visit, visitUnnamed, report);
  const sets = weights.map((set) => set.finish());
  settleUnnamedRows(unnamed, sets[0] ?? new Float64Array(), plan.findings);
  const reference = references.finish().get(0);
  const indexes =
    indexColumns.length > 0
      ? { series, values: values.finish(), lineOf: (entry: number) => entries.lines[entry] }
      : null;
  return {
    entries,
    weights: namedWeights(plan, groups, sets).map((set) => ({ ...set, reference })),
    indexes,
    series,
    whole,
  };
}

/** Beside indexes, weights are repeated in every period, and a basket starts only where they change. */
function changedBaskets(baskets: WeightColumn[], withIndexes: boolean, plan: Plan): WeightColumn[] {
  const filled = baskets.filter(({ weights }) => weights.some((weight) => !Number.isNaN(weight)));
  const merged = (sets: WeightColumn[]): Float64Array =>
    sets[0].weights.map((_, entry) => sets.find(({ weights }) => !Number.isNaN(weights[entry]))?.weights[entry] ?? NaN);
  if (filled.length === 0) return baskets.slice(0, 1);
  if (!withIndexes) {
    const once =
      filled.length > 1 &&
      filled[0].weights.every((_, entry) => filled.filter(({ lists }) => lists!(entry)).length <= 1);
    if (!once || /period|basket|start|year/i.test(plan.columns("period")[0]?.header ?? "year")) return filled;
    plan.findings.note("No code has weights for two dates, so the dates are not read as baskets.");
    return [{ name: "Weights", start: null, weights: merged(filled) }];
  }
  const runs: WeightColumn[][] = [];
  for (const basket of filled) {
    const before = runs.at(-1)?.at(-1)?.weights;
    if (before && !basket.weights.some((weight, entry) => Math.abs(weight - before[entry]) > 0))
      runs.at(-1)!.push(basket);
    else runs.push([basket]);
  }
  if (runs.length === 1)
    return [{ name: "Weights", start: null, reference: filled[0].reference, weights: merged(filled) }];
  return runs.map((run) => ({ ...run[0], lists: undefined, weights: merged(run) }));
}

/** A long table, or one with a row for each year and a column for each month. */
export function readRowsPerNode(plan: Plan, report?: ReportProgress): Listing {
  const { findings, fixed } = plan;
  const collector = new EntryCollector(plan);
  const keys = new PeriodKeys(plan);
  const [indexes, weights] = [new Observations(), new Observations()];
  const references = new WeightReferences(plan);
  const perBasket = hasTreePerBasket(plan);
  const [figure, weight] = [figureReader(plan), weightReader(plan)];
  const indexColumns = plan.holds.includes("indexes") ? plan.columns("value") : [];
  const groups = weightGroups(plan);
  const [group] = groups;
  const across = plan.layout === "wide";
  if (groups.length > 1 || (!across && indexColumns.length > 1))
    findings.ask({
      setting: "roles",
      message: "A long table has one column of weights and one of indexes, and this has more.",
      choices: (groups.length > 1 ? groups.flat() : indexColumns).slice(0, 50).map(({ name, at }, _, all) => ({
        label: name,
        fix: { roles: all.map((other) => ({ column: other.name, role: other.at === at ? plan.roles[at] : "ignore" })) },
      })),
    });
  const read = across ? indexColumns : indexColumns.slice(0, 1);

  const visit: Visit = (entry, cells, line) => {
    const code = (): string => collector.nameOf(entry);
    const observe = (column: Column | undefined, key: number): void => {
      if (key < 0) {
        const figures = [...read, ...(group ?? [])].some(({ at }) => isNumber(cells[at] ?? ""));
        if (figures)
          findings.problem("This row has no period. Give it one, or leave the row out.", { line, code: code() });
        return;
      }
      if (group || perBasket) weights.add(entry, key, group ? weight(cells, group, line, code) : NaN, line);
      references.add(cells, line, key);
      if (!column) return;
      const value = figure(cells, column.at, line);
      if (value === undefined)
        findings.problem(notANumber(plan, cells[column.at], `index for ${keys.cells[key].text}`), {
          line,
          code: code(),
        });
      indexes.add(entry, key, value ?? NaN, line);
    };
    if (!across) return observe(read[0], keys.of(cells, line));
    // The months of this year that are still to come are blank, and no periods of the data.
    for (const column of read) if (!isBlank(cells[column.at])) observe(column, keys.of(cells, line, column));
  };
  const whole = readEntries(plan, collector, visit, ({ line }) => findings.problem(NO_CODE, { line }), report);
  const { entries } = collector;
  const count = entries.lines.length;
  const nameOf = (entry: number): string => collector.nameOf(entry);
  const series = readPeriods(keys.cells, read.length > 0 ? "series" : "baskets", fixed, findings);
  const grid = group || perBasket ? weights.toGrid(plan, series, count, nameOf, group ? "weight" : "row") : null;
  const referenceOf = new Map([...references.finish()].map(([key, reference]) => [series.positions[key], reference]));
  const baskets = grid ? basketsIn(grid, count).map((set, t) => ({ ...set, reference: referenceOf.get(t) })) : [];
  return {
    entries,
    indexes: read.length > 0 ? indexes.toGrid(plan, series, count, nameOf, "index") : null,
    weights: group ? changedBaskets(baskets, read.length > 0, plan) : [],
    listed: perBasket ? (entry, t) => baskets[t].lists!(entry) : undefined,
    series,
    whole,
  };
}
