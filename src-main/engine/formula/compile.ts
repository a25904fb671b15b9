import { Refusal } from "../../contract/problem";
import type { DataColumn } from "../data";
import { compileCall } from "./functions";
import { callsIn, type Formula, parseFormula } from "./parse";
import { bracketed } from "./rename-columns";
import { type Evaluate, finite, HoldsText, inherited, numbersOf, type RowsUnder, type Term, textsOf } from "./term";

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  // JavaScript has NaN ** 0 as 1.
  "^": (a, b) => (Number.isNaN(a) ? NaN : a ** b),
};

/** A missing side leaves the result missing, unless the other side settles it. */
const LOGIC: Record<string, (a: number, b: number) => number> = {
  and: (a, b) => (a === 0 || b === 0 ? 0 : Number.isNaN(a + b) ? NaN : 1),
  or: (a, b) => (a || b ? 1 : Number.isNaN(a + b) ? NaN : 0),
};

const RELATIONS: Record<string, <Value extends number | string>(a: Value, b: Value) => boolean> = {
  "=": (a, b) => a === b,
  "<>": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

function compileOperation(operator: string, left: Term, right: Term): Term {
  const traits = inherited([left, right]);
  const compare = RELATIONS[operator];
  if (compare && (left.type === "text" || right.type === "text")) {
    const [a, b] = [textsOf(left), textsOf(right)];
    if (a && b)
      return { ...traits, type: "truth", evaluate: (row, rows) => Number(compare(a(row, rows), b(row, rows))) };
  }
  const [a, b] = [numbersOf(left, operator), numbersOf(right, operator)];
  const apply =
    ARITHMETIC[operator] ??
    LOGIC[operator] ??
    ((x: number, y: number) => (Number.isNaN(x) || Number.isNaN(y) ? NaN : Number(compare(x, y))));
  const type = operator in ARITHMETIC ? "number" : "truth";
  return { ...traits, type, evaluate: (row, rows) => finite(apply(a(row, rows), b(row, rows))) };
}

function compileColumn(column: DataColumn): Term {
  const { name, numbers, texts } = column;
  const traits = { bare: name, summarises: false, column };
  if (!numbers) return { ...traits, type: "text", evaluate: (row) => texts[row] ?? "" };
  return { ...traits, type: "number", evaluate: (row) => (row < numbers.length ? numbers[row] : NaN) };
}

/** What a formula is computed on. */
export interface Scope {
  /** Refuses a name that is no column's. */
  column(name: string): DataColumn;
  /** Every row of the table. */
  rows: RowsUnder;
}

/** Checks a formula against the data's columns, and turns it into closures that compute it. */
export function compile(formula: Formula, scope: Scope): Term {
  switch (formula.kind) {
    case "number":
    case "truth":
      return { type: formula.kind, summarises: false, evaluate: () => formula.value };
    case "text":
      return { type: "text", summarises: false, evaluate: () => formula.value };
    case "column":
      return compileColumn(scope.column(formula.name));
    case "operation":
      return compileOperation(formula.operator, compile(formula.left, scope), compile(formula.right, scope));
    case "call":
      return compileCall(
        formula.name,
        formula.inputs.map((input) => compile(input, scope)),
        scope.rows,
      );
  }
}

export interface ColumnFormula {
  parsed: Formula;
  /** Whether it gives one figure for a set of rows. If not, it gives one for each row, to be rolled up by a rule. */
  summarises: boolean;
  evaluate: Evaluate;
}

export function compileColumnFormula(text: string, scope: Scope): ColumnFormula {
  const parsed = parseFormula(text);
  const term = compile(parsed, scope);
  if (term.summarises && term.bare !== undefined) {
    const column = bracketed(term.bare);
    const share = callsIn(parsed).includes("sum")
      ? ` For a share of the whole, write sum(${column}) / total(${column}).`
      : "";
    throw new Refusal(`${column} has many values in a group. Put it inside a function, as in sum(${column}).${share}`);
  }
  // A total that stands alone is one figure for every group, and must not be added up over the rows.
  const onlyTotals = term.bare === undefined && callsIn(parsed).includes("total");
  return { parsed, summarises: term.summarises || onlyTotals, evaluate: numbersOf(term, "a formula column") };
}

/**
 * Computes a row's formula on the figures of a node: `figureOf` gives a column's figure at each position. A total is
 * still that of the rows.
 */
export function compileOnFigures(
  formula: Formula,
  scope: Scope,
  figureOf: (column: DataColumn) => (at: number) => number,
): (at: number) => number {
  function onFigures(part: Formula): Term {
    if (part.kind === "column") {
      const column = scope.column(part.name);
      if (!column.numbers) throw new HoldsText(column, "so a group has no figure for it");
      return { type: "number", summarises: false, bare: column.name, evaluate: figureOf(column) };
    }
    if (part.kind === "operation") return compileOperation(part.operator, onFigures(part.left), onFigures(part.right));
    if (part.kind !== "call" || part.name === "total") return compile(part, scope);
    return compileCall(part.name, part.inputs.map(onFigures), scope.rows);
  }
  const evaluate = numbersOf(onFigures(formula), "a formula column");
  return (at) => evaluate(at, scope.rows);
}
