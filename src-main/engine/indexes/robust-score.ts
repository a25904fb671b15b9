/** For a normal distribution, the standard deviation over the median and over the mean of the absolute deviations. */
const PER_MEDIAN_DEVIATION = 1.4826;
const PER_MEAN_DEVIATION = 1.2533;
/** Changes that differ by less than this are the same but for rounding. */
const LEAST_SPREAD = 1e-9;

/** Sorts the values in place. */
function median(values: Float64Array): number {
  values.sort();
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

/**
 * Scores a value by its distance from the sample's median, in standard deviations estimated from the median absolute
 * deviation. Where over half the sample is one value, as with prices that seldom change, the mean deviation serves.
 */
export function robustScorer(sample: ArrayLike<number>): (value: number) => number {
  const deviations = new Float64Array(sample);
  const centre = median(deviations);
  let sum = 0;
  for (let i = 0; i < deviations.length; i++) sum += deviations[i] = Math.abs(deviations[i] - centre);
  const usual = PER_MEDIAN_DEVIATION * median(deviations);
  const spread = usual > LEAST_SPREAD ? usual : (PER_MEAN_DEVIATION * sum) / deviations.length;
  return (value) => (spread > LEAST_SPREAD ? (value - centre) / spread : 0);
}
