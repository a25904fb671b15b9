import type { Handlers } from "../../contract/request";
import type { tableRequests, TableView } from "../../contract/table";
import { groupsJson } from "../../export/table/groups-json";
import { writeAtomically } from "../../export/write-atomically";
import * as layout from "../../project/table/edit-layout";
import { makeClassification } from "../../project/table/make-classification";
import type { TableSource } from "../../project/table/source";
import { sourceOf } from "../../project/table/source-of";
import { findPosition, positionOf } from "../../project/tree";
import { tableSheet } from "../../sheets/table/sheet";
import { sourceRows } from "../../sheets/table/source-rows";
import { writeExport } from "../exporting/write-export";
import type { Workspace } from "../workspace";
import { checkFormula } from "./check-formula";
import { nodeFigures } from "./explain";
import { tableSettingsOf } from "./settings";

export function tableHandlers(workspace: Workspace): Handlers<typeof tableRequests> {
  const source = (view: TableView): TableSource => sourceOf(workspace.document, view.source);
  const branch = (view: TableView, node: number | null): number =>
    node === null ? -1 : positionOf(source(view).tree, node);

  return {
    "table.settings": ({ view }) => tableSettingsOf(workspace.document, source(view)),
    "table.setGrouping": ({ grouping }) => workspace.apply(layout.setGrouping(workspace.document, grouping)),
    "table.removeFlat": () => workspace.apply(layout.removeFlatTable(workspace.document)),
    "table.makeClassification": ({ weights }) => workspace.apply(makeClassification(workspace.document, weights)),
    "table.setTheme": ({ theme }) => workspace.apply(layout.setTheme(workspace.document, theme)),
    "table.setPeriod": ({ period }) => workspace.apply(layout.setPeriod(workspace.document, period)),
    "table.setNameColumn": ({ view, nameColumn }) =>
      workspace.apply(layout.setNameColumn(workspace.document, source(view), nameColumn)),
    "table.addColumn": ({ view, column }) =>
      workspace.apply(layout.addTableColumn(workspace.document, source(view), column)),
    "table.setColumn": ({ view, column }) =>
      workspace.apply(layout.setColumn(workspace.document, source(view), column)),
    "table.moveColumn": ({ view, id, to }) =>
      workspace.apply(layout.moveColumn(workspace.document, source(view), id, to)),
    "table.removeColumn": ({ view, id }) =>
      workspace.apply(layout.removeTableColumn(workspace.document, source(view), id)),
    "table.clearOverrides": ({ view, nodes }) =>
      workspace.apply(layout.clearOverrides(workspace.document, source(view), nodes)),
    "table.checkFormula": ({ view, text, use, decimalMark }) => checkFormula(source(view), text, use, decimalMark),
    "table.node": ({ view, node, decimalMark }) => {
      const at = findPosition(source(view).tree, node);
      return at < 0 ? null : nodeFigures(source(view), at, decimalMark);
    },
    "table.sourceRows": ({ view, node, top }) => sourceRows(source(view), branch(view, node), top),
    "table.exportGroups": ({ view, node, holding, file }) => {
      const [sheet, at] = [tableSheet(workspace.document, view), branch(view, node)];
      return writeExport(workspace, file, (path, report) =>
        writeAtomically(path, groupsJson(source(view), sheet, at, holding, report)),
      );
    },
  };
}
