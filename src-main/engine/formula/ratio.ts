import type { Formula } from "./parse";

/** The power of the amounts in a term: doubling every amount multiplies the term by 2 to this power. */
function degreeOf(formula: Formula, isAmount: (column: string) => boolean): number {
  const degree = (part: Formula): number => degreeOf(part, isAmount);
  if (formula.kind === "column") return Number(isAmount(formula.name));
  if (formula.kind === "call") {
    const results = formula.name === "if" ? formula.inputs.slice(1) : formula.inputs;
    return formula.name === "total" ? 0 : Math.max(0, ...results.map(degree));
  }
  if (formula.kind !== "operation") return 0;
  const { operator, left, right } = formula;
  if (operator === "*") return degree(left) + degree(right);
  if (operator === "/") return degree(left) - degree(right);
  if (operator === "^") return right.kind === "number" ? degree(left) * right.value : degree(left);
  return operator === "+" || operator === "-" ? Math.max(degree(left), degree(right)) : 0;
}

/**
 * Whether a formula divides by an amount and is no amount itself, so that adding it up is nonsense. `[value] / [cost] - 1`
 * is a ratio. `[value] / [price]` is a number of units, and `[value] / total([value])` a part of a whole: both add up.
 */
export function isRatio(formula: Formula, isAmount: (column: string) => boolean): boolean {
  function dividesByAmount(part: Formula): boolean {
    if (part.kind === "call") return part.inputs.slice(Number(part.name === "if")).some(dividesByAmount);
    if (part.kind !== "operation" || !"+-*/^".includes(part.operator)) return false;
    if (part.operator === "/" && degreeOf(part.right, isAmount) > 0) return true;
    return dividesByAmount(part.left) || dividesByAmount(part.right);
  }
  return dividesByAmount(formula) && degreeOf(formula, isAmount) <= 0;
}
