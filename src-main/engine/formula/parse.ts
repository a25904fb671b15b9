import jsep from "jsep";
import { checkLimit } from "../../contract/limits";
import { Refusal } from "../../contract/problem";

export type Formula =
  | { kind: "number" | "truth"; value: number }
  | { kind: "text"; value: string }
  | { kind: "column"; name: string }
  | { kind: "operation"; operator: string; left: Formula; right: Formula }
  | { kind: "call"; name: string; inputs: Formula[] };

/** From the loosest to the tightest. */
const PRECEDENCE = [
  ["or", "OR", "||", "|"],
  ["and", "AND", "&&", "&"],
  ["=", "==", "<>", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/"],
  ["^"],
];
const SPELLINGS: Record<string, string> = { "||": "or", "|": "or", "&&": "and", "&": "and", "==": "=", "!=": "<>" };

/** `[any name]`, in which `]]` stands for `]`. */
function readColumn(scope: jsep.HookScope): jsep.Expression {
  const written = /^\[((?:[^\]]|\]\])*)\](?!\])/.exec(scope.expr.slice(scope.index));
  if (!written) return scope.throwError("This [ is never closed");
  scope.index += written[0].length;
  return { type: "Identifier", name: written[1].replaceAll("]]", "]"), bracketed: true };
}

/** A sign takes in the powers that follow it, so that -2^2 is -4. */
function readPower(scope: jsep.HookScope): jsep.Expression {
  const left = scope.gobbleToken() || scope.throwError("A value is missing");
  scope.gobbleSpaces();
  if (scope.char !== "^") return left;
  scope.index++;
  return { type: "BinaryExpression", operator: "^", left, right: readPower(scope) };
}

jsep.removeAllBinaryOps();
jsep.removeAllUnaryOps();
jsep.removeAllLiterals();
jsep.addIdentifierChar(".");
PRECEDENCE.forEach((operators, rank) => {
  for (const operator of operators) jsep.addBinaryOp(operator, rank + 1, operator === "^");
});
jsep.hooks.add("gobble-token", function (found) {
  const operator = this.char;
  if (operator === "[") found.node = readColumn(this);
  if (operator !== "-" && operator !== "+") return;
  this.index++;
  found.node = { type: "BinaryExpression", operator, left: { type: "Literal", value: 0 }, right: readPower(this) };
});
// Left alone, jsep would take `min(1 000)` as two inputs.
jsep.hooks.add("after-expression", function (found) {
  if (!found.node || ["", ",", ")"].includes(this.char)) return;
  const value = /[\p{L}\p{N}["']/u.test(this.char);
  this.throwError(value ? "An operator, or [ ] around a name with spaces, is missing" : `Unexpected "${this.char}"`);
});

const REWORDED: [RegExp, string][] = [
  [/^Expected expression after (.*)/, "A value is missing after $1"],
  [/^(?:Unclosed \(|Expected \))$/, "A closing ) is missing"],
  [/^Unclosed quote.*/s, "A closing quotation mark is missing"],
  [/^Variable names.*/s, "A name that starts with a digit needs [ ] around it"],
  [/^(?:Expected comma|Unexpected token .)$/, "An input of the function is missing"],
];

function formulaOf(parsed: jsep.Expression): Formula {
  const node = parsed as jsep.CoreExpression;
  switch (node.type) {
    case "Literal":
      if (typeof node.value === "string") return { kind: "text", value: node.value };
      if (!Number.isFinite(node.value)) throw new Refusal(`${node.raw} is not a number that can be computed with.`);
      return { kind: "number", value: node.value as number };
    case "Identifier":
      if (node.bracketed || !/^(?:true|false)$/i.test(node.name)) return { kind: "column", name: node.name };
      return { kind: "truth", value: Number(node.name.toLowerCase() === "true") };
    case "BinaryExpression": {
      const operator = SPELLINGS[node.operator] ?? node.operator.toLowerCase();
      return { kind: "operation", operator, left: formulaOf(node.left), right: formulaOf(node.right) };
    }
    case "CallExpression":
      if (node.callee.type !== "Identifier") throw new Refusal("An operator is missing before a (.");
      return { kind: "call", name: (node.callee.name as string).toLowerCase(), inputs: node.arguments.map(formulaOf) };
    case "Compound":
    case "SequenceExpression":
      throw new Refusal(
        "A formula is one value. Commas go between the inputs of a function, and decimals take a point.",
      );
    case "ConditionalExpression":
      throw new Refusal("Write a choice as if(condition, value, other value).");
    default:
      throw new Refusal("A formula can hold only numbers, quoted text, [columns], operators and functions.");
  }
}

/** Reads a formula into a tree, or refuses it and says where. Nothing in it is ever run as code. */
export function parseFormula(text: string): Formula {
  checkLimit("formulaLength", text.length);
  // Spreadsheet users start with =. Each replacement keeps the length, so that a fault's place is as typed.
  const bare = text.replace(/^(\s*)=/, "$1 ");
  if (bare.trim() === "") throw new Refusal("The formula is empty.");
  try {
    return formulaOf(jsep(bare));
  } catch (error) {
    if (error instanceof RangeError) throw new Refusal("The formula is nested too deeply.");
    const { description, index } = error as { description?: string; index: number };
    if (description === undefined) throw error;
    const cause = REWORDED.reduce((words, [pattern, ours]) => words.replace(pattern, ours), description);
    throw new Refusal(`${cause} ${index >= bare.length ? "at the end" : `at character ${index + 1}`}.`);
  }
}

/** The names of the columns that a formula reads, other than inside the functions `except`. */
export function columnsIn(formula: Formula, except: readonly string[] = []): string[] {
  if (formula.kind === "column") return [formula.name];
  if (formula.kind === "operation") return [formula.left, formula.right].flatMap((side) => columnsIn(side, except));
  if (formula.kind !== "call" || except.includes(formula.name)) return [];
  return formula.inputs.flatMap((input) => columnsIn(input, except));
}

/** The names of the functions that a formula calls. */
export function callsIn(formula: Formula): string[] {
  if (formula.kind === "operation") return [formula.left, formula.right].flatMap(callsIn);
  return formula.kind === "call" ? [formula.name, ...formula.inputs.flatMap(callsIn)] : [];
}
