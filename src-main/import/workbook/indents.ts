import { type WorkbookParts, partText } from "./unpack";

/** Indents by cell address, such as `B7`. */
export type Indents = Map<string, number>;

export function attribute(tag: string | undefined, name: string): string | undefined {
  return new RegExp(`\\s${name}="([^"]*)"`).exec(tag ?? "")?.[1];
}

/** The indents in each sheet of an .xlsx file, in the order of its sheets. SheetJS does not keep a cell's alignment. */
export function indentsOf(parts: WorkbookParts): Indents[] {
  const styles = partText(parts["xl/styles.xml"]).split(/<\/?(?:\w+:)?cellXfs\b/)[1] ?? "";
  const byStyle = styles
    .split(/<(?:\w+:)?xf\b/)
    .slice(1)
    .map((style) => (attribute(style, "horizontal") === "right" ? 0 : Number(attribute(style, "indent") ?? 0)));
  if (!byStyle.some((indent) => indent > 0)) return [];
  const links = partText(parts["xl/_rels/workbook.xml.rels"]).match(/<Relationship\s[^<>]*>/g) ?? [];
  return (partText(parts["xl/workbook.xml"]).match(/<(?:\w+:)?sheet\s[^<>]*>/g) ?? []).map((sheet) => {
    const link = links.find((tag) => attribute(tag, "Id") === attribute(sheet, "\\w+:id"));
    const path = `xl/${attribute(link, "Target")?.replace(/^\/?xl\//, "")}`;
    const indents: Indents = new Map();
    for (const [tag, style] of partText(parts[path]).matchAll(/<(?:\w+:)?c\s(?:[^<>]*\s)?s="(\d+)"[^<>]*>/g)) {
      const indent = byStyle[Number(style)];
      if (indent > 0) indents.set(attribute(tag, "r") ?? "", Math.min(indent, 250));
    }
    return indents;
  });
}
