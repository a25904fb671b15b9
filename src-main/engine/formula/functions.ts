import { Refusal } from "../../contract/problem";
import { spellingKey } from "../rollup/spellings";
import { WeightedMean } from "../rollup/sum";
import { greatest, least, mean, quantile, standardDeviation, sum } from "./statistics";
import { type Evaluate, finite, inherited, numbersOf, type RowsUnder, type Term, textsOf } from "./term";

interface Definition {
  usage: string;
  inputs: [least: number, most: number];
  /** `all` holds every row of the table. */
  compile(inputs: Term[], name: string, all: RowsUnder): Term;
}

/** The values that are not missing. */
function observed(evaluate: Evaluate, rows: RowsUnder): Float64Array {
  const values = new Float64Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const value = evaluate(rows[i], rows);
    if (!Number.isNaN(value)) values[count++] = value;
  }
  return values.subarray(0, count);
}

/** One figure for all the rows in hand. It is kept, since `sum([x] - mean([x]))` asks for the mean at every row. */
function summary(compute: (rows: RowsUnder) => number): Term {
  let latest: { rows: RowsUnder; value: number } | undefined;
  const evaluate: Evaluate = (_, rows) => {
    if (latest?.rows !== rows) latest = { rows, value: finite(compute(rows)) };
    return latest.value;
  };
  return { type: "number", summarises: true, evaluate };
}

function statistic(name: string, compute: (values: Float64Array) => number): Definition {
  return {
    usage: `${name}([column])`,
    inputs: [1, 1],
    compile([input]) {
      const values = numbersOf(input, name);
      return summary((rows) => compute(observed(values, rows)));
    },
  };
}

/** With one input it is taken over the rows, and with several over those inputs. */
function extreme(name: string, compute: (values: Float64Array) => number): Definition {
  return {
    usage: `${name}([column]) or ${name}(value, other value)`,
    inputs: [1, Infinity],
    compile(inputs, _, all) {
      if (inputs.length === 1) return statistic(name, compute).compile(inputs, name, all);
      const parts = inputs.map((input) => numbersOf(input, name));
      const evaluate: Evaluate = (row, rows) =>
        compute(Float64Array.from(parts, (part) => part(row, rows)).filter((value) => !Number.isNaN(value)));
      return { ...inherited(inputs), type: "number", evaluate };
    },
  };
}

function compileCount(inputs: Term[]): Term {
  const input = inputs.at(0);
  if (!input) return summary((rows) => rows.length);
  const present: Evaluate =
    input.type === "text" ? (row, rows) => (input.evaluate(row, rows).trim() === "" ? NaN : 1) : input.evaluate;
  return summary((rows) => observed(present, rows).length);
}

/** Blanks are skipped, and the texts of a column count as they group: without regard to letter case or spacing. */
function compileDistinct([input]: Term[]): Term {
  const keyOf: Evaluate<number | string> =
    input.type === "text" && input.column ? (row, rows) => spellingKey(input.evaluate(row, rows)) : input.evaluate;
  return summary((rows) => {
    const found = new Set(Array.from(rows, (row) => keyOf(row, rows)));
    return found.size - Number(found.has("")) - Number(found.has(NaN));
  });
}

/** The same for every row and group, so it may stand beside a bare column or beside a function over rows. */
function compileTotal([input]: Term[], name: string, all: RowsUnder): Term {
  const values = numbersOf(input, name);
  let total: number | undefined;
  return { type: "number", summarises: false, evaluate: () => (total ??= sum(observed(values, all))) };
}

function compileExact([input]: Term[]): Term {
  const evaluate = textsOf(input);
  if (!evaluate) throw new Refusal("exact needs a column or a text.");
  return { ...inherited([input]), type: "text", evaluate };
}

function compileQuantile(inputs: Term[], name: string): Term {
  const [values, probability] = inputs.map((input) => numbersOf(input, name));
  const { bare, summarises } = inputs[1];
  const fixed = bare === undefined && !summarises ? probability(0, new Int32Array(0)) : NaN;
  if (!(fixed >= 0 && fixed <= 1))
    throw new Refusal("The second input of quantile is a number from 0 to 1, such as 0.9.");
  return summary((rows) => quantile(observed(values, rows), fixed));
}

/** Σ w x / Σ w, over the rows that have both. */
function compileWeightedMean(inputs: Term[], name: string): Term {
  const [values, weights] = inputs.map((input) => numbersOf(input, name));
  return summary((rows) => {
    const weighted = new WeightedMean();
    for (let i = 0; i < rows.length; i++) weighted.add(values(rows[i], rows), weights(rows[i], rows));
    return weighted.value;
  });
}

/** Where the condition is missing, so is the result. */
function compileIf(inputs: Term[]): Term {
  const test = numbersOf(inputs[0], "the condition of if");
  const choose =
    <Value>(yes: Evaluate<Value>, no: Evaluate<Value> | undefined, missing: Value): Evaluate<Value> =>
    (row, rows) => {
      const truth = test(row, rows);
      return Number.isNaN(truth) ? missing : ((truth ? yes : no)?.(row, rows) ?? missing);
    };
  const [yes, no] = [inputs[1], inputs.at(2)];
  if (yes.type === "text" && (!no || no.type === "text"))
    return { ...inherited(inputs), type: "text", evaluate: choose(yes.evaluate, no?.evaluate, "") };
  if (yes.type === "text" || no?.type === "text")
    throw new Refusal("The two results of if must both be numbers, or both text.");
  const type = yes.type === "truth" && no?.type !== "number" ? "truth" : "number";
  return { ...inherited(inputs), type, evaluate: choose(yes.evaluate, no?.evaluate, NaN) };
}

function compileAbsolute(inputs: Term[], name: string): Term {
  const value = numbersOf(inputs[0], name);
  return { ...inherited(inputs), type: "number", evaluate: (row, rows) => Math.abs(value(row, rows)) };
}

const FUNCTIONS = new Map<string, Definition>([
  ["sum", statistic("sum", sum)],
  ["mean", statistic("mean", mean)],
  ["median", statistic("median", (values) => quantile(values, 0.5))],
  ["sd", statistic("sd", standardDeviation)],
  ["min", extreme("min", least)],
  ["max", extreme("max", greatest)],
  ["count", { usage: "count([column]) or count()", inputs: [0, 1], compile: compileCount }],
  ["distinct", { usage: "distinct([column])", inputs: [1, 1], compile: compileDistinct }],
  ["total", { usage: "total([column])", inputs: [1, 1], compile: compileTotal }],
  ["quantile", { usage: "quantile([column], 0.9)", inputs: [2, 2], compile: compileQuantile }],
  ["wmean", { usage: "wmean([column], [weight])", inputs: [2, 2], compile: compileWeightedMean }],
  ["if", { usage: "if(condition, value, other value)", inputs: [2, 3], compile: compileIf }],
  ["abs", { usage: "abs(value)", inputs: [1, 1], compile: compileAbsolute }],
  ["exact", { usage: "exact([column])", inputs: [1, 1], compile: compileExact }],
]);

export function compileCall(name: string, inputs: Term[], all: RowsUnder): Term {
  const definition = FUNCTIONS.get(name);
  if (!definition)
    throw new Refusal(`There is no function "${name}". The functions are ${[...FUNCTIONS.keys()].join(", ")}.`);
  const [fewest, most] = definition.inputs;
  if (inputs.length < fewest || inputs.length > most) {
    throw new Refusal(
      `${name} has too ${inputs.length < fewest ? "few" : "many"} inputs. Write it as ${definition.usage}.`,
    );
  }
  return definition.compile(inputs, name, all);
}
