import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { choicesOf, ELEMENTARY_FORMULAS, isGeks, PERIOD_KEY } from "../../../src-main/contract/indexes-methods";
import { saveSpecial } from "../../../src-main/project/indexes/edit-specials";
import { explain } from "../../../src-main/project/indexes/explain/explain";
import { setRule } from "../../../src-main/project/indexes/set-method";
import { indexesSheet } from "../../../src-main/sheets/indexes/sheet";
import { documentOf, idOf } from "../../documents";
import {
  arbitraryScene,
  documentFor,
  expectClose,
  quarters,
  withBaskets,
  withCurrentWeights,
  withIndexes,
  withPrices,
  withSettings,
} from "./scenes";

/** Does the arithmetic as a reader would, from the very signs that are shown. */
function evaluate(working) {
  const signs = { "×": "*", "−": "-", "^": "**", "√": "Math.sqrt", exp: "Math.exp" };
  const text = working.map((part) =>
    typeof part === "number" ? `(${part})` : part.replace(/[×−^√]|exp/g, (sign) => signs[sign]),
  );
  return runInNewContext(text.join(""));
}

function expectToReproduce({ steps, value }, cell) {
  expectClose([value ?? NaN, steps.at(-1)?.result ?? NaN], [cell, cell]);
  expectClose(
    steps.map(({ working }) => evaluate(working)),
    steps.map(({ result }) => result),
  );
}

const VIEWS = [
  {},
  { average: "year" },
  { show: "period-on-period" },
  { show: "rate" },
  { show: "rate", over: "year" },
  { show: "contributions" },
  { show: "contributions", over: "year" },
  { show: "weights" },
  { show: "imputed" },
  { show: "data" },
];

test("the numbers of an explanation reproduce its cell, in every view", () => {
  const choices = fc.record({
    options: fc.constantFrom(...VIEWS),
    reference: fc.constantFrom(null, "2021", "2020-Q3"),
    superlative: fc.boolean(),
    row: fc.nat(),
    column: fc.nat(),
  });
  fc.assert(
    fc.property(arbitraryScene(), choices, (scene, { options, reference, superlative, row, column }) => {
      let document = withSettings(documentFor(scene), { reference });
      if (superlative)
        document = withCurrentWeights(
          document,
          document.weightSets[0].weights.map((_, id) => id + 1),
        );
      ({ document } = saveSpecial(document, { id: 0, name: "Core", mode: "include", nodes: [idOf(document, "N1")] }));
      const view = { name: "indexes", ...options };
      const { tree, columns } = indexesSheet(document, view);
      const periods = columns.filter(({ key }) => key.startsWith(PERIOD_KEY));
      const [at, cell] = [row % tree.size, periods[column % periods.length]];
      expectToReproduce(explain(document, view, tree.ids[at], cell.header), cell.value(at) * (cell.format.scale ?? 1));
    }),
    { numRuns: 300 },
  );
});

test("the children listed give the group's mean and its change", () => {
  fc.assert(
    fc.property(arbitraryScene({ gaps: false }), (scene) => {
      const document = documentFor(scene);
      const { children, steps, value } = explain(document, { name: "indexes", show: "rate" }, 0, "2021-Q3");
      const sum = (term) => children.reduce((all, child) => all + term(child), 0);
      const { order } = scene;
      const mean =
        sum((child) => child.weight * (order === 0 ? Math.log(child.value) : child.value ** order)) /
        sum(({ weight }) => weight);
      expectClose(
        [order === 0 ? Math.exp(mean) : mean ** (1 / order), sum(({ contribution }) => contribution)],
        [steps[0].result, value],
      );
    }),
  );
});

const TREE = documentOf([
  ["T", ""],
  ["A", "T", 3],
  ["B", "T", 1],
]);

test.each(choicesOf(ELEMENTARY_FORMULAS).filter((formula) => !isGeks(formula)))(
  "a leaf's products reproduce its %s index and its contribution",
  (elementary) => {
    const quotes = [
      ["2024-01", "A", "tea", 2, 10],
      ["2024-01", "A", "rice", 5, 3],
      ["2024-01", "A", "salt", 1, 1],
      ["2024-01", "B", "soap", 4, 1],
      ["2024-02", "A", "rice", 4.5, 6],
      ["2024-02", "A", "salt", NaN, 1],
      ["2024-02", "A", "tea", 2.6, 7],
      ["2024-02", "B", "soap", 5, 1],
    ];
    const document = withSettings(withPrices(TREE, quotes), { elementary, order: 0 });
    const view = { name: "indexes", show: "contributions" };
    const explanation = explain(document, view, idOf(document, "A"), "2024-02");
    const cell = indexesSheet(document, view).columns.at(-1).value(1);
    expectToReproduce(explanation, cell);
    expect(explanation.products.map(({ name, previous, price }) => [name, previous, price])).toEqual([
      ["rice", 5, 4.5],
      ["salt", 1, null],
      ["tea", 2, 2.6],
    ]);
    expectClose([explanation.products.reduce((sum, { contribution }) => sum + contribution, 0)], [cell]);
  },
);

test("it names the basket, the link and where an imputed value came from", () => {
  const weighted = withBaskets(TREE, [
    ["2020-Q2", { A: 1, B: 1 }],
    ["2020-Q3", { A: 1, B: 3 }],
  ]);
  const document = withIndexes(weighted, quarters(3), { A: [100, 110, 121], B: [50, NaN, 66] });
  const ofB = (of, period) => explain(of, { name: "indexes" }, idOf(document, "B"), period);
  expect(ofB(document, "2020-Q2")).toMatchObject({
    origin: { code: "T" },
    basket: "2020-Q2, for 2020-Q2, linked on 2020-Q1",
  });
  expect(ofB(document, null).notes).toEqual([
    "From indexes.csv.",
    "It has no value at the link 2020-Q2, so its imputed level stands in.",
  ]);
  expect(ofB(document, null).steps[0].working).toEqual([100, " × ", 66, " / ", expect.closeTo(55)]);
  const donated = setRule(document, [idOf(document, "B")], { rule: "donor", donor: idOf(document, "A") }).document;
  expect(ofB(donated, "2020-Q2").origin.code).toBe("A");
});
