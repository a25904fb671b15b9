import fc from "fast-check";
import { expect, test } from "vitest";
import { childrenOf, isLeaf, isWithin, leavesOf } from "../../../src-main/engine/hierarchy";
import { aggregate } from "../../../src-main/engine/indexes/aggregate";
import { unchain } from "../../../src-main/engine/indexes/merge-indexes";
import { Series } from "../../../src-main/engine/indexes/series";
import { calculate } from "../../../src-main/project/indexes/calculation";
import { contributionsOf, ratesOf } from "../../../src-main/project/indexes/changes";
import { effectsOf } from "../../../src-main/project/indexes/effect";
import { figuresWithout, specialFigures } from "../../../src-main/project/indexes/specials";
import { treeOf } from "../../../src-main/project/tree";
import { withVersion } from "../../../src-main/project/classification/nodes";
import { withWeightSet } from "../../../src-main/project/weight-sets";
import { plainIndex } from "./plain-index";
import {
  arbitraryScene,
  documentFor,
  expectClose,
  PERIODS,
  tableOf,
  withCurrentWeights,
  withIndexes,
  withSettings,
} from "./scenes";

const levelsOf = (document) => tableOf(calculate(document), calculate(document).level);
const everyPeriod = Array.from({ length: PERIODS }, (_, t) => t);
const arbitraryMissing = fc.constantFrom("parent", "parent", "propagate");

test("the engine gives what the rules give when followed a period at a time", () => {
  fc.assert(
    fc.property(arbitraryScene(), arbitraryMissing, (scene, missing) => {
      const document = withSettings(documentFor(scene), { missing });
      expectClose(levelsOf(document), plainIndex(document));
    }),
    { numRuns: 300 },
  );
});

test("the order of rows changes nothing", () => {
  fc.assert(
    fc.property(arbitraryScene(), fc.array(fc.nat(), { minLength: 25, maxLength: 25 }), (scene, keys) => {
      const rows = scene.rows.toSorted((a, b) => keys[a[0].slice(1)] - keys[b[0].slice(1)]);
      const shuffled = documentFor({ ...scene, rows });
      expectClose(levelsOf(shuffled), levelsOf(documentFor(scene)));
      expectClose(levelsOf({ ...shuffled, sources: documentFor(scene).sources }), levelsOf(shuffled));
    }),
  );
});

test("scaling each basket's weights changes no index", () => {
  fc.assert(
    fc.property(arbitraryScene(), fc.double({ min: 1e-6, max: 1e6, noNaN: true }), (scene, factor) => {
      const weights = scene.weights.map((set, basket) => set.map((weight) => weight * factor * (basket + 1)));
      expectClose(levelsOf(documentFor({ ...scene, weights })), levelsOf(documentFor(scene)));
    }),
  );
});

test("unchaining undoes chaining, and either form of the input gives the same index", () => {
  fc.assert(
    fc.property(arbitraryScene({ gaps: false, baskets: false }), (scene) => {
      const stepped = documentFor({ ...scene, kind: "period-on-period" });
      const { codes, periods, values } = stepped.sources[0].data;
      const levels = levelsOf(stepped);
      const chained = withIndexes(
        { ...stepped, sources: [] },
        periods,
        Object.fromEntries(codes.map((code) => [code, levels[code]])),
      );
      const expected = Array.from(values, (value, i) => (i % PERIODS === 0 ? NaN : value / 100));
      expectClose(Array.from(unchain(chained.sources[0].data, NaN).values), expected);
      expectClose(levelsOf(chained), levels);
    }),
  );
});

test("with nothing missing, aggregating in stages equals aggregating at once", () => {
  fc.assert(
    fc.property(arbitraryScene({ gaps: false }), (scene) => {
      const groups = new Set(scene.rows.map(([, parent]) => parent));
      const flat = scene.rows.flatMap(([code, parent]) =>
        parent === "" ? [[code, ""]] : groups.has(code) ? [] : [[code, "N0"]],
      );
      expectClose(levelsOf(documentFor({ ...scene, rows: flat })).N0, levelsOf(documentFor(scene)).N0);
    }),
  );
});

test("children's contributions add up to their parent's, and the target's is its rate", () => {
  fc.assert(
    fc.property(
      arbitraryScene(),
      fc.constantFrom("period", "year"),
      fc.nat(),
      fc.boolean(),
      (scene, over, pick, superlative) => {
        const plain = documentFor(scene);
        const current = plain.weightSets[0].weights.map((_, id) => id + 1);
        const calculation = calculate(superlative ? withCurrentWeights(plain, current) : plain);
        const { tree, baskets } = calculation;
        const weighted = tree.codes.flatMap((_, at) => (baskets.every(({ weights }) => weights[at] > 0) ? at : []));
        fc.pre(weighted.length > 0);
        const target = weighted[pick % weighted.length];
        const [contribution, rate] = [contributionsOf(calculation, target, over), ratesOf(calculation, over)];
        const unbroken = (t) => everyPeriod.slice(0, t + 1).every((s) => calculation.level(target, s) > 0);
        const known = everyPeriod.filter((t) => Number.isFinite(rate(target, t)) && (over === "period" || unbroken(t)));
        const row = (cells, at) => known.map((t) => cells(at, t));
        expectClose(row(contribution, target), row(rate, target));
        for (let at = target; at < tree.end[target]; at++) {
          if (isLeaf(tree, at)) continue;
          const sums = known.map((t) => childrenOf(tree, at).reduce((sum, child) => sum + contribution(child, t), 0));
          expectClose(sums, row(contribution, at));
        }
      },
    ),
    { numRuns: 300 },
  );
});

/** One of the things that an analyst does between two calculations. */
function edited(document, [action, a, b]) {
  const tree = treeOf(document);
  const { classification, weightSets, method } = document;
  const [at, other] = [1 + (a % (tree.size - 1)), b % tree.size];
  const node = tree.ids[at];
  if (action === "weigh" || action === "scale") {
    const set = weightSets[b % weightSets.length];
    const weights = set.weights.slice();
    for (const leaf of leavesOf(tree, at))
      weights[tree.ids[leaf]] = action === "weigh" ? (b + leaf) % 7 : 1.7 * weights[tree.ids[leaf]];
    return withWeightSet(document, { ...set, weights });
  }
  if (action === "move" && !isWithin(tree, other, at))
    return withVersion(document, { parents: classification.versions[0].parents.with(node, tree.ids[other]) });
  if (action === "delete" && tree.size - (tree.end[at] - at) > 1) {
    const order = classification.versions[0].order.filter((id) => !isWithin(tree, tree.positions[id], at));
    return withVersion(document, { order });
  }
  const { periods, kind } = document.sources[0].data;
  const correction = { node, period: periods[b % PERIODS], kind, value: a % 2 ? null : 90 + (b % 30) };
  if (action === "correct")
    return { ...document, method: { ...method, corrections: [...method.corrections, correction] } };
  const rule = [{ rule: "supplied" }, { rule: "no-change" }, { rule: "donor", donor: tree.ids[other] }][a % 3];
  return { ...document, method: { ...method, rules: [...method.rules, { ...rule, node }] } };
}

const arbitraryEdit = fc.tuple(
  fc.constantFrom("weigh", "scale", "move", "delete", "correct", "rule"),
  fc.nat(999),
  fc.nat(999),
);

test("a calculation that reuses an earlier one equals a full one, and leaves the earlier one as it was", () => {
  let sharedRows = 0;
  fc.assert(
    fc.property(
      arbitraryScene(),
      arbitraryMissing,
      fc.array(arbitraryEdit, { minLength: 1, maxLength: 6 }),
      (scene, missing, edits) => {
        let document = withSettings(documentFor(scene), { missing });
        for (const edit of edits) {
          const before = calculate(document);
          const earlier = before.sides[0].aggregation;
          const kept = earlier.means.map((row) => row && Array.from(row));
          document = edited(document, edit);
          const tree = treeOf(document);
          fc.pre(tree.codes.some((code, at) => isLeaf(tree, at) && document.sources[0].data.codes.includes(code)));
          const calculation = calculate(document);
          const { plan, aggregation } = calculation.sides[0];
          const levels = (made) => {
            const [series, row] = [new Series(made), new Float64Array(PERIODS)];
            return tableOf(calculation, (at, t) => (series.levels(at, row), row[t]));
          };
          expectClose(tableOf(calculation, calculation.level), levels(aggregate(plan)));
          expectClose(levels(aggregate(plan, earlier)), levels(aggregate(plan)));
          expect(earlier.means.map((row) => row && Array.from(row))).toEqual(kept);
          if (aggregation !== earlier)
            sharedRows += aggregation.means.filter((row) => row && earlier.means.includes(row)).length;
        }
      },
    ),
    { numRuns: 300 },
  );
  expect(sharedRows).toBeGreaterThan(300);
});

test("with nothing imputed, the leaves account for all the effect of reweighting an arithmetic basket", () => {
  fc.assert(
    fc.property(
      arbitraryScene({ gaps: false }),
      fc.nat(),
      fc.constantFrom(null, "2021", "2021-Q3"),
      (scene, pick, reference) => {
        const document = withSettings(documentFor(scene), { order: 1, reference });
        const set = document.weightSets[pick % document.weightSets.length];
        const changed = withWeightSet(document, {
          ...set,
          weights: set.weights.map((weight, id) => weight * (1 + ((id * pick) % 5))),
        });
        const effects = effectsOf(calculate(document), calculate(changed), 0, everyPeriod);
        const leaves = leavesOf(treeOf(document), 0);
        expectClose(
          effects.map((effect) => leaves.reduce((sum, leaf) => sum + effect.of(leaf), 0)),
          levelsOf(changed).N0.map((level, t) => level - levelsOf(document).N0[t]),
        );
        expect(effects.filter(({ remainder }) => remainder !== 0)).toEqual([]);
      },
    ),
  );
});

test("a special aggregate is the same from its whole branches as from its leaves", () => {
  fc.assert(
    fc.property(arbitraryScene(), fc.array(fc.nat(), { maxLength: 3 }), (scene, picks) => {
      const whole = calculate(documentFor(scene));
      const nodes = picks.map((pick) => whole.tree.ids[1 + (pick % (whole.tree.size - 1))]);
      const pruned = figuresWithout(whole, nodes);
      fc.pre(pruned !== null);
      const special = specialFigures(whole, { id: 0, name: "Core", mode: "exclude", nodes });
      expectClose(tableOf(special, special.level).Core, tableOf(pruned, pruned.level).N0);
    }),
  );
});
