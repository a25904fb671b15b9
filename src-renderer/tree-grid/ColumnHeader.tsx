import { ArrowDown, ArrowUp } from "lucide-react";
import { type JSX, useEffect } from "react";
import { useStore } from "zustand";
import type { ColumnSpec } from "../../src-main/contract/cells";
import type { Grid } from "./grid";

interface Props {
  grid: Grid;
  spec: ColumnSpec;
  /** Supplied by AG Grid. */
  eGridHeader: HTMLElement;
}

export function ColumnHeader({ grid, spec, eGridHeader }: Props): JSX.Element {
  const sort = useStore(grid.store, (state) => state.folding.sort);
  const clipped = useStore(grid.store, (state) => state.clipped.includes(spec.key));
  const order = sort?.column !== spec.key ? null : sort.descending ? "descending" : "ascending";
  useEffect(() => eGridHeader.setAttribute("aria-sort", order ?? "none"), [eGridHeader, order]);
  return (
    <div
      className={`column-header cell-${spec.kind}-kind${clipped ? " clipped" : ""}`}
      title={spec.tip ?? spec.header}
      onClick={() => {
        if (spec.kind !== "sparkline") grid.folding.cycleSort(spec.key);
        grid.focus();
      }}
    >
      <span className="cell-text">{spec.header}</span>
      {order === "ascending" && <ArrowUp aria-hidden />}
      {order === "descending" && <ArrowDown aria-hidden />}
    </div>
  );
}
