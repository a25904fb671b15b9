import type { Folding } from "../../contract/grid";
import type { Sheet } from "../../sheets/sheet";
import { visibleRows } from "../grid/visible-rows";

const UNFOLDED: Folding = { level: Infinity, opened: [], closed: [], search: "", branch: null, sort: null };

/** The positions of a view's rows with every group open. `folding` may add a sort or a search. */
export function allRows(sheet: Sheet, folding: Partial<Folding> = {}): Int32Array {
  return visibleRows(sheet, { ...UNFOLDED, ...folding }).positions;
}
