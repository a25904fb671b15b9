import type { CellLook, ColumnSpec, Mark } from "../../contract/cells";
import type { NumberFormat } from "../../contract/number-format";
import { DEFAULT_THEME, themeVariables } from "../../contract/table-theme";
import { NumberedList } from "../../engine/numbered-list";
import { DECLARATION, SPREADSHEET, xmlText } from "./xml";

const COLOURS = themeVariables(DEFAULT_THEME);
const MOST_INDENTS = 15;
const TEXT_FORMAT = "@";
/** The formats that every spreadsheet knows by number. A workbook numbers its own from 164. */
const BUILT_IN_FORMATS: Record<string, number> = { General: 0, [TEXT_FORMAT]: 49 };
const FIRST_OWN_FORMAT = 164;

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

export interface CellStyle {
  format?: string;
  size?: number;
  bold?: boolean;
  italic?: boolean;
  underline?: "single" | "double";
  /** As six hexadecimal digits. */
  colour?: string;
  /** Shaded, with a line under it. */
  header?: boolean;
  align?: "left" | "right";
  indent?: number;
  wraps?: boolean;
}

/** For a title, and the caption under it. */
export const HEADING_STYLES: CellStyle[] = [{ size: 14, bold: true }, { colour: "5B6472" }];

export function headerStyle({ kind }: ColumnSpec): CellStyle {
  return { format: TEXT_FORMAT, bold: true, header: true, align: kind === "number" ? "right" : "left" };
}

function lookStyle({ marks = [], tone }: CellLook = {}): CellStyle {
  return {
    italic: marks.includes("imputed"),
    underline: marks.includes("supplied") ? "double" : marks.includes("overridden") ? "single" : undefined,
    colour: tone && COLOURS[`--table-${tone}`].slice(1).toUpperCase(),
  };
}

function fontXml({ bold, italic, underline, size = 11, colour }: CellStyle): string {
  const parts = [
    bold && "<b/>",
    italic && "<i/>",
    underline && `<u val="${underline}"/>`,
    `<sz val="${size}"/>`,
    colour && `<color rgb="FF${colour}"/>`,
  ];
  return `<font>${parts.filter(Boolean).join("")}<name val="Calibri"/><family val="2"/></font>`;
}

/** Excel requires the first two fills. The last fill and the last border are a header's. */
const FILLS = [
  '<fill><patternFill patternType="none"/></fill>',
  '<fill><patternFill patternType="gray125"/></fill>',
  '<fill><patternFill patternType="solid"><fgColor rgb="FFEEF1F5"/></patternFill></fill>',
];
const BORDERS = ["<bottom/>", '<bottom style="thin"><color rgb="FF8A93A3"/></bottom>'].map(
  (bottom) => `<border><left/><right/><top/>${bottom}<diagonal/></border>`,
);

const listXml = (name: string, items: string[]): string =>
  items.length === 0 ? "" : `<${name} count="${items.length}">${items.join("")}</${name}>`;

/** The styles of one workbook. A cell gives the number of its style. */
export class Styles {
  readonly #formats = new NumberedList();
  readonly #fonts = new NumberedList();
  readonly #styles = new NumberedList();

  constructor() {
    this.numberOf({});
  }

  numberOf(style: CellStyle): number {
    const { format = "General", header, align, indent, wraps } = style;
    const formatId = BUILT_IN_FORMATS[format] ?? FIRST_OWN_FORMAT + this.#formats.placeOf(format);
    const ids = `numFmtId="${formatId}" fontId="${this.#fonts.placeOf(fontXml(style))}"`;
    const frame = header ? 'fillId="2" borderId="1" applyFill="1" applyBorder="1"' : 'fillId="0" borderId="0"';
    const opening = `<xf ${ids} ${frame} xfId="0" applyNumberFormat="1" applyFont="1"`;
    const placing = `horizontal="${align}"${header ? ' vertical="center"' : ""}${indent ? ` indent="${indent}"` : ""}${wraps ? ' wrapText="1"' : ""}`;
    return this.#styles.placeOf(align ? `${opening} applyAlignment="1"><alignment ${placing}/></xf>` : `${opening}/>`);
  }

  /** Gives the number of the style for each cell of a column. */
  ofColumn(
    column: ColumnSpec & { wraps?: boolean },
  ): (text: boolean, group: boolean, depth: number, look: CellLook | undefined) => number {
    const numberFormat = excelFormat(column.format);
    const known = new Map<number | string, number>();
    return (text, group, depth, look) => {
      const indent = Math.min(depth, MOST_INDENTS);
      // Most cells have no look, and a number is a far quicker key than a text.
      const plain = 4 * indent + (text ? 2 : 0) + (group ? 1 : 0);
      const key = look ? `${plain} ${look.tone} ${look.marks?.join()}` : plain;
      const found = known.get(key);
      if (found !== undefined) return found;
      const style = { ...lookStyle(look), format: text ? TEXT_FORMAT : numberFormat, bold: group };
      const wraps = text && column.wraps;
      return known
        .set(key, this.numberOf(indent > 0 || wraps ? { ...style, align: "left", indent, wraps } : style))
        .get(key)!;
    };
  }

  xml(): string {
    const formats = this.#formats
      .items()
      .map((code, i) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + i}" formatCode="${xmlText(code)}"/>`);
    const lists = [
      listXml("numFmts", formats),
      listXml("fonts", this.#fonts.items()),
      listXml("fills", FILLS),
      listXml("borders", BORDERS),
      listXml("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      listXml("cellXfs", this.#styles.items()),
      listXml("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
    return `${DECLARATION}<styleSheet ${SPREADSHEET}>${lists.join("")}</styleSheet>`;
  }
}
