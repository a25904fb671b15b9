/** Room for any number in plain notation: the smallest has 323 zeros after the mark. */
export const MOST_NUMBER_BYTES = 350;

const ZERO = 0x30;
const MINUS = 0x2d;

/** Every power of ten up to 10^22 is exact in a double. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The four characters of each number from 0000 to 9999, the first in the lowest byte. */
const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, n) =>
    0x30303030 + ((n / 1000) | 0) + ((((n / 100) | 0) % 10) << 8) + ((((n / 10) | 0) % 10) << 16) + ((n % 10) << 24),
);

/**
 * Writes a number in plain notation, rounded to the 15 significant digits that a spreadsheet keeps, and returns the
 * position after it. A figure that was typed with up to 15 digits comes out as typed. A missing number writes nothing.
 *
 * It makes no string: the number is scaled to a 15-digit whole number, which is looked up four digits at a time.
 */
export function writeNumber(view: DataView, from: number, value: number, mark: number): number {
  const size = Math.abs(value);
  if (!(size >= 1e-7 && size < 1e14)) return writeRareNumber(view, from, value, mark);
  let start = from;
  if (value < 0) view.setUint8(start++, MINUS);

  let exponent = 0;
  if (size >= 1) while (size >= POWERS[exponent + 1]) exponent++;
  else while (size * POWERS[-exponent] < 1) exponent--;
  let digits = Math.floor(size * POWERS[14 - exponent] + 0.5);
  if (digits >= 1e15) {
    digits = 1e14;
    exponent++;
  }

  // Sixteen digits go out, and the first, always 0, makes room for the mark.
  const first = exponent < 0 ? start - exponent : start;
  const high = (digits / 1e8) | 0;
  const low = (digits - high * 1e8) | 0;
  view.setInt32(first, FOUR_DIGITS[(high / 10_000) | 0], true);
  view.setInt32(first + 4, FOUR_DIGITS[high % 10_000], true);
  view.setInt32(first + 8, FOUR_DIGITS[(low / 10_000) | 0], true);
  view.setInt32(first + 12, FOUR_DIGITS[low % 10_000], true);
  const markAt = start + 1 + Math.max(exponent, 0);
  if (exponent < 0) for (let at = start; at < first; at++) view.setUint8(at, ZERO);
  else for (let at = start; at < markAt; at++) view.setUint8(at, view.getUint8(at + 1));
  view.setUint8(markAt, mark);

  let last = first + 15;
  while (view.getUint8(last) === ZERO) last--;
  return last === markAt ? last : last + 1;
}

function writeRareNumber(view: DataView, from: number, value: number, mark: number): number {
  if (!Number.isFinite(value)) return from;
  const text = value === 0 ? "0" : (value < 0 ? "-" : "") + plainNotation(Math.abs(value), String.fromCharCode(mark));
  for (let i = 0; i < text.length; i++) view.setUint8(from + i, text.charCodeAt(i));
  return from + text.length;
}

/** For a number below 1e-7 or from 1e14 up. A long whole number keeps all the digits that it has. */
function plainNotation(size: number, mark: string): string {
  const [mantissa, power] = (size < 1e15 ? size.toExponential(14) : Math.round(size).toExponential()).split("e");
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  const exponent = Number(power);
  return exponent < 0 ? `0${mark}${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0");
}
