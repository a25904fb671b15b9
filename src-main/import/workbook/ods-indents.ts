import { utils } from "@e965/xlsx";
import { attribute, type Indents } from "./indents";
import { type WorkbookParts, partText } from "./unpack";

const POINTS: Record<string, number> = { in: 72, cm: 28.35, mm: 2.835, pt: 1 };

/** A style gives its indent as a left margin. Only their order matters, so the narrowest counts as 1. */
function indentsByStyle(content: string): Map<string | undefined, number> {
  const margins = content
    .split("<office:body", 1)[0]
    .split("<style:style")
    .flatMap((style) => {
      const [, size, unit] = /^([\d.]+)(\w+)$/.exec(attribute(style, "fo:margin-left") ?? "") ?? [];
      const points = Math.round(Number(size) * POINTS[unit]);
      return points > 0 && attribute(style, "fo:text-align") !== "end"
        ? { name: attribute(style, "style:name"), points }
        : [];
    });
  const sizes = [...new Set(margins.map(({ points }) => points))].sort((a, b) => a - b).slice(0, 250);
  return new Map(margins.map(({ name, points }) => [name, sizes.indexOf(points) + 1]));
}

/** The indents in each sheet of an .ods file, in the order of its sheets. */
export function odsIndents(parts: WorkbookParts): Indents[] {
  const content = partText(parts["content.xml"]);
  const byStyle = indentsByStyle(content);
  if (byStyle.size === 0) return [];
  const sheets: Indents[] = [];
  let columns: { end: number; style: string | undefined }[] = [];
  let [row, nextRow, column] = [0, 0, 0];
  for (const [tag, kind] of content.matchAll(
    /<table:(table|table-column|table-row|(?:covered-)?table-cell)(?=[\s/>])[^<>]*>/g,
  )) {
    const times = Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    if (kind === "table") {
      sheets.push(new Map());
      [columns, nextRow] = [[], 0];
    } else if (kind === "table-column")
      columns.push({ end: (columns.at(-1)?.end ?? 0) + times, style: attribute(tag, "table:default-cell-style-name") });
    else if (kind === "table-row") [row, nextRow, column] = [nextRow, nextRow + times, 0];
    else {
      if (column === 0 || tag.includes('value-type="string"')) {
        const indent = byStyle.get(
          attribute(tag, "table:style-name") ?? columns.find(({ end }) => end > column)?.style,
        );
        if (indent) sheets.at(-1)?.set(utils.encode_cell({ r: row, c: column }), indent);
      }
      column += times;
    }
  }
  return sheets;
}
