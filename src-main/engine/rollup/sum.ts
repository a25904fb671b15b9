/**
 * A decimal figure is held to about 16 digits, so terms that cancel can leave a residue in the last of them. A sum this
 * small beside its terms is that residue, and is 0.
 */
const RESIDUE = 2 ** -48;

/** Amounts are written with up to six decimals. The fewest are tried first, since a large amount holds no more. */
const DECIMAL_SCALES = [1e2, 1e4, 1e6];

/**
 * An amount as it was written, less the binary number that stands for it: 1,000,000,000,000.10 is held 0.000024 short,
 * which shows once the large part cancels. It is 0 for a number with more decimals.
 */
function writingError(term: number): number {
  const whole = Math.trunc(term);
  const fraction = term - whole;
  if (fraction === 0) return 0;
  for (const scale of DECIMAL_SCALES) {
    const units = Math.round(fraction * scale);
    if (whole + units / scale === term) return units / scale - fraction;
  }
  return 0;
}

/** A running sum that carries its rounding errors along (Neumaier's method), so the order of its terms does not show. */
export class Sum {
  /** How many terms it has. */
  count = 0;
  #total = 0;
  #error = 0;
  #magnitude = 0;

  /** NaN where there is no term, or the sum overflows. */
  get value(): number {
    const total = this.#total + this.#error;
    if (this.count === 0 || !Number.isFinite(total)) return NaN;
    return Math.abs(total) <= RESIDUE * this.#magnitude && this.#magnitude < Infinity ? 0 : total;
  }

  /** A missing term is skipped. */
  add(term: number): void {
    if (Number.isNaN(term)) return;
    this.#accumulate(term);
    this.#error += writingError(term);
    this.#magnitude += Math.abs(term);
    this.count++;
  }

  /** Adds all the terms of another sum. */
  include(other: Sum): void {
    this.#accumulate(other.#total);
    this.#error += other.#error;
    this.#magnitude += other.#magnitude;
    this.count += other.count;
  }

  #accumulate(term: number): void {
    const [before, after] = [this.#total, this.#total + term];
    this.#error += Math.abs(before) >= Math.abs(term) ? before - after + term : term - after + before;
    this.#total = after;
  }
}

/** Σ w x / Σ w over the pairs that have both. It is missing where the weights cancel. */
export class WeightedMean {
  readonly #products = new Sum();
  readonly #weights = new Sum();

  get value(): number {
    const mean = this.#products.value / this.#weights.value;
    return Number.isFinite(mean) ? mean : NaN;
  }

  /** The sum of the weights that entered. */
  get weight(): number {
    return this.#weights.value;
  }

  add(value: number, weight: number): void {
    if (Number.isNaN(value * weight)) return;
    this.#products.add(value * weight);
    this.#weights.add(weight);
  }

  include(other: WeightedMean): void {
    this.#products.include(other.#products);
    this.#weights.include(other.#weights);
  }
}
