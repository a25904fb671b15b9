import { isShare, type TableColumn } from "../../../src-main/contract/table-layout";
import type { DataColumn } from "../../../src-main/engine/data";
import { findColumn } from "../../../src-main/engine/formula/find-column";
import { firstLayout, formulaColumn, plainColumn, shareColumn } from "../../../src-main/project/table/first-layout";

/** A bracketed name, a quoted text (an apostrophe inside a word is none), or any one character. */
const TOKEN = /\[(?:[^\]]|\]\])*\]|"[^"]*"|(?<![\p{L}\p{N}])'[^']*'|[^]/gu;

/** Splits at the commas that are not inside a condition's brackets, parentheses or quotes. */
export function splitGroups(text: string, columns: readonly DataColumn[]): string[] {
  if (findColumn(columns, text)) return [text];
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    depth += Number(token === "(") - Number(token === ")");
    if (token === "," && depth <= 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

export interface AskedColumn {
  /** The flag's value as typed. */
  flag: string;
  /** Its header in the printed table, by which an override names it. */
  key: string;
  column: TableColumn;
}

function askedColumn(flag: string, id: number, columns: readonly DataColumn[]): AskedColumn {
  const rolled = (key: string, rule: TableColumn["rule"], weightedBy = ""): AskedColumn => {
    const data = findColumn(columns, key) ?? { name: key, texts: [], numbers: null };
    const column = plainColumn(id, data);
    if (isShare(rule)) return { flag, key: flag, column: shareColumn(id, column, rule) };
    return { flag, key, column: { ...column, rule, weightedBy } };
  };
  if (findColumn(columns, flag)) return rolled(flag, "sum");
  const [, key, rule = "weighted", weightedBy] =
    /^(.+?)\s*:\s*(?:(sum|mean|share-of-total|share-of-parent)|weighted\s*:\s*(.+))$/is.exec(flag) ?? [];
  const [, name, formula] = /^([^=]+?)\s*=(.*)$/s.exec(flag) ?? [];
  if (name !== undefined && !(key !== undefined && findColumn(columns, key))) {
    const bare = formula.replace(/:\s*formula\s*$/i, "");
    return {
      flag,
      key: name,
      column: { ...formulaColumn(id, name, bare), rule: bare === formula ? "sum" : "formula" },
    };
  }
  return key === undefined ? rolled(flag, "sum") : rolled(key, rule.toLowerCase() as TableColumn["rule"], weightedBy);
}

/** `KEY`, `KEY:RULE`, `NAME=FORMULA` or `NAME=FORMULA:formula`. A key that is taken is printed with its rule. */
export function askedColumns(flags: string[], columns: readonly DataColumn[]): AskedColumn[] {
  const asked = flags.map((flag, id) => askedColumn(flag, id, columns));
  const formulaHeader = (name: string): string | undefined =>
    findColumn(columns, name)
      ? undefined
      : asked.find(({ key, column }) => column.formula && key === name)?.column.header;
  return asked.map((entry, i) => {
    const { flag, key, column } = entry;
    const weightedBy = formulaHeader(column.weightedBy) ?? column.weightedBy;
    const taken = asked.some((other, j) => j !== i && other.key === key && (j < i || other.flag === key));
    return taken && flag !== key && !column.formula
      ? { flag, key: flag, column: { ...column, weightedBy, header: `${column.header} (${column.rule})` } }
      : { ...entry, column: { ...column, weightedBy } };
  });
}

/** The columns of the window's first layout. */
export function firstColumns(columns: readonly DataColumn[]): AskedColumn[] {
  return firstLayout(columns, null).columns.map((column) => ({ flag: column.source, key: column.source, column }));
}
