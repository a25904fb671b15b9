import { z } from "zod";
import { folding } from "./grid";
import { decimalMark, fileHandle } from "./ids";
import { answering } from "./request";
import { view } from "./views";

const exportFormat = z.enum(["xlsx", "html", "fragment", "csv", "json", "sunburst"]);
export type ExportFormat = z.output<typeof exportFormat>;

const separator = z.enum([",", ";", "\t"]);
export type Separator = z.output<typeof separator>;

/** What the export dialog needs to know of a view. */
export interface ExportChoices {
  title: string;
  allRows: number;
  showingRows: number;
  /** The columns that can size a sunburst. */
  sizes: { key: string; header: string }[];
}

export const exportingRequests = {
  "exporting.choices": answering<ExportChoices>().to(z.strictObject({ view, folding })),
  "exporting.view": answering().to(
    z.strictObject({
      file: fileHandle,
      view,
      folding,
      /** Every row of the view, or those that the folding, the search and the branch in focus leave on screen. */
      rows: z.enum(["all", "showing"]),
      format: exportFormat,
      separator,
      decimalMark,
      size: z.string().optional(),
    }),
  ),
  /** Saves a chart as the page drew it: SVG as text, PNG in base 64. */
  "exporting.picture": answering().to(
    z.strictObject({ file: fileHandle, format: z.enum(["png", "svg"]), data: z.string().max(50_000_000) }),
  ),
  /** Saves a zip archive that the page made, in base 64. */
  "exporting.archive": answering().to(z.strictObject({ file: fileHandle, data: z.base64().max(1_000_000) })),
};
