/** What is left of a label without its letter case and spacing. */
export const spellingKey = (label: string): string => label.trim().replace(/\s+/g, " ").toLowerCase();

export interface Unified {
  labels: readonly string[];
  /** Each spelling that was replaced, with the one that stands for it. */
  replaced: Map<string, string>;
}

const known = new WeakMap<readonly string[], Unified>();

/** Labels that differ only in letter case or spacing all take the first one's spelling. */
export function spellingsOf(texts: readonly string[]): Unified {
  if (known.has(texts)) return known.get(texts)!;
  const firsts = new Map<string, string>();
  const replaced = new Map<string, string>();
  for (const text of new Set(texts)) {
    const first = firsts.get(spellingKey(text));
    if (first === undefined) firsts.set(spellingKey(text), text);
    else if (first.trim() !== text.trim()) replaced.set(text, first);
  }
  const labels = replaced.size === 0 ? texts : texts.map((text) => replaced.get(text) ?? text);
  return known.set(texts, { labels, replaced }).get(texts)!;
}
