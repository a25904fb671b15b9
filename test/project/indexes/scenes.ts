import fc from "fast-check";
import { expect } from "vitest";
import { isLeaf } from "../../../src-main/engine/hierarchy";
import { periodLabel } from "../../../src-main/engine/periods";
import { withSource } from "../../../src-main/project/assemble";
import { emptyWeightSet } from "../../../src-main/project/document";
import { treeOf } from "../../../src-main/project/tree";
import { arbitraryRows, documentOf } from "../../documents";

/** Quarters from 2020-Q1, so that a year is four periods. */
export const quarters = (count) => Array.from({ length: count }, (_, t) => periodLabel(2020 * 4 + t, 4));

/** `series` holds each code's values on 100. */
export function withIndexes(document, periods, series, kind = "fixed-base", name = "indexes.csv") {
  const values = Float64Array.from(Object.values(series).flat());
  return withSource(document, name, { kind, codes: Object.keys(series), periods, values, scale: 100 });
}

/** From rows of [period, code, product, price, quantity]. */
export function withPrices(document, rows, name = "prices.csv") {
  const [periods, codes, products] = [0, 1, 2].map((column) => [...new Set(rows.map((row) => row[column]))]);
  const positions = (list, column) => Int32Array.from(rows, (row) => list.indexOf(row[column]));
  periods.sort((a, b) => a.localeCompare(b));
  return withSource(document, name, {
    kind: "prices",
    codes,
    periods,
    products,
    period: positions(periods, 0),
    code: positions(codes, 1),
    product: positions(products, 2),
    price: Float64Array.from(rows, (row) => row[3]),
    weight: null,
    quantity: rows[0].length > 4 ? Float64Array.from(rows, (row) => row[4]) : null,
  });
}

/** From pairs of a start and weights by code. */
export function withBaskets(document, baskets) {
  const weightSets = baskets.map(([start, byCode], id) => ({
    ...emptyWeightSet(),
    id,
    name: start ?? "Weights",
    start,
    weights: Float64Array.from(document.classification.versions[0].codes, (code) => byCode[code] ?? NaN),
  }));
  return { ...document, weightSets };
}

export function withSettings(document, settings) {
  return { ...document, method: { ...document.method, settings: { ...document.method.settings, ...settings } } };
}

export function withCurrentWeights(document, weights) {
  const set = { ...document.weightSets[0], id: 99, basket: false, start: null, weights };
  return withSettings({ ...document, weightSets: [...document.weightSets, set] }, { currentWeights: [99] });
}

export const PERIODS = 9;

/** All that `documentFor` needs. With `gaps`, values are missing and leaves have no weight. */
export function arbitraryScene({ gaps = true, baskets = true } = {}) {
  const sometimes = (usual, odd) =>
    gaps ? fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: odd }) : usual;
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const value = sometimes(
    fc.integer({ min: 800, max: 1300 }).map((tenths) => tenths / 10),
    fc.constant(NaN),
  );
  const weight = sometimes(fc.integer({ min: 1, max: 999 }), fc.constantFrom(0, NaN));
  return fc.record({
    rows: arbitraryRows,
    kind: fc.constantFrom("fixed-base", "period-on-period"),
    order: fc.constantFrom(1, 1, 0, -1, 2.5, -0.5),
    values: list(list(value, PERIODS), 25),
    weights: list(list(weight, 25), 3),
    starts: baskets ? fc.constantFrom([null], [1, 4], [1, 4, 5], [null, 3, 7]) : fc.constant([null]),
  });
}

export function documentFor({ rows, kind, order, values, weights, starts }) {
  const bare = documentOf(rows);
  const tree = treeOf(bare);
  const leaves = tree.codes.filter((_, at) => isLeaf(tree, at));
  const byCode = (list) => Object.fromEntries(leaves.map((code) => [code, list[Number(code.slice(1))]]));
  const periods = quarters(PERIODS);
  const baskets = starts.map((start, i) => [start === null ? null : periods[start], byCode(weights[i])]);
  return withSettings(withIndexes(withBaskets(bare, baskets), periods, byCode(values), kind), { order });
}

/** Every figure, by code. */
export function tableOf({ tree, periods }, cells) {
  return Object.fromEntries(tree.codes.map((code, at) => [code, periods.map((_, t) => cells(at, t))]));
}

export const isClose = (a, b) =>
  (Number.isNaN(a) && Number.isNaN(b)) || Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b));

/** Two lists of numbers, or two tables of them by code. Missing values must be in the same places. */
export function expectClose(actual, expected) {
  const snap = (value, wanted) =>
    Array.isArray(value) ? value.map((item, i) => snap(item, wanted?.[i])) : isClose(value, wanted) ? wanted : value;
  const snapped = Array.isArray(actual)
    ? snap(actual, expected)
    : Object.fromEntries(Object.entries(actual).map(([code, row]) => [code, snap(row, expected[code])]));
  expect(snapped).toEqual(expected);
}
