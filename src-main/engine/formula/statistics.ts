import { Sum } from "../rollup/sum";

// Each takes values of which none is missing, and gives NaN where there are too few.

export function sum(values: Float64Array): number {
  const total = new Sum();
  for (let i = 0; i < values.length; i++) total.add(values[i]);
  return total.value;
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}

/** √(Σ (x − mean)² / (n − 1)). Values are taken from the first, so that equal ones give exactly 0. */
export function standardDeviation(values: Float64Array): number {
  if (values.length < 2) return NaN;
  const shifted = values.map((value) => value - values[0]);
  const centre = mean(shifted);
  return Math.sqrt(sum(shifted.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** R's type 7: the value at rank (n − 1) p from 0, on a straight line between neighbours. Sorts `values` in place. */
export function quantile(values: Float64Array, probability: number): number {
  if (values.length === 0 || !(probability >= 0 && probability <= 1)) return NaN;
  values.sort();
  const rank = (values.length - 1) * probability;
  const [below, above] = [values[Math.floor(rank)], values[Math.ceil(rank)]];
  return below + (rank - Math.floor(rank)) * (above - below);
}

export function least(values: Float64Array): number {
  return values.length === 0 ? NaN : values.reduce((a, b) => Math.min(a, b));
}

export function greatest(values: Float64Array): number {
  return values.length === 0 ? NaN : values.reduce((a, b) => Math.max(a, b));
}
