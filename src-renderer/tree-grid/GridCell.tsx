import type { CustomCellRendererProps } from "ag-grid-react";
import { ChevronRight } from "lucide-react";
import { type CSSProperties, type JSX, useLayoutEffect, useRef } from "react";
import { useStore } from "zustand";
import type { Cell, ColumnSpec } from "../../src-main/contract/cells";
import type { GridRow } from "../../src-main/contract/grid";
import { repeatsLabel } from "../../src-main/contract/node-names";
import { CellContent, MARKS } from "./CellContent";
import { CellEditor } from "./CellEditor";
import type { Grid } from "./grid";
import { describeCell, describeRow } from "./roles";
import { type GridState, rowAt, selectedBlock } from "./state";

/** Past this depth the indent stops growing, so that the label stays in view. */
const DEEPEST_INDENT = 12;
/** A generous width for a character at the grid's usual size. */
const CHARACTER_PIXELS = 8;

/** The class names that the cell's row and the selection give it. */
function stateClasses(state: GridState, row: number, column: number, key: string): string {
  const { top, bottom, left, right } = selectedBlock(state);
  const { id = -1, state: rowState = "leaf" } = rowAt(state, row) ?? {};
  const inRows = row >= top && row <= bottom;
  const picked = state.others.has(id);
  const several = top !== bottom || left !== right || state.others.size > 0;
  return [
    rowState !== "leaf" && "group",
    (inRows || picked) && "in-selected-row",
    several && ((inRows && column >= left && column <= right) || picked) && "selected",
    row === state.cursor.row && column === state.cursor.column && "cursor",
    state.editing?.node === id && state.editing.column === key && "editing",
    state.drop?.row === row && `drop-${state.drop.position}`,
    state.belowRows && row === (state.page?.rowCount ?? 0) - 1 && "drop-after",
    state.clipped.includes(key) && "clipped",
  ]
    .filter(Boolean)
    .join(" ");
}

function ToggleAndCode({ row, label, showsCode }: { row: GridRow; label: string; showsCode: boolean }): JSX.Element {
  return (
    <>
      <span className="tree-toggle" data-state={row.state === "leaf" ? undefined : row.state}>
        {row.state !== "leaf" && <ChevronRight aria-hidden />}
      </span>
      {(label === "" || (showsCode && !repeatsLabel(row.code, label))) && (
        <span className={label === "" ? "tree-code alone" : "tree-code"}>{row.code} </span>
      )}
    </>
  );
}

/** A text that may be cut short is its own tip. The tree column's indent and code can take half of the width. */
function tipOf(cell: Cell, { kind, width }: ColumnSpec): string | undefined {
  const mayBeCut = kind === "text" && cell.text.length * CHARACTER_PIXELS > width / 2;
  return cell.tip ?? cell.marks?.map((mark) => MARKS[mark].name).join(", ") ?? (mayBeCut ? cell.text : undefined);
}

/**
 * AG Grid lays out empty rows. Each cell reads its own part of the page, so a new page is drawn at once and whole, and
 * only the cells that differ are drawn again.
 */
export function GridCell({
  node,
  grid,
  spec,
  index,
}: CustomCellRendererProps & { grid: Grid; spec: ColumnSpec; index: number }): JSX.Element {
  const rowIndex = node.rowIndex ?? -1;
  const cell = useStore(grid.store, (state) => rowAt(state, rowIndex)?.cells[spec.key]);
  // Only the tree column shows anything of the row itself.
  const row = useStore(grid.store, (state) => (index === 0 ? rowAt(state, rowIndex) : undefined));
  const showsCodes = useStore(grid.store, (state) => state.page?.showsCodes ?? false);
  const classes = useStore(grid.store, (state) => stateClasses(state, rowIndex, index, spec.key)).split(" ");
  const content = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    describeCell(content.current!, grid.cursorId, classes, cell?.draft !== undefined);
    if (row) describeRow(content.current!, row, classes);
  });

  const kinds = [
    `cell cell-${spec.kind}-kind`,
    index === 0 && "tree-cell",
    row?.match && "match",
    cell?.marks?.includes("imputed") && "imputed",
  ];
  const indent = row && ({ "--depth": Math.min(row.depth, DEEPEST_INDENT) } as CSSProperties);
  return (
    <div
      ref={content}
      className={[...kinds, ...classes].filter(Boolean).join(" ")}
      data-row={rowIndex}
      data-column={index}
      style={indent}
      title={cell && tipOf(cell, spec)}
    >
      {row && <ToggleAndCode row={row} label={cell?.text ?? ""} showsCode={showsCodes} />}
      {classes.includes("editing") ? (
        <CellEditor grid={grid} header={spec.header} />
      ) : (
        cell && <CellContent cell={cell} />
      )}
    </div>
  );
}
