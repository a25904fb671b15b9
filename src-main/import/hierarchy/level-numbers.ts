import { quoted } from "../cells/text";
import type { Findings } from "../findings";
import type { Entries } from "../read/entries";
import { indentedParents } from "./indents";
import { prefixParents } from "./prefixes";

/** Parents from a column of level numbers, which tells them only where the rows are in tree order. */
export function numberedParents(entries: Entries, findings: Findings): number[] {
  const { codes, depths, lines, attributes } = entries;
  const sorting = attributes.find(
    ({ column, texts }) =>
      /^(?:sort|display)[ _]?(?:sequence|order)$/i.test(column.header) &&
      texts.every((text) => /^\d+$/.test(text)) &&
      new Set(texts).size === texts.length,
  );
  if (sorting) {
    const order = codes.map((_, entry) => entry).sort((a, b) => Number(sorting.texts[a]) - Number(sorting.texts[b]));
    const sorted = <Item>(items: Item[]): Item[] => order.map((entry) => items[entry]);
    const above = indentedParents(
      { ...entries, codes: sorted(codes), depths: sorted(depths), lines: sorted(lines) },
      findings,
    );
    findings.note(`The levels are read in the order of the column ${quoted(sorting.column.name)}.`);
    const parents = codes.map(() => -1);
    order.forEach((entry, place) => (parents[entry] = order[above[place]] ?? -1));
    return parents;
  }
  // A list may be sorted by level, and then the codes know better than the order of the rows.
  const byPrefix = prefixParents(codes);
  const least = depths.reduce((low, depth) => Math.min(low, depth), Infinity);
  const agree = byPrefix.every((parent, entry) =>
    parent < 0 ? depths[entry] === least : depths[parent] === depths[entry] - 1,
  );
  return agree ? byPrefix : indentedParents(entries, findings);
}
