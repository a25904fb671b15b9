import { readPeriods } from "../cells/period-series";
import { isBlank, quoted } from "../cells/text";
import type { Column } from "../detect/frame";
import { isStaircase } from "../detect/roles/node-columns";
import type { Plan } from "../detect/plan";
import { figureReader, notANumber } from "./figures";
import type { WeightColumn } from "./listing";
import { reportRepeatedColumns } from "./repeats";

/** The columns of each set of weights. Beside a staircase, a set steps across the columns that share its header. */
export function weightGroups(plan: Plan): Column[][] {
  const stepped = isStaircase(plan.columns("level"));
  const groups: Column[][] = [];
  for (const column of plan.holds.includes("weights") ? plan.columns("weight") : []) {
    const group = groups.at(-1);
    const isFree = (other: Column): boolean =>
      other.cells.every((cell, row) => cell === "" || column.cells[row] === "");
    const sameName = column.header === "" || column.header === group?.[0].header;
    if (stepped && group && (sameName || group.length < plan.columns("level").length) && group.every(isFree))
      group.push(column);
    else groups.push([column]);
  }
  return groups;
}

export type WeightReader = (cells: string[], columns: { at: number }[], line: number, code: () => string) => number;

/** Reads the first filled cell among some columns as a weight, and reports one that cannot be a weight. */
export function weightReader(plan: Plan): WeightReader {
  const figure = figureReader(plan);
  return (cells, columns, line, code) => {
    const { at } =
      columns.length === 1 ? columns[0] : (columns.find((column) => !isBlank(cells[column.at])) ?? columns[0]);
    const weight = figure(cells, at, line);
    if (weight === undefined) plan.findings.problem(notANumber(plan, cells[at], "weight"), { line, code: code() });
    else if (weight < 0)
      plan.findings.problem(`The weight is ${weight}, and a weight cannot be negative.`, { line, code: code() });
    return weight ?? NaN;
  };
}

/** Columns that each have a period are baskets. Otherwise one is the main set, and comes first. */
export function namedWeights(plan: Plan, groups: Column[][], weights: Float64Array[]): WeightColumn[] {
  const { fixed, findings, frame } = plan;
  const columns = groups.map(([column]) => column);
  for (const { name, cells } of columns) {
    const [percent, plain] = [cells.find((cell) => cell.endsWith("%")), cells.find((cell) => /^0[.,]\d+$/.test(cell))];
    if (percent && plain)
      findings.warn(
        `${quoted(name)} mixes percentages such as ${percent} with fractions such as ${plain}. The % sign is only dropped.`,
      );
  }
  if (columns.length > 1 && columns.every(({ period }) => period !== null)) {
    const cells = columns.map(({ period }) => ({ text: period!, line: frame.header?.line ?? 1 }));
    const { periods, positions } = readPeriods(cells, "baskets", fixed, findings);
    const pairs = columns.flatMap((column, at) => {
      const first = positions.indexOf(positions[at]);
      return first < at && positions[at] >= 0
        ? { first: columns[first], column, what: `the weights for ${periods[positions[at]]}` }
        : [];
    });
    reportRepeatedColumns(plan, pairs);
    return periods.map((start, t) => ({ name: start, start, weights: weights[positions.indexOf(t)] }));
  }
  const sets = columns.map(({ name, header }, at) => ({
    name: header === "" || /^weights?$/i.test(name) ? "Weights" : name,
    start: null,
    weights: weights[at],
  }));
  const plain = columns.filter(({ header }) => /^weights?$/i.test(header));
  const main = columns.find(({ name }) => name === fixed.mainWeights) ?? (plain.length === 1 ? plain[0] : undefined);
  if (!main && columns.length > 1)
    findings.ask({
      setting: "mainWeights",
      message: `The file holds ${columns.length} sets of weights. Say which the index uses.`,
      choices: columns.slice(0, 100).map(({ name }) => ({ label: name, fix: { mainWeights: name } })),
    });
  const first = main ? columns.indexOf(main) : 0;
  return [...sets.slice(first, first + 1), ...sets.toSpliced(first, 1)];
}
