import { Refusal } from "../../contract/problem";
import type { DataColumn } from "../data";

/** The rows under one node, as places in the data's columns. */
export type RowsUnder = Int32Array;

/** Gives a value for one of the rows in hand. A truth is 1 or 0, and a missing number or truth is NaN. */
export type Evaluate<Value = number> = (row: number, rows: RowsUnder) => Value;

/** A checked part of a formula. */
export type Term = {
  /** A column that it reads row by row, outside any function such as `sum`. */
  bare?: string;
  /** Whether it holds a function such as `sum`. */
  summarises: boolean;
  /** Set where it is a column and nothing more. */
  column?: DataColumn;
} & ({ type: "number" | "truth"; evaluate: Evaluate } | { type: "text"; evaluate: Evaluate<string> });

/** What a term has from its parts. */
export function inherited(parts: Term[]): Pick<Term, "bare" | "summarises"> {
  return {
    bare: parts.find((part) => part.bare !== undefined)?.bare,
    summarises: parts.some((part) => part.summarises),
  };
}

/** A column of text was given where numbers are needed. `consequence` ends the sentence that says so. */
export class HoldsText extends Refusal {
  readonly column: DataColumn;

  constructor(column: DataColumn, consequence: string) {
    const { name, texts } = column;
    const example =
      [/\p{L}{3}/u, /[^\d\s.,+-]/, /./].map((pattern) => texts.find((text) => pattern.test(text))).find(Boolean) ?? "";
    super(`The column "${name}" holds text, such as "${example.slice(0, 60)}", ${consequence}.`);
    this.column = column;
  }
}

export function numbersOf(term: Term, user: string): Evaluate {
  if (term.type !== "text") return term.evaluate;
  throw term.column
    ? new HoldsText(term.column, `and ${user} needs numbers`)
    : new Refusal(`${user} needs numbers, not text.`);
}

/** A column of numbers can be compared with text too, as in `[code] = "01"`. */
export function textsOf(term: Term): Evaluate<string> | null {
  if (term.type === "text") return term.evaluate;
  const texts = term.column?.texts;
  return texts ? (row) => texts[row] ?? "" : null;
}

/** Division by zero and overflow give a missing value. */
export const finite = (value: number): number => (Number.isFinite(value) ? value : NaN);
