import type { Style } from "exceljs";
import type { CellLook, ColumnSpec, Mark } from "../contract/cells";
import type { NumberFormat } from "../contract/number-format";
import { DEFAULT_THEME, themeVariables } from "../contract/table-theme";

const FONT = { name: "Calibri", size: 11 };
const COLOURS = themeVariables(DEFAULT_THEME);
const MOST_INDENTS = 15;
const TEXT_FORMAT = "@";

/** The marks that a workbook shows, each by a style of type, and the words that say so under the table. */
export const MARK_NOTES: Partial<Record<Mark, string>> = {
  imputed: "Figures in italics are imputed.",
  overridden: "Underlined figures were typed over the computed ones.",
  supplied: "Double-underlined figures were supplied, not computed.",
};

const literal = (text: string): string => (text === "" ? "" : `"${text.replaceAll('"', '"\\""')}"`);

/** A spreadsheet takes its decimal and thousands marks from the reader's computer, and can scale only to percent. */
export function excelFormat(format: NumberFormat | undefined): string {
  if (!format) return "General";
  const { decimals, prefix = "", suffix = "", scale = 1, plus = false, thousands } = format;
  const percent = scale === 100 && suffix.includes("%");
  if (scale !== 1 && !percent) return "General";
  const digits = (thousands === "" ? "0" : "#,##0") + (decimals > 0 ? `.${"0".repeat(decimals)}` : "");
  const unsigned = literal(prefix) + digits + (percent ? `%${literal(suffix.replace("%", ""))}` : literal(suffix));
  return plus ? `+${unsigned};-${unsigned};${unsigned}` : unsigned;
}

/** For a title, and the caption under it. */
export const HEADING_STYLES: Partial<Style>[] = [
  { font: { ...FONT, size: 14, bold: true } },
  { font: { ...FONT, color: { argb: "FF5B6472" } } },
];

export function headerStyle({ kind }: ColumnSpec): Partial<Style> {
  return {
    numFmt: TEXT_FORMAT,
    font: { ...FONT, bold: true },
    fill: { type: "pattern", pattern: "solid", fgColor: { argb: "FFEEF1F5" } },
    border: { bottom: { style: "thin", color: { argb: "FF8A93A3" } } },
    alignment: { horizontal: kind === "number" ? "right" : "left", vertical: "middle" },
  };
}

export interface CellTraits {
  text: boolean;
  group: boolean;
  indent: number;
  look: CellLook | undefined;
}

/** Gives one object for all the cells of a column that look alike, which is how the writer knows a style again. */
export function cellStyles(column: ColumnSpec): (traits: CellTraits) => Partial<Style> {
  const numberFormat = excelFormat(column.format);
  const known = new Map<string, Partial<Style>>();
  return ({ text, group, indent, look }) => {
    const key = `${text} ${group} ${indent} ${look?.tone} ${look?.marks?.join()}`;
    const marked = (mark: Mark): boolean => look?.marks?.includes(mark) ?? false;
    const style = known.get(key) ?? {
      numFmt: text ? TEXT_FORMAT : numberFormat,
      font: {
        ...FONT,
        bold: group,
        italic: marked("imputed"),
        underline: marked("supplied") ? "double" : marked("overridden"),
        color: look?.tone && { argb: `FF${COLOURS[`--table-${look.tone}`].slice(1).toUpperCase()}` },
      },
      alignment: indent > 0 ? { horizontal: "left", indent: Math.min(indent, MOST_INDENTS) } : undefined,
    };
    known.set(key, style);
    return style;
  };
}
