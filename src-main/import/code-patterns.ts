/** A way to find known codes inside longer ids. The star in `pattern` stands for the code. */
export interface CodePattern {
  pattern: string;
  /** The first id that it fits, and how many it fits. */
  example: string;
  count: number;
}

const SEARCHED_IDS = 2_000;
const LONGEST_ID = 60;
const MOST_PATTERNS = 8;

/** The part of an id that the star stands for, or undefined where the pattern does not fit. */
export function codeWithin(id: string, pattern: string): string | undefined {
  const [before, after = ""] = pattern.split("*");
  const fits = id.length > before.length + after.length && id.startsWith(before) && id.endsWith(after);
  return fits ? id.slice(before.length, id.length - after.length) : undefined;
}

/** The patterns that turn most ids into known codes, the best first. One file may stack several, one for each area. */
export function findCodePatterns(ids: readonly string[], known: readonly string[]): CodePattern[] {
  const codes = new Set(known);
  const lengths = [...new Set(known.map(({ length }) => length))];
  const found = new Map<string, CodePattern>();
  const searched = ids.slice(0, SEARCHED_IDS).filter((id) => id.length <= LONGEST_ID && !id.includes("*"));
  for (const id of searched)
    for (const length of lengths)
      for (let at = 0; length < id.length && at + length <= id.length; at++) {
        if (!codes.has(id.slice(at, at + length))) continue;
        const pattern = `${id.slice(0, at)}*${id.slice(at + length)}`;
        if (!found.has(pattern)) found.set(pattern, { pattern, example: id, count: 0 });
        found.get(pattern)!.count++;
      }
  const ranked = [...found.values()].sort((a, b) => b.count - a.count || a.pattern.length - b.pattern.length);
  // A short code is found in any id by chance, so a pattern must account for half of one side.
  const least = Math.max(2, Math.min(searched.length, codes.size) / 2, (ranked[0]?.count ?? 0) * 0.8);
  return ranked.filter(({ count }) => count >= least).slice(0, MOST_PATTERNS);
}
