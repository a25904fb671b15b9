const ROMAN_UNITS = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
const roman = (count: number): string => "X".repeat(Math.floor(count / 10)) + ROMAN_UNITS[count % 10];
const letter = (count: number): string => String.fromCharCode(64 + count);

/** The ways to write the first, the second and so on. */
const STYLES: ((count: number) => string)[] = [
  String,
  roman,
  letter,
  (count) => roman(count).toLowerCase(),
  (count) => letter(count).toLowerCase(),
];

export const isRoman = (text: string): boolean => /^(?=.)(?:XL|L?X{0,3})(?:IX|IV|V?I{0,3})$/.test(text);

const styleOpenedBy = (mark: string): number => STYLES.findIndex((style) => style(1) === mark);

/** The number that begins a text such as "II. Fuel" or "(a) Coal", or that is all of it. Blank where there is none. */
export const numberBefore = (text: string): string =>
  /^\(?(\d\d?|[IVX]+|[ivx]+|[A-Za-z])[.)]?(?: |$)/.exec(text)?.[1] ?? "";

/**
 * Each row's parent in an outline, whose numbers start again under each group: I, 1, 2, II, 1. Only the first and the last
 * row, where a total stands, may have no number. Null where the numbers are no such outline.
 */
export function outlineParents(marks: string[]): number[] | null {
  const parents = marks.map(() => -1);
  const open: { row: number; style: number; count: number }[] = [];
  for (const [row, mark] of marks.entries()) {
    if (mark === "" && (row === 0 || row === marks.length - 1)) continue;
    const continued = open.filter(({ style, count }) => STYLES[style](count + 1) === mark);
    // A 5 may follow the 4 of either of two levels. Groups stand beside groups, and leaves beside leaves.
    const isGroup = styleOpenedBy(marks[row + 1]) >= 0;
    const before = continued.findLast((level) => (level !== open.at(-1)) === isGroup) ?? continued.at(-1);
    const style = before?.style ?? styleOpenedBy(mark);
    if (style < 0 || open.length > STYLES.length) return null;
    if (before) open.length = open.indexOf(before);
    parents[row] = open.at(-1)?.row ?? -1;
    open.push({ row, style, count: (before?.count ?? 0) + 1 });
  }
  const tops = [...new Set(parents)].filter((row) => row >= 0 && parents[row] < 0);
  // Ranks that start again, as 1, 2, 1, 2, 3 do, begin with no group.
  const beginsWithGroup =
    tops[0] === marks.findIndex((mark) => mark !== "") || !marks.every((mark) => /^\d*$/.test(mark));
  return tops.length > 1 && beginsWithGroup ? parents : null;
}
