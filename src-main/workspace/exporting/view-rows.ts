import type { Folding } from "../../contract/grid";
import type { Sheet } from "../../sheets/sheet";
import { visibleRows } from "../grid/visible-rows";

const UNFOLDED: Folding = { level: Infinity, opened: [], closed: [], search: "", branch: null, sort: null };

/** The positions of all the rows that a view has, but for what `folding` sets. */
export function allRows(sheet: Sheet, folding: Partial<Folding> = {}): Int32Array {
  return visibleRows(sheet, { ...UNFOLDED, ...folding }).positions;
}
