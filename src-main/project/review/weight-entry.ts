import { slipOfMark } from "../../contract/doubtful-figure";
import { type DecimalMark, parseTypedNumber } from "../../contract/number-format";
import { Refusal } from "../../contract/problem";
import { compile } from "../../engine/formula/compile";
import { requireColumn } from "../../engine/formula/find-column";
import { parseFormula } from "../../engine/formula/parse";

/** The column that a text was typed into. */
export type TypedColumn = "weight" | "share" | "shareOfParent";

/** A weight to reach, or a share to reach as a fraction, or why the text is neither. */
export type WeightEntry = { weight: number } | { share: number } | { fault: string };

const ENTRY = /^(\+=?|-=?|[*×/÷])?\s*([^+\-%][^%]*?)\s*(%)?$/;

/**
 * Reads `21.5`, `2%` (a share), `+5%`, `-5%`, `+5`, `-=5`, `*1.1`, `/2` or `=12*3`, where `present` is the node's weight. A bare
 * `-5` is a negative weight, so that a pasted one is refused and not quietly subtracted.
 */
export function readWeightEntry(text: string, column: TypedColumn, present: number, mark: DecimalMark): WeightEntry {
  const typed = text.trim().replace("−", "-");
  if (typed === "") return { weight: NaN };
  if (typed.startsWith("=")) return computed(typed.slice(1), column, mark);
  const [, operator, digits, percent] = ENTRY.exec(typed) ?? [];
  const amount = digits === undefined ? undefined : parseTypedNumber(digits, mark);
  if (amount === undefined || !(amount >= 0)) {
    return { fault: `“${text}” is not a weight. Type a number like 21${mark}5, a share like 2%, or +5% to adjust it.` };
  }
  const slip = percent || /[*×/÷]/.test(operator ?? "") ? slipOfMark(digits, mark, 1) : null;
  if (slip) return { fault: slip };
  if (operator === undefined) return column === "weight" && !percent ? { weight: amount } : shareEntry(amount);
  if (column !== "weight") return { fault: "Type a share from 0% to 100% here. Adjustments go in the weight column." };
  if (operator === "-" && !percent) {
    return { fault: `A weight cannot be negative. To take ${digits} off, type -=${digits}.` };
  }
  const weight = adjusted(present, operator[0], amount, percent !== undefined);
  if (weight < 0) return { fault: "That would make the weight negative." };
  if (weight === Infinity || (amount === 0 && "/÷".includes(operator)))
    return { fault: "That gives no finite weight." };
  return { weight: Number(weight.toPrecision(15)) };
}

/** Arithmetic on numbers, in the language of a table's formulas. */
function computed(formula: string, column: TypedColumn, mark: DecimalMark): WeightEntry {
  const fault = { fault: `“=${formula}” cannot be worked out. Use numbers, + - * / and brackets, as in =12*3.` };
  if (!(mark === "," ? /^[\d\s,+\-*/^()]+$/ : /^[\d\s.+\-*/^()]+$/).test(formula)) return fault;
  let result: number;
  try {
    const scope = { rows: new Int32Array(0), column: (name: string) => requireColumn([], name) };
    result = Number(compile(parseFormula(formula.replaceAll(",", ".")), scope).evaluate(0, scope.rows));
  } catch (error) {
    if (error instanceof Refusal) return fault;
    throw error;
  }
  if (!(result >= 0 && result < Infinity)) return { fault: `“=${formula}” gives no weight of 0 or more.` };
  const amount = Number(result.toPrecision(15));
  return column === "weight" ? { weight: amount } : shareEntry(amount);
}

const shareEntry = (percent: number): WeightEntry =>
  percent <= 100 ? { share: percent / 100 } : { fault: "A share cannot be more than 100%." };

/** A blank stays blank when it is scaled, and counts as 0 when it is added to. */
function adjusted(present: number, operator: string, amount: number, percent: boolean): number {
  const operand = percent ? amount / 100 : amount;
  if ("*×".includes(operator)) return present * operand;
  if ("/÷".includes(operator)) return present / operand;
  const signed = operator === "-" ? -operand : operand;
  return percent ? present * (1 + signed) : (present || 0) + signed;
}
