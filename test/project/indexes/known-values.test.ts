import { describe, expect, test } from "vitest";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { contributionsOf, ratesOf } from "../../../src-main/project/indexes/changes";
import { effectOf, influenceOf } from "../../../src-main/project/indexes/effect";
import { headlineOf } from "../../../src-main/project/indexes/headline";
import { priceUpdatedWeights } from "../../../src-main/project/indexes/price-update";
import { indexProblems } from "../../../src-main/project/indexes/problems";
import { setRule } from "../../../src-main/project/indexes/set-method";
import { shownFigures } from "../../../src-main/project/indexes/shown";
import { documentOf, idOf } from "../../documents";
import {
  expectClose,
  quarters,
  tableOf,
  withBaskets,
  withCurrentWeights,
  withIndexes,
  withPrices,
  withSettings,
} from "./scenes";

const PAIR = documentOf([
  ["T", ""],
  ["A", "T", 3],
  ["B", "T", 1],
]);
const levelsOf = (document) => tableOf(calculate(document), calculate(document).level);
const messagesOf = (document) =>
  indexProblems(document)
    .map(({ message }) => message)
    .join("\n");

describe("baskets", () => {
  const weighted = withBaskets(PAIR, [
    ["2024", { A: 600, B: 400 }],
    ["2025", { A: 500, B: 500 }],
  ]);
  const periods = ["2023-12", "2024-03", "2024-12", "2025-03"];
  const series = { A: [100, 102, 110, 121], B: [100, 101, 105, 102.9] };

  test("are chained on their links, and annual contributions follow Ribe", () => {
    const calculation = calculate(withIndexes(weighted, periods, series));
    expectClose(tableOf(calculation, calculation.level).T, [100, 101.6, 108, 112.32]);
    expect(ratesOf(calculation, "year")(0, 3)).toBeCloseTo(10.551181, 6);
    expect(contributionsOf(calculation, 0, "year")(1, 3)).toBeCloseTo(10.03937, 6);
    expect(contributionsOf(calculation, 0, "year")(2, 3)).toBeCloseTo(0.511811, 6);
    expect(ratesOf(calculation, "period")(0, 3)).toBeNaN();
  });

  test("need their link period, and say which it is", () => {
    const document = withIndexes(weighted, ["2024-01", ...periods.slice(1)], series);
    expect(() => calculate(document)).toThrow("The basket 2024 links on 2023-12, but the indexes begin in 2024-01");
    expect(headlineOf(document)).toBeNull();
  });

  test("that end before the data or start after them are passed over", () => {
    const more = withBaskets(PAIR, [
      ["2022", { A: 1 }],
      ["2023", { A: 1 }],
      ["2024", { A: 600, B: 400 }],
      ["2026", { B: 1 }],
    ]);
    const document = withIndexes(more, periods, series);
    expectClose(levelsOf(document).T, [100, 101.6, 108, 113.76]);
    expect(messagesOf(document)).toContain("2026 governs no period yet");
  });

  test("impute a leaf throughout where it never had a level", () => {
    const document = withIndexes(weighted, periods, { ...series, B: [NaN, 500, 105, 102.9] });
    expectClose(levelsOf(document).T, [100, 102, 110, 114.4]);
  });
});

test.each([
  [1, 125],
  [0, 100 * 2 ** 0.25],
  [-1, 400 / 3.5],
  [2, 100 * Math.sqrt(7 / 4)],
])("the mean of order %d", (order, mean) => {
  expectClose(levelsOf(withSettings(withIndexes(PAIR, ["2024"], { A: [100], B: [200] }), { order })).T, [mean]);
});

test("a second set of weights gives Fisher's index", () => {
  const document = withCurrentWeights(withIndexes(PAIR, ["2024"], { A: [100], B: [200] }), Float64Array.of(NaN, 1, 1));
  expectClose(levelsOf(document).T, [Math.sqrt(125 * (200 / 1.5))]);
});

test("a long chain at a high order does not overflow", () => {
  const tenfold = Array(12).fill(1000);
  const document = withIndexes(PAIR, quarters(12), { A: tenfold, B: tenfold }, "period-on-period");
  expectClose([levelsOf(withSettings(document, { order: 50 })).T[11]], [1e14]);
});

test("changes that open with a blank period are chained from it, and a later one is reported", () => {
  const document = withIndexes(
    PAIR,
    quarters(4),
    { A: [NaN, 104, NaN, 101], B: [NaN, 100, NaN, 101] },
    "period-on-period",
  );
  expectClose(levelsOf(document).T, [100, 103, NaN, NaN]);
  expect(messagesOf(document)).toContain("T has no index in 2 periods, from 2020-Q3");
});

describe("a missing index", () => {
  const tree = documentOf([
    ["T", ""],
    ["G", "T"],
    ["A", "G", 1],
    ["B", "G", 1],
    ["C", "T", 2],
  ]);
  const document = withIndexes(tree, quarters(2), { G: [100, 90], A: [110, 121], B: [120, NaN], C: [100, 105] });
  const ruled = (code, rule) => setRule(document, [idOf(document, code)], rule).document;

  test.each([
    ["takes its parent's", document, 121, 113],
    ["stays as it was", ruled("B", { rule: "no-change" }), 120, 112.75],
    ["moves with a donor", ruled("B", { rule: "donor", donor: idOf(document, "C") }), 126, 114.25],
    ["propagates", withSettings(document, { missing: "propagate" }), NaN, NaN],
    ["does not matter under a supplied group", ruled("G", { rule: "supplied" }), 90, 97.5],
  ])("%s", (_, changed, leaf, total) => {
    expectClose([levelsOf(changed).B[1], levelsOf(changed).T[1]], [leaf, total]);
    expect(tableOf(calculate(changed), calculate(changed).imputed).B).toEqual([false, leaf > 0]);
  });

  test("counts towards the imputed weight of the groups above it", () => {
    const calculation = calculate(document);
    const { value } = shownFigures(document, calculation, { name: "indexes", show: "imputed" });
    expect(tableOf(calculation, value)).toEqual({ T: [0, 0.25], G: [0, 0.5], A: [0, 0], B: [0, 1], C: [0, 0] });
  });
});

describe("prices", () => {
  const [first, second, third] = quarters(3);
  const two = [
    [second, "A", "rice", 4, 1],
    [first, "A", "tea", 1, 6],
    [second, "A", "tea", 2, 2],
    [first, "A", "rice", 4, 1],
  ];

  test.each([
    ["jevons", Math.SQRT2],
    ["carli", 1.5],
    ["harmonic", 4 / 3],
    ["dutot", 6 / 5],
    ["laspeyres", 16 / 10],
    ["paasche", 8 / 6],
    ["fisher", Math.sqrt((16 / 10) * (8 / 6))],
    ["tornqvist", 2 ** 0.55],
  ])("give the %s index", (elementary, index) => {
    expectClose(levelsOf(withSettings(withPrices(PAIR, two), { elementary })).A, [100, 100 * index]);
  });

  const gap = [
    [first, "A", "tea", 10],
    [second, "A", "tea", NaN],
    [third, "A", "tea", 15],
    [first, "B", "soap", 5],
    [second, "B", "soap", 6],
    [third, "B", "soap", 6],
  ];

  test.each([
    ["none", [100, 120, 120]],
    ["carry-forward", [100, 100, 150]],
    ["carry-backward", [100, 150, 150]],
    ["overall-mean", [100, 120, 150]],
  ])("that are blank are filled by %s", (priceFill, levels) => {
    expectClose(levelsOf(withSettings(withPrices(PAIR, gap), { priceFill })).A, levels);
  });

  test("are not carried over a period in which the product has no row", () => {
    const document = withPrices(PAIR, gap.toSpliced(1, 1));
    expectClose(levelsOf(withSettings(document, { priceFill: "carry-forward" })).A, [100, 120, 120]);
  });

  test("are matched from one file to the next, and the later file wins an overlap", () => {
    const document = withPrices(
      withPrices(PAIR, [
        [first, "A", "tea", 10],
        [second, "A", "tea", 99],
      ]),
      [
        [second, "A", "tea", 11],
        [third, "A", "tea", 12],
      ],
      "later.csv",
    );
    expectClose(levelsOf(document).A, [100, 110, 120]);
    expect(messagesOf(document)).toContain("It overlaps prices.csv for A from 2020-Q2");
  });

  test("stand beside fixed-base indexes for other leaves", () => {
    const document = withIndexes(withPrices(PAIR, gap.slice(3)), quarters(3), { A: [200, 220, 240] });
    expectClose(levelsOf(document).T, [100, 112.5, 120]);
  });
});

describe("sources", () => {
  const document = withIndexes(PAIR, quarters(2), { A: [100, 110], B: [100, 100] });

  test("are joined by code and period, whatever their scale", () => {
    const later = withIndexes(document, quarters(3).slice(1), { A: [1.2, 1.3] }, "fixed-base", "later.csv");
    const sources = later.sources.with(1, { ...later.sources[1], data: { ...later.sources[1].data, scale: 1 } });
    expectClose(levelsOf({ ...later, sources }).T, [100, 115, 130]);
    expect(messagesOf({ ...later, sources })).toBe(
      "It overlaps indexes.csv for A from 2020-Q2. Where both have a value, later.csv is used.",
    );
  });

  test("that hold only groups change neither the periods nor the kind", () => {
    expectClose(levelsOf(withIndexes(document, ["2020"], { T: [103] }, "period-on-period")).T, [100, 107.5]);
  });

  test("of different frequencies are refused", () => {
    expect(() => calculate(withIndexes(document, ["2020"], { B: [103] }))).toThrow(
      "yearly, but those of indexes.csv are quarterly",
    );
  });
});

test("rebasing moves the headline, and only complete years are averaged", () => {
  const levels = [98, 100, 102, 104, 111.1];
  const document = withSettings(withIndexes(PAIR, quarters(5), { A: levels, B: levels }), { reference: "2020" });
  expect(headlineOf(document)).toEqual({
    label: "T",
    period: "2021-Q1",
    value: expect.closeTo(110),
    reference: "2020 = 100",
    annualRate: expect.any(Number),
  });
  const { columns, value } = shownFigures(document, calculate(document), { name: "indexes", average: "year" });
  expect([columns.map(({ label }) => label), value(0, 0)]).toEqual([["2020"], expect.closeTo(100)]);
});

test("effect and influence follow each leaf's distance from the index", () => {
  const document = withIndexes(PAIR, ["2024"], { A: [100], B: [120] });
  const [before, after] = [calculate(document), calculate(withBaskets(document, [[null, { A: 1, B: 1 }]]))];
  const effect = effectOf(before, after, 0, 0);
  expectClose([effect.before, effect.after, effect.of(1), effect.of(2), effect.remainder], [105, 110, 1.25, 3.75, 0]);
  expectClose([1, 2].map(influenceOf(before, 0, 0, 0)), [-0.0375, 0.0375]);
});

test("price-updated weights agree with the imputed indexes that they lead to", () => {
  const tree = documentOf([
    ["T", ""],
    ["A", "T", 1],
    ["B", "T", 1],
    ["C", "T", 1],
  ]);
  const document = withIndexes(tree, quarters(2), { A: [100, 200], B: [100, 100], C: [100, NaN] });
  const weights = priceUpdatedWeights(document, document.weightSets[0], "2020-Q1", "2020-Q2");
  expectClose(Array.from(weights.subarray(1)), [2, 1, 5 / 3]);
  expect(() => priceUpdatedWeights(document, document.weightSets[0], "2019", "2020-Q2")).toThrow("no indexes for 2019");
});

test("a tree 10,000 deep is imputed and explained without recursion", () => {
  const chain = Array.from({ length: 9999 }, (_, i) => [`N${i + 1}`, `N${i}`, 1]);
  const document = withIndexes(documentOf([["N0", ""], ["A", "N0", 1], ...chain]), quarters(2), { A: [100, 110] });
  const calculation = calculate(document);
  expectClose([calculation.level(10_000, 1), contributionsOf(calculation, 0, "period")(10_000, 1)], [110, 5]);
});
