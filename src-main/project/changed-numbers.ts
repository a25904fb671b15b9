/**
 * The places at which two arrays of numbers differ, up to `most` of them. Past its end, the shorter array is blank. Every
 * edit of a weight runs this several times, and a loop that sees one type of array is ten times as fast as a general one.
 */
export function changedNumbers(before: Float64Array, after: Float64Array, most = Infinity): number[] {
  const [shorter, longer] = before.length <= after.length ? [before, after] : [after, before];
  const places: number[] = [];
  for (let i = 0; i < shorter.length; i++)
    if (!Object.is(shorter[i], longer[i]) && places.push(i) === most) return places;
  for (let i = shorter.length; i < longer.length; i++) if (!Number.isNaN(longer[i]) && places.push(i) === most) break;
  return places;
}
