// The columns that a plan gives no role of their own, although their cells show one.
import { type Column, filledOf, isNumeric } from "./frame";
import type { Plan } from "./plan";
import { figuresIn, holdsCodes, holdsMeasures, isRoundTotal, varietyOf } from "./profile";

/** One round figure among small ones, such as a holding of 10,000 shares, makes a round sum by itself. */
const LARGEST_SHARE = 0.99;

/** Some names, such as "Other", come under several codes. */
const LEAST_OWN_NAMES = 0.8;

/** Where a list has no weights: its one column that adds up to 1, 100 or 1000, with or without a row for that total. */
export function unusedShares({ frame, layout, holds, roles, fixed, accounted }: Plan): Column[] {
  const mayWeigh = holds.includes("classification") && (fixed.holds?.includes("weights") ?? true);
  if (layout !== "list" || !mayWeigh || roles.includes("weight") || !frame.whole) return [];
  const addsUpToRoundTotal = (column: Column): boolean => {
    const figures = figuresIn({ ...column, cells: frame.sample.map(({ cells }) => cells[column.at] ?? "") });
    const sum = figures.reduce((total, figure) => total + figure, 0);
    return (
      figures.length > 2 &&
      figures.every((figure) => figure >= 0) &&
      ((isRoundTotal(sum) && figures.every((figure) => figure < LARGEST_SHARE * sum)) ||
        (isRoundTotal(sum / 2) && [figures[0], figures.at(-1)!].some((total) => Math.abs(total / sum - 0.5) < 0.005)))
    );
  };
  const found = frame.columns.filter(
    (column) =>
      roles[column.at] === "attribute" && !accounted.has(column) && holdsMeasures(column) && addsUpToRoundTotal(column),
  );
  return found.length === 1 ? found : [];
}

/** In a list whose codes repeat: the other columns of codes that tell those rows apart, and are blank in some. */
export function subCodeColumns({ layout, columns }: Plan): Column[] {
  const [code] = columns("code");
  if (layout !== "list" || !code || varietyOf(code) === code.cells.length) return [];
  return columns("attribute").filter(
    (column) => column.hint === "code" && column.cells.includes("") && varietyOf(code, column) === code.cells.length,
  );
}

const readsTree = ({ roles }: Plan): boolean => roles.some((role) => /^(?:parent|level|depth|leaf)$/.test(role));

/** In a list that is not read by levels: columns of words that spell each row's own path, and end where the path does. */
export function pathColumns(plan: Plan): Column[] {
  const { layout, holds, roles, frame, accounted } = plan;
  if (layout !== "list" || !holds.includes("classification") || readsTree(plan)) return [];
  const isSpare = (column: Column): boolean =>
    column.texts > 0 && !isNumeric(column) && roles[column.at] !== "code" && !accounted.has(column);
  const first = frame.columns.find(isSpare);
  if (!first || first.cells.includes("") || varietyOf(first) > first.cells.length / 3) return [];
  const path = [first];
  for (const column of frame.columns.slice(first.at + 1)) {
    const above = path.at(-1)!.cells;
    // Each group has a row of its own, which leaves the next level blank.
    if (
      !isSpare(column) ||
      !column.cells.includes("") ||
      column.cells.some((cell, row) => cell !== "" && above[row] === "")
    )
      break;
    path.push(column);
  }
  return path.length > 1 && varietyOf(...path) === first.cells.length ? path : [];
}

/** In a list whose only numbers are codes, each beside its name: those pairs from the top level down, if they nest. */
export function nestedPairs(plan: Plan): { code: Column; label: Column }[] {
  const { frame, accounted } = plan;
  if (plan.layout !== "list" || readsTree(plan)) return [];
  const isNameOf = (label: Column | undefined, code: Column): boolean =>
    label !== undefined &&
    !isNumeric(label) &&
    !holdsCodes(label) &&
    varietyOf(code, label) === varietyOf(code) &&
    varietyOf(label) >= LEAST_OWN_NAMES * varietyOf(code);
  const pairs = frame.columns
    .filter((code) => !accounted.has(code) && holdsCodes(code) && isNameOf(frame.columns[code.at + 1], code))
    .map((code) => ({ code, label: frame.columns[code.at + 1] }))
    .sort((a, b) => varietyOf(a.code) - varietyOf(b.code) || a.code.cells[0].length - b.code.cells[0].length);
  const nests = pairs.every(({ code }, at) => at === 0 || varietyOf(pairs[at - 1].code, code) === varietyOf(code));
  const hasFigures = frame.columns.some(
    (column) => holdsMeasures(column) && pairs.every(({ code }) => code !== column),
  );
  const last = pairs.at(-1)?.code;
  const branches = last && varietyOf(pairs[0].code) < varietyOf(last) && varietyOf(last) === last.cells.length;
  return branches && nests && !hasFigures ? pairs : [];
}

/** The first columns, where each holds a short part of a code and a group leaves the later parts blank. A name follows. */
export function codeParts(plan: Plan): Column[] {
  const { columns } = plan.frame;
  const parts = columns.slice(
    0,
    Math.max(
      0,
      columns.findIndex(({ cells }) => cells.some((cell) => !/^[A-Z\d]{0,3}$/.test(cell))),
    ),
  );
  if (parts.length < 2 || isNumeric(columns[parts.length]) || readsTree(plan) || parts[0].cells.includes("")) return [];
  if (subCodeColumns(plan).length > 0) return [];
  const narrows = (column: Column, at: number): boolean =>
    at === 0 ||
    (column.cells.includes("") && column.cells.every((cell, row) => cell === "" || parts[at - 1].cells[row] !== ""));
  return parts.every(narrows) && filledOf(parts.at(-1)!).length > 0 ? parts : [];
}
