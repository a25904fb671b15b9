export type FieldEdit = "undo" | "redo" | "selectAll";

/** By id, the commands that mean the text of a field while one has the focus. */
export const FIELD_EDITS: Partial<Record<string, FieldEdit>> = {
  "edit.undo": "undo",
  "edit.redo": "redo",
  "edit.selectAll": "selectAll",
};
