import { ArrowDown, ArrowUp } from "lucide-react";
import { type JSX, useEffect } from "react";
import type { ColumnSpec } from "../../src-main/contract/cells";
import { currentFolding, cycleSort } from "./folding";
import { focusGrid, useGrid } from "./state";

export function ColumnHeader({ spec, eGridHeader }: { spec: ColumnSpec; eGridHeader: HTMLElement }): JSX.Element {
  const sort = useGrid((state) => currentFolding(state).sort);
  const clipped = useGrid((state) => state.clipped.includes(spec.key));
  const order = sort?.column !== spec.key ? null : sort.descending ? "descending" : "ascending";
  useEffect(() => eGridHeader.setAttribute("aria-sort", order ?? "none"), [eGridHeader, order]);
  return (
    <div
      className={`column-header cell-${spec.kind}-kind${clipped ? " clipped" : ""}`}
      title={spec.tip ?? spec.header}
      onClick={() => {
        if (spec.kind !== "sparkline") cycleSort(spec.key);
        focusGrid();
      }}
    >
      <span className="cell-text">{spec.header}</span>
      {order === "ascending" && <ArrowUp aria-hidden />}
      {order === "descending" && <ArrowDown aria-hidden />}
    </div>
  );
}
