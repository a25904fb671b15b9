import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { documentOf } from "../../documents";
import { quarters, withBaskets, withPrices, withSettings } from "../indexes/scenes";

const TREE = documentOf([["A", "", 1]]);
const GEKS = fc.constantFrom("geks-jevons", "geks-fisher", "geks-tornqvist");
const SPLICE = fc.constantFrom("mean", "movement", "window", "half");
const TWO_PERIOD = fc.constantFrom(
  "jevons",
  "carli",
  "harmonic",
  "dutot",
  "laspeyres",
  "paasche",
  "fisher",
  "tornqvist",
);

const sale = fc.tuple(fc.integer({ min: 50, max: 200 }), fc.integer({ min: 1, max: 40 }));
/** By period and product: a price and a quantity, or null. The first product is always sold. */
const sales = (minLength: number, maxLength: number) =>
  fc.array(fc.tuple(sale, fc.option(sale), fc.option(sale), fc.option(sale)), { minLength, maxLength });

function levelsOf(periods, settings, tree = TREE) {
  const labels = quarters(periods.length);
  const rows = periods.flatMap((sold, t) => sold.flatMap((one, i) => (one ? [[labels[t], "A", `p${i}`, ...one]] : [])));
  const { level } = calculate(withSettings(withPrices(tree, rows), settings));
  return labels.map((_, t) => level(0, t));
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 8));

describe("GEKS", () => {
  test("is transitive within a window: the change between two periods does not depend on the way between them", () => {
    const reordered = sales(2, 7).chain((periods) =>
      fc.tuple(fc.constant(periods), fc.shuffledSubarray([...periods.keys()], { minLength: periods.length })),
    );
    fc.assert(
      fc.property(reordered, GEKS, ([periods, order], elementary) => {
        const levels = levelsOf(periods, { elementary });
        const others = levelsOf(
          order.map((t) => periods[t]),
          { elementary },
        );
        expect(others).toEqual(near(order.map((t) => (100 * levels[t]) / levels[order[0]])));
      }),
    );
  });

  test("revises no earlier period when one is added to a full window", () => {
    fc.assert(
      fc.property(sales(6, 9), GEKS, SPLICE, fc.integer({ min: 2, max: 5 }), (periods, elementary, splice, window) => {
        const settings = { elementary, splice, window };
        expect(levelsOf(periods, settings).slice(0, -1)).toEqual(near(levelsOf(periods.slice(0, -1), settings)));
      }),
    );
  });

  test("over a window of two periods is the chained index", () => {
    fc.assert(
      fc.property(sales(2, 6), GEKS, SPLICE, (periods, elementary, splice) => {
        const chained = levelsOf(periods, { elementary: elementary.replace("geks-", "") });
        expect(levelsOf(periods, { elementary, splice, window: 2 })).toEqual(near(chained));
      }),
    );
  });

  test("follows prices that all move alike, although some periods share no product", () => {
    const growth = [1, 1.1, 1.3, 1.2, 1.5, 1.6];
    const periods = growth.map((by, t) =>
      growth.map((_, i) => (i === t || i === t - 1 ? [by * (i + 2), 1 + i] : null)),
    );
    expect(levelsOf(periods, { elementary: "geks-fisher", window: 4 })).toEqual(near(growth.map((by) => 100 * by)));
  });
});

describe("a direct index", () => {
  test("returns to 100 when prices do", () => {
    fc.assert(
      fc.property(sales(2, 6), TWO_PERIOD, (periods, elementary) => {
        const again = periods[0].map((first, i) => first && [first[0], periods[1][i]?.[1] ?? 1]);
        expect(levelsOf([...periods, again], { elementary, compare: "link" }).at(-1)).toBeCloseTo(100, 8);
      }),
    );
  });

  test("with a basket for each period is the chained index", () => {
    fc.assert(
      fc.property(sales(2, 6), TWO_PERIOD, (periods, elementary) => {
        const tree = withBaskets(
          TREE,
          quarters(periods.length).map((start) => [start, { A: 1 }]),
        );
        expect(levelsOf(periods, { elementary, compare: "link" }, tree)).toEqual(
          near(levelsOf(periods, { elementary })),
        );
      }),
    );
  });
});
