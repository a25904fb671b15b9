/** xʳ, or ln x for order 0: what a mean of order r takes the arithmetic mean of. */
export function toPower(x: number, order: number): number {
  return order === 1 ? x : order === 0 ? Math.log(x) : order === -1 ? 1 / x : x ** order;
}

export function fromPower(mean: number, order: number): number {
  return order === 1 ? mean : order === 0 ? Math.exp(mean) : order === -1 ? 1 / mean : mean ** (1 / order);
}

/** xʳ, by which a price change x updates a weight. A geometric mean never updates its weights. */
export function updateFactor(x: number, order: number): number {
  return order === 0 ? 1 : toPower(x, order);
}

/**
 * Multiplies a weight so that the arithmetic mean equals the mean M of order r: (xʳ − Mʳ) / (r (x − M)), divided by
 * M^(r−1), which is the same for all the values. It is written in d = x / M − 1 to stay exact as x nears M.
 */
export function arithmeticFactor(x: number, mean: number, order: number): number {
  const d = x / mean - 1;
  if (Number.isNaN(d)) return NaN;
  if (order === 1 || d === 0) return 1;
  return order === 0 ? Math.log1p(d) / d : Math.expm1(order * Math.log1p(d)) / (order * d);
}

/** The share s for which s × a + (1 − s) × b is the geometric mean of a and b. */
export function geometricShare(a: number, b: number): number {
  return Math.sqrt(b) / (Math.sqrt(a) + Math.sqrt(b));
}
