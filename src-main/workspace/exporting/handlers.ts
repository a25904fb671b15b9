import type { exportingRequests } from "../../contract/exporting";
import type { Handlers } from "../../contract/request";
import { contentOf } from "../../export/content";
import { excerptOf } from "../../export/excerpt";
import { summedColumns } from "../../export/sheet-records";
import { workbookSheet } from "../../export/workbook-sheet";
import { writeAtomically } from "../../export/write-atomically";
import { sheetOf } from "../../sheets/sheet-of";
import { visibleRows } from "../grid/visible-rows";
import type { Workspace } from "../workspace";
import { allRows } from "./view-rows";
import { writeExport } from "./write-export";

export function exportingHandlers(workspace: Workspace): Handlers<typeof exportingRequests> {
  return {
    "exporting.choices": ({ view, folding }) => {
      const sheet = sheetOf(workspace.document, view);
      return {
        title: sheet.title,
        allRows: allRows(sheet).length,
        showingRows: visibleRows(sheet, { ...folding, sort: null }).positions.length,
        sizes: summedColumns(sheet).map(({ key, header }) => ({ key, header })),
      };
    },
    "exporting.view": ({ file, view, folding, rows, format, separator, decimalMark, size }) =>
      writeExport(workspace, file, async (path, report) => {
        const sheet = (format === "xlsx" ? workbookSheet : sheetOf)(workspace.document, view);
        const { positions, open } = visibleRows(sheet, folding);
        const excerpt = excerptOf(sheet, rows === "all" ? allRows(sheet, { sort: folding.sort }) : positions);
        const content = await contentOf(excerpt, format, {
          // Sunburst tools take plain CSV, and some would read a byte-order mark as part of the first header.
          csv: format === "csv" ? { separator, decimalMark, forExcel: true } : undefined,
          size,
          decimalMark,
          project: workspace.open?.name,
          theme: workspace.document.table.theme,
          isOpen: (id) => open[sheet.tree.positions[id]] === 1,
          report,
        });
        await writeAtomically(path, content);
      }),
    "exporting.picture": ({ file, format, data }) =>
      writeExport(workspace, file, (path) =>
        writeAtomically(path, [format === "png" ? Buffer.from(data, "base64") : data]),
      ),
    "exporting.archive": ({ file, data }) =>
      writeExport(workspace, file, (path) => writeAtomically(path, [Buffer.from(data, "base64")])),
  };
}
