import type { CustomCellRendererProps } from "ag-grid-react";
import { ChevronRight } from "lucide-react";
import { type CSSProperties, type JSX, useLayoutEffect, useRef } from "react";
import type { Cell, ColumnSpec } from "../../src-main/contract/cells";
import type { Row } from "../../src-main/contract/grid";
import { repeatsLabel } from "../../src-main/contract/node-names";
import { CellContent, MARKS } from "./CellContent";
import { CellEditor } from "./CellEditor";
import { describeCell } from "./roles";
import { type GridState, rowAt, selectedBlock, useGrid } from "./state";

/** Past this depth the indent stops growing, so that the label stays in view. */
const DEEPEST_INDENT = 12;

/** The cell's part in the selection, as class names. */
function selectionClasses(state: GridState, row: number, column: number, key: string): string {
  const { top, bottom, left, right } = selectedBlock(state);
  const id = rowAt(state, row)?.id ?? -1;
  const inRows = row >= top && row <= bottom;
  const picked = state.others.has(id);
  const several = top !== bottom || left !== right || state.others.size > 0;
  return [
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

function TreeLead({ row, label, showsCode }: { row: Row; label: string; showsCode: boolean }): JSX.Element {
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

const tipOf = (cell: Cell): string | undefined => cell.tip ?? cell.marks?.map((mark) => MARKS[mark].name).join(", ");

/** AG Grid lays out empty rows. Each cell reads its own part of the page, so a new page is drawn at once and whole. */
export function GridCell({
  node,
  spec,
  index,
}: CustomCellRendererProps & { spec: ColumnSpec; index: number }): JSX.Element {
  const rowIndex = node.rowIndex ?? -1;
  const row = useGrid((state) => rowAt(state, rowIndex));
  const selection = useGrid((state) => selectionClasses(state, rowIndex, index, spec.key));
  const showsCodes = useGrid((state) => state.page?.showsCodes ?? false);
  const content = useRef<HTMLDivElement>(null);
  const cell = row?.cells[spec.key];
  const classes = selection.split(" ");
  useLayoutEffect(() => describeCell(content.current, row, index === 0, classes, cell?.draft !== undefined));

  const kinds = [
    `cell cell-${spec.kind}-kind`,
    row && row.state !== "leaf" && "group",
    index === 0 && "tree-cell",
    index === 0 && row?.match && "match",
    cell?.marks?.includes("imputed") && "imputed",
  ];
  const indent = index === 0 ? ({ "--depth": Math.min(row?.depth ?? 0, DEEPEST_INDENT) } as CSSProperties) : undefined;
  return (
    <div
      ref={content}
      className={[...kinds, selection].filter(Boolean).join(" ")}
      data-row={rowIndex}
      data-column={index}
      style={indent}
      title={
        cell && (tipOf(cell) ?? (spec.kind === "text" && cell.text.length * 8 > spec.width / 2 ? cell.text : undefined))
      }
    >
      {index === 0 && row && <TreeLead row={row} label={cell?.text ?? ""} showsCode={showsCodes} />}
      {classes.includes("editing") ? <CellEditor header={spec.header} /> : cell && <CellContent cell={cell} />}
    </div>
  );
}
