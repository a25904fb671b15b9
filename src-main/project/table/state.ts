import type { Grouping, NameColumn, TableColumn } from "../../contract/table-layout";
import { DEFAULT_THEME, type TableTheme } from "../../contract/table-theme";
import type { FlatTable } from "../../engine/data";

/**
 * A node of a flat table, in a form that outlasts a new file and a change of the total's label: its path below the
 * total, and the groupings that make that path.
 */
export interface GroupPath {
  path: string;
  groups: string[];
}

export interface Override {
  /** The id of a node of the classification, or a group of a flat table. */
  node: number | GroupPath;
  column: number;
  value: number;
}

export interface TableLayout {
  nameColumn: NameColumn;
  columns: TableColumn[];
  overrides: Override[];
}

export interface FlatFile {
  name: string;
  data: FlatTable;
  grouping: Grouping;
  layout: TableLayout;
  /** The columns of the data that the user added, which the file does not have. */
  added?: string[];
  /** The file's own columns in which the user has typed. */
  edited?: string[];
}

export interface Table {
  flat: FlatFile | null;
  /** The classification's table. Until the user changes it, it is null and shows the weights, the summary of the index and every number. */
  classification: TableLayout | null;
  /** The period whose index figures it shows. Absent for the latest. */
  period?: string;
  /** Leaves the summary out of that first layout, for a project that was saved before there was one. */
  withoutSummary?: boolean;
  theme: TableTheme;
}

export function emptyTable(): Table {
  return { flat: null, classification: null, theme: DEFAULT_THEME };
}
