import { expect, test } from "vitest";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { effectsOf } from "../../../src-main/project/indexes/effect";
import { indexProblems } from "../../../src-main/project/indexes/problems";
import { productContributions } from "../../../src-main/project/indexes/product-contributions";
import { shownFigures } from "../../../src-main/project/indexes/shown";
import { documentOf } from "../../documents";
import { expectClose, quarters, tableOf, withBaskets, withIndexes, withPrices, withSettings } from "./scenes";

const ROWS = [
  ["T", ""],
  ["A", "T", 3],
  ["B", "T", 1],
];
const PAIR = documentOf(ROWS);
const PERIODS = quarters(4);
const STEPS = withIndexes(PAIR, PERIODS, { B: [100, 110, 110, 100] }, "period-on-period");
const levelsOf = (document) => tableOf(calculate(document), calculate(document).level);
const pricesIn = (...quotes) => quotes.map(([t, price]) => [PERIODS[t], "A", "bread", price]);

test("a price change over a period that only another source has is not added to the imputed one", () => {
  const document = withPrices(STEPS, pricesIn([0, 10], [2, 20], [3, 30]));
  expectClose(levelsOf(document).A, [100, 110, 121, 181.5]);
});

test("nor is the change in a fixed-base index", () => {
  const document = withIndexes(STEPS, PERIODS.toSpliced(1, 1), { A: [100, 200, 300] }, "fixed-base", "levels.csv");
  expectClose(levelsOf(document).A, [100, 110, 121, 181.5]);
});

test("prices that begin after the other sources are imputed in their first period, not held still", () => {
  const document = withPrices(STEPS, pricesIn([2, 20], [3, 30]));
  expectClose(levelsOf(document).A, [100, 110, 121, 181.5]);
});

test("a new basket has no effect before it starts", () => {
  const before = withIndexes(PAIR, quarters(2), { A: [110, 110], B: [100, 100] }, "period-on-period");
  const after = withBaskets(before, [
    ["2020-Q1", { A: 3, B: 1 }],
    ["2020-Q2", { A: 1, B: 1 }],
  ]);
  const [first, second] = effectsOf(calculate(before), calculate(after), 0, [0, 1]);
  expectClose([first.of(1), first.of(2), first.remainder], [0, 0, 0]);
  expectClose([second.of(1), second.of(2)], [-0.25 * (121 - 115.75), 0.25 * (100 - 115.75)]);
});

test("a break in the chain leaves no price-updated weights", () => {
  const document = withIndexes(PAIR, quarters(3), { A: [110, NaN, 110], B: [100, NaN, 100] }, "period-on-period");
  const { value } = shownFigures(document, calculate(document), { name: "indexes", show: "weights" });
  expectClose(tableOf(calculate(document), value), { T: [4.3, NaN, NaN], A: [3.3, NaN, NaN], B: [1, NaN, NaN] });
});

test("a gap is reported in any root", () => {
  const roots = documentOf([...ROWS, ["U", ""], ["C", "U", 1]]);
  const document = withIndexes(roots, quarters(2), { A: [100, 101], C: [100, NaN] });
  expect(indexProblems(document)).toEqual([{ message: expect.stringMatching(/^U.* has no index in 2020-Q2/) }]);
});

test("Törnqvist's index is one geometric mean, in which products contribute as children do", () => {
  const quotes = [
    [PERIODS[0], "A", "bread", 1, 3],
    [PERIODS[0], "A", "rice", 1, 1],
    [PERIODS[0], "A", "oats", 1, NaN],
    [PERIODS[1], "A", "bread", 2, 1],
    [PERIODS[1], "A", "rice", 1, 2],
    [PERIODS[1], "A", "oats", 5, NaN],
  ];
  const calculation = calculate(withSettings(withPrices(PAIR, quotes), { elementary: "tornqvist" }));
  const change = 100 * (2 ** ((3 / 4 + 1 / 2) / 2) - 1);
  const { value } = productContributions(calculation, calculation, 1, "period");
  expectClose([calculation.level(1, 1), value(0, 1), value(1, 1), value(2, 1)], [100 + change, change, 0, 0]);

  const cheaper = withSettings(withPrices(PAIR, quotes.with(4, [PERIODS[1], "A", "rice", 0.5, 4])), {
    elementary: "tornqvist",
  });
  const mean = 2 ** (5 / 8) * 0.5 ** (3 / 8);
  const [bread, rice] = [(5 * Math.log(2 / mean)) / (2 - mean), (3 * Math.log(0.5 / mean)) / (0.5 - mean)];
  expectClose(calculate(cheaper).data.priceIndex.shares(0, 1), [bread / (bread + rice), rice / (bread + rice), 0]);
});

test("no product contributes to a change that is missing, even from a leaf with no weight", () => {
  const priced = withPrices(withBaskets(PAIR, [[null, { A: 0, B: 1 }]]), pricesIn([0, 10], [1, 11]));
  const calculation = calculate(withIndexes(priced, quarters(2), { B: [100, NaN] }, "period-on-period"));
  const { value } = productContributions(calculation, calculation, 0, "period");
  expectClose([value(0, 0), value(0, 1)], [0, NaN]);
});
