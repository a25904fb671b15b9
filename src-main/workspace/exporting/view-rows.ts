import type { Folding } from "../../contract/grid";
import type { Sheet } from "../../sheets/sheet";
import { visibleRows } from "../grid/visible-rows";

/** The positions of all the rows that a view has, however it is folded or searched. */
export function allRows(sheet: Sheet, sort: Folding["sort"] = null, level = Infinity): Int32Array {
  return visibleRows(sheet, { level, opened: [], closed: [], search: "", branch: null, sort }).positions;
}
