import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../src-main/contract/limits";
import { Refusal } from "../../../src-main/contract/problem";
import { compileColumnFormula } from "../../../src-main/engine/formula/compile";
import { requireColumn } from "../../../src-main/engine/formula/find-column";
import { sequence } from "../../../src-main/engine/hierarchy";
import { groupLabels, levelOf } from "../../../src-main/engine/rollup/group-labels";
import { flatTableOf } from "../../flat-tables";

const { columns, rowCount } = flatTableOf(
  "x,w,kind,Unit.Price,size [m],none",
  "1,1,a,10,5,",
  "2,3,b,20,5,",
  ",5,a,30,5,",
  "7,,,40,5,",
);
const scope = { column: (name) => requireColumn(columns, name), rows: sequence(rowCount) };
const valueOf = (text) => compileColumnFormula(text, scope).evaluate(0, sequence(rowCount));

describe("values", () => {
  test.each([
    ["1 + 2 * 3 - 4 / 8", 6.5],
    ["8 - 2 - 1", 5],
    ["2 ^ 3 ^ 2", 512],
    ["-2 ^ 2", -4],
    ["(-2) ^ 2", 4],
    ["2 * 3 ^ 2", 18],
    ["2 ^ -1 * 4", 2],
    ["12 / -2 / 3", -2],
    ["= .5 + 1e2", 100.5],
    ["1 + 1 == 2 and 3 <> 4", 1],
    ["1 > 2 or 2 >= 3", 0],
    ["sum(x)", 10],
    ["SUM([X]) / count(x)", 10 / 3],
    ["mean(Unit.Price)", 25],
    ["sum([size [m]]])", 20],
    ["median(x)", 2],
    ["sd(x)", Math.sqrt(31 / 3)],
    ["quantile(x, 0.9)", 6],
    ["max(x) - min(x)", 6],
    ["max(sum(x), 99, 3)", 99],
    ["wmean(x, w)", 7 / 4],
    ["count() * 10 + count(kind)", 43],
    ["sum(x) / total(x)", 1],
    ["distinct(kind)", 2],
    ["distinct(none)", 0],
    ["sum(x * w)", 7],
    ["sum(x > 1)", 2],
    ['sum(if(kind = "a", Unit.Price, 0))', 40],
    ["mean(if(x > 1, x))", 4.5],
    ["if(sum(x) > 5, 1, 2)", 1],
    ["sum(abs(x - median(x)))", 6],
    ["count(none)", 0],
  ])("%s is %d", (text, value) => expect(valueOf(text)).toBeCloseTo(value, 12));

  test.each([
    "sum(none)",
    "min(none)",
    "median(none)",
    "sum(x) / 0",
    "sum(none) ^ 0",
    "sum(none) > 1",
    "sd(if(x = 1, x))",
    "wmean(x, 0)",
  ])("%s is missing", (text) => expect(valueOf(text)).toBeNaN());
});

test.each([
  ["", "empty"],
  ["sum(x", "closing ) is missing at the end"],
  ["sum([x)", "[ is never closed at character 5"],
  ["1 +", "missing after +"],
  ["min(1 000)", "operator, or [ ] around a name with spaces, is missing at character 7"],
  ["1,5", "decimals take a point"],
  ["x % 2", 'Unexpected "%" at character 3'],
  ["sum(y)", 'no column "y". The columns are x, w, kind'],
  ["product(x)", 'no function "product"'],
  ["quantile(x)", "too few inputs"],
  ["quantile(x, 90)", "from 0 to 1"],
  ["sum(kind)", '"kind" holds text, such as "a"'],
  ["x / sum(x)", "[x] has many values in a group"],
  ['if(x, 1, "a")', "both be numbers"],
  ["process.exit(1)", "no function"],
  ["constructor(1)", "no function"],
  ["__proto__", "no column"],
  ['x["constructor"]', 'Unexpected "]"'],
  ["this", "can hold only"],
])("refuses %s", (text, words) => expect(() => valueOf(text)).toThrow(words));

test("a formula past the length limit is refused", () => {
  expect(() => valueOf(`${"1+".repeat(1000)}1`)).toThrow("limit is 2,000 characters");
});

test("a grouping is a column, a condition or a choice of texts", () => {
  const labels = (text) => groupLabels(levelOf(text, columns), rowCount);
  expect(labels("size [m]")).toEqual(["5", "5", "5", "5"]);
  expect(labels("[x] > 1")).toEqual(["FALSE", "TRUE", "", "TRUE"]);
  expect(labels("x > 1 or w > 4")).toEqual(["FALSE", "TRUE", "TRUE", "TRUE"]);
  expect(labels('if(Unit.Price > mean(Unit.Price), "Dear", "Cheap")')).toEqual(["Cheap", "Cheap", "Dear", "Dear"]);
});

describe("any text gives a result or a refusal", () => {
  function outcome(text) {
    try {
      const value = valueOf(text);
      expect(Number.isFinite(value) || Number.isNaN(value)).toBe(true);
      return "result";
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.message).toMatch(/^[^\n]{8}.*\.$/s);
      return "refusal";
    }
  }

  test("random pieces of formulas", () => {
    const pieces =
      `x w [x] kind "a" ' sum( if( min( quantile( wmean( count( ( ) ) , , + - * / ^ = < and 1 0.5 1e999 . [ ] ? : ; this TRUE \\`.split(
        " ",
      );
    const piece = fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom(...pieces, " ") },
      { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
    );
    const seen = new Set();
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (parts) => void seen.add(outcome(parts.join("")))),
      { numRuns: 10_000 },
    );
    expect(seen.size).toBe(2);
  });

  test("well-formed formulas with one stretch cut out", () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("x", "[w]", "kind", "none", "0", "0.5", '"a"'),
        fc
          .tuple(tie("formula"), fc.constantFrom(..."+ - * / ^ < = &".split(" ")), tie("formula"))
          .map((parts) => `(${parts.join(" ")})`),
        fc
          .tuple(
            fc.constantFrom("sum", "sd", "if", "max", "quantile", "wmean", "count"),
            fc.array(tie("formula"), { maxLength: 3 }),
          )
          .map(([name, inputs]) => `${name}(${inputs.join(",")})`),
      ),
    }));
    const cut = (text, from, length) => void outcome(text.slice(0, from) + text.slice(from + length));
    fc.assert(fc.property(formula, fc.nat(60), fc.nat(2), cut), { numRuns: 3000 });
  });

  test.each([
    ["(", ")"],
    ["-", ""],
    ["sum(", ")"],
    ["1^", ""],
    ["1+", ""],
    ["[", ""],
  ])("%s repeated up to the limit", (open, close) => {
    const times = Math.floor((LIMITS.formulaLength.most - 1) / (open + close).length);
    expect(["result", "refusal"]).toContain(outcome(`${open.repeat(times)}1${close.repeat(times)}`));
  });
});
