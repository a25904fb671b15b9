import { formatCount } from "../../contract/listed";
import { checkLimit, LIMITS } from "../../contract/limits";
import { Refusal } from "../../contract/problem";
import { entriesOf } from "../zip";

export type WorkbookParts = Record<string, Uint8Array>;

export function partText(part: Uint8Array | undefined): string {
  return part ? Buffer.from(part.buffer, part.byteOffset, part.length).toString() : "";
}

/** A few bytes of OpenDocument can ask for a filled cell to be repeated a billion times. */
function checkRepeats(content: string, file: string): void {
  let cells = 0;
  for (const row of content.split("<table:table-row")) {
    if (!/office:value-type|<text:p/.test(row)) continue;
    const times = Number(/^[^>]*number-rows-repeated="(\d+)"/.exec(row)?.[1] ?? 1);
    checkLimit("rows", times, file);
    for (const cell of row.split("<table:table-cell")) {
      if (!/office:value-type|<text:p/.test(cell)) continue;
      const across = Number(/^[^>]*number-columns-repeated="(\d+)"/.exec(cell)?.[1] ?? 1);
      checkLimit("columns", across, file);
      cells += times * across;
    }
  }
  // Written out, a cell takes about this many bytes.
  checkLimit("unpackedWorkbookBytes", cells * 50, file);
}

const MOST_CELLS = LIMITS.workbookCells.most;

function checkCellCount(parts: WorkbookParts, file: string): void {
  let count = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (!name.includes("worksheets/")) continue;
    const bytes = Buffer.from(part.buffer, part.byteOffset, part.length);
    for (let at = bytes.indexOf("</c>"); at >= 0 && count <= MOST_CELLS; at = bytes.indexOf("</c>", at + 4)) count++;
  }
  const message = `The limit is ${formatCount(MOST_CELLS)} cells in a workbook. Save the sheet as CSV, which may be far larger.`;
  if (count > MOST_CELLS) throw new Refusal({ file, message });
}

/** Sizes are checked before anything is unpacked, and no part gets more room than it declares. */
export function unpackWorkbook(packed: Buffer, file: string): WorkbookParts {
  const entries = [...entriesOf(packed)];
  checkLimit(
    "unpackedWorkbookBytes",
    entries.reduce((total, [, { size }]) => total + size, 0),
    file,
  );
  if (!entries.some(([name]) => /^(?:xl\/workbook\.\w+|content\.xml)$/i.test(name))) {
    const message = "This is a zip archive, not a workbook. Unpack it and import the table that it holds.";
    throw new Refusal({ file, message });
  }
  const wanted = entries.filter(([name]) => !/\/(?:media|embeddings)\/|^Pictures\/|\/$/.test(name));
  const parts = Object.fromEntries(wanted.map(([name, entry]) => [name, entry.read()]));
  checkRepeats(partText(parts["content.xml"]), file);
  checkCellCount(parts, file);
  return parts;
}
