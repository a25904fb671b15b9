import { defaultHeader, type TableColumn } from "../../contract/table-layout";
import { findColumn } from "../../engine/formula/find-column";
import { renameColumns } from "../../engine/formula/rename-columns";
import type { Document } from "../document";
import { classificationSource } from "../table/classification-source";

/** The Table view's layout once one of its data columns is called `name`. A header that the user typed stays. */
export function tableAfterRenaming(document: Document, old: string, name: string): Document["table"] {
  const layout = document.table.classification;
  if (!layout) return document.table;
  const data = classificationSource(document).columns;
  const isOld = (other: string): boolean => findColumn(data, other)?.name === old;
  const renamed = (other: string): string | undefined => (isOld(other) ? name : undefined);
  const columns = layout.columns.map((column): TableColumn => {
    const { source, header } = column;
    const weightedBy = renamed(column.weightedBy) ?? column.weightedBy;
    if (column.formula) return { ...column, weightedBy, source: renameColumns(source, renamed) };
    if (!isOld(source)) return { ...column, weightedBy };
    return {
      ...column,
      weightedBy,
      source: name,
      header: header === defaultHeader(old) ? defaultHeader(name) : header,
    };
  });
  return { ...document.table, classification: { ...layout, columns } };
}
