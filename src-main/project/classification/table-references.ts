import { defaultHeader, type TableColumn } from "../../contract/table-layout";
import { findColumn } from "../../engine/formula/find-column";
import type { Document } from "../document";
import { classificationSource } from "../table/classification-source";

/** Quoted text, a `[name]`, or a bare word or number with the bracket that would make it a function. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\[((?:[^\]]|\]\])*)\]|([\w$.\P{ASCII}]+)(\s*\()?/gu;
const NOT_A_NAME = /^(?:[\d.]|(?:and|or|true|false)$)/i;

function renamedInFormula(formula: string, isOld: (name: string) => boolean, name: string): string {
  return formula.replace(TOKEN, (token, bracketed?: string, word?: string, call?: string) => {
    const named = word === undefined || call || NOT_A_NAME.test(word) ? bracketed?.replaceAll("]]", "]") : word;
    return named !== undefined && isOld(named) ? `[${name.replaceAll("]", "]]")}]` : token;
  });
}

/** The Table view's layout once one of its data columns is called `name`. A header that the user typed stays. */
export function tableAfterRenaming(document: Document, old: string, name: string): Document["table"] {
  const layout = document.table.classification;
  if (!layout) return document.table;
  const data = classificationSource(document).columns;
  const isOld = (other: string): boolean => findColumn(data, other)?.name === old;
  const columns = layout.columns.map((column): TableColumn => {
    const { source, header } = column;
    const weightedBy = isOld(column.weightedBy) ? name : column.weightedBy;
    if (column.formula) return { ...column, weightedBy, source: renamedInFormula(source, isOld, name) };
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
