import { checkLimit } from "../contract/limits";
import { Refusal } from "../contract/problem";
import { type Bytes, bytesInMemory, bytesOnDisk, firstBytes } from "./bytes";
import type { Rows } from "./rows";
import { detectEncoding, type FoundEncoding, markedEncoding } from "./text/encoding";

export interface TextSource {
  format: "text";
  name: string;
  bytes: Bytes;
  encoding: FoundEncoding;
}

export interface WorkbookSource {
  format: "workbook";
  name: string;
  bytes: Bytes;
  sheets: { name: string; hidden: boolean; rows: Rows }[];
  /** Its format has cell indents that are not read. */
  lacksIndents: boolean;
}

/** A file or pasted text, ready to be read with any settings. It holds nothing that needs closing. */
export type CellSource = TextSource | WorkbookSource;

const PACKED_WORKBOOK = /^(?:504b0304|d0cf11e0)/;
const MARKUP_WORKBOOK = /<table[\s>]|<(?:\w+:)?workbook[\s>]|<office:document/i;

const OTHER_KINDS: [RegExp, string][] = [
  [/^%PDF-/, "This is a PDF document"],
  [/^\{\\rtf/, "This is a word processor's document"],
  [/^\s*<(?:\?xml|!doctype|html)/i, "This is a web page or an XML file with no table in it"],
  [/^\s*(?:\{\s*"[^"]*"\s*:|\[\s*[{[])/, "This is a JSON file"],
  [/^CHARSET="|^AXIS-VERSION="/, "This is a PC-Axis file"],
];

/** Databases leave the odd zero byte in a text, where a binary file has other control bytes too. */
function hasStrayZeros(start: Buffer): boolean {
  return start.includes(10) && start.every((byte) => byte === 0 || byte >= 32 || (byte >= 9 && byte <= 13));
}

/** Tells the kind of file from its content, since a name such as .xls is often wrong. `name` is what messages call it. */
export async function openSource(
  given: { name: string; path: string } | { name: string; text: string },
): Promise<CellSource> {
  const { name } = given;
  const bytes = "path" in given ? bytesOnDisk(given.path, name) : bytesInMemory(Buffer.from(given.text));
  checkLimit("fileBytes", bytes.size, name);
  if (bytes.size === 0) throw new Refusal({ file: name, message: "The file is empty." });

  const start = firstBytes(bytes, 1 << 16);
  const signature = start.toString("hex", 0, 4);
  const opening = start.toString().replace(/^\uFEFF/, "");
  const zeros = start.includes(0);
  if ((zeros && PACKED_WORKBOOK.test(signature)) || (/^\s*</.test(opening) && MARKUP_WORKBOOK.test(opening))) {
    const { openWorkbook } = await import("./workbook/open-workbook");
    return { ...openWorkbook(firstBytes(bytes, bytes.size), name), bytes };
  }
  if (signature.startsWith("1f8b"))
    throw new Refusal({ file: name, message: "This file is compressed. Unpack it and import what it holds." });
  const kind =
    OTHER_KINDS.find(([pattern]) => pattern.test(opening))?.[1] ??
    (zeros && !markedEncoding(start) && !hasStrayZeros(start) ? "This is neither text nor a workbook" : null);
  if (kind) throw new Refusal({ file: name, message: `${kind}. Save the table as CSV, .xlsx, .xls or .ods.` });
  return { format: "text", name, bytes, encoding: await detectEncoding(bytes) };
}
