import type { ExportFormat } from "../contract/exporting";
import type { ReportProgress } from "../contract/problem";
import type { Records } from "../sheets/records";
import type { Sheet } from "../sheets/sheet";
import { csvContent, type CsvDialect, PLAIN_CSV } from "./csv";
import { asSheet } from "./excerpt";
import type { TableOptions } from "./html-table";
import { nestedJson, recordsJson } from "./json";
import { sheetRecords, sunburstRecords } from "./sheet-records";
import type { FileContent } from "./write-atomically";

export interface ExportOptions extends TableOptions {
  csv?: CsvDialect;
  /** The key or header of the column that sizes a sunburst. By default it is the first that is summed. */
  size?: string;
  /** The name of the project. */
  project?: string;
  report?: ReportProgress;
}

/** A tree or a plain table in any format. The code for workbooks and pages is loaded only when it is needed. */
export async function contentOf(
  table: Sheet | Records,
  format: ExportFormat,
  { csv = PLAIN_CSV, size, project, report, ...page }: ExportOptions = {},
): Promise<FileContent> {
  switch (format) {
    case "csv":
      return csvContent("tree" in table ? sheetRecords(table) : table, csv, report);
    case "sunburst":
      return csvContent(sunburstRecords(asSheet(table), size), csv, report);
    case "json":
      return "tree" in table ? nestedJson(table, report) : recordsJson(table, report);
    case "xlsx":
      return (await import("./workbook")).workbookContent([table], report, titled(table, project, page).title);
    case "html": {
      const sheet = titled(table, project, page);
      return (await import("./html-page")).pageContent(
        { ...page, title: sheet.title, heading: "h1", sections: [sheet] },
        report,
      );
    }
    case "fragment":
      return (await import("./html-page")).fragmentContent(titled(table, project, page), page, report);
  }
}

/** An export is read away from its project, so it names that, unless the user has given the table a title. */
function titled(table: Sheet | Records, project: string | undefined, { theme }: TableOptions): Sheet {
  const sheet = asSheet(table);
  const plain = !project || sheet.title === theme?.title || sheet.title === project;
  return plain ? sheet : { ...sheet, title: `${project}: ${sheet.title}` };
}
