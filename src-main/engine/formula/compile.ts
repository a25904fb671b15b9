import { Refusal } from "../../contract/problem";
import type { DataColumn } from "../data";
import { requireColumn } from "./find-column";
import { compileCall } from "./functions";
import { type Formula, parseFormula } from "./parse";
import { type Evaluate, finite, inherited, numbersOf, type Term, textsOf } from "./term";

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

const COMPARISONS: Record<string, <Value extends number | string>(a: Value, b: Value) => boolean> = {
  "=": (a, b) => a === b,
  "<>": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

function compileOperation(operator: string, left: Term, right: Term): Term {
  const traits = inherited([left, right]);
  const compare = COMPARISONS[operator];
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

/** Checks a formula against the data's columns, and turns it into closures that compute it. */
export function compile(formula: Formula, columns: readonly DataColumn[]): Term {
  switch (formula.kind) {
    case "number":
    case "truth":
      return { type: formula.kind, summarises: false, evaluate: () => formula.value };
    case "text":
      return { type: "text", summarises: false, evaluate: () => formula.value };
    case "column":
      return compileColumn(requireColumn(columns, formula.name));
    case "operation":
      return compileOperation(formula.operator, compile(formula.left, columns), compile(formula.right, columns));
    case "call":
      return compileCall(
        formula.name,
        formula.inputs.map((input) => compile(input, columns)),
      );
  }
}

export interface ColumnFormula {
  /** Whether it gives one figure for a set of rows. If not, it gives one for each row, to be rolled up by a rule. */
  summarises: boolean;
  evaluate: Evaluate;
}

export function compileColumnFormula(text: string, columns: readonly DataColumn[]): ColumnFormula {
  const term = compile(parseFormula(text), columns);
  if (term.summarises && term.bare !== undefined) {
    throw new Refusal(
      `[${term.bare}] has many values in a group. Put it inside a function, as in sum([${term.bare}]).`,
    );
  }
  return { summarises: term.summarises, evaluate: numbersOf(term, "a formula column") };
}
