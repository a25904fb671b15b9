import { type RefObject, useEffect, useMemo, useState } from "react";
import type { ColumnSpec } from "../../src-main/contract/cells";
import { useDeep } from "../shell/keep-unchanged";
import { CELL_PADDING } from "./scroller";
import type { FigureWidths } from "./use-figure-widths";

/** The widest that a system draws its scroll bar, in pixels. */
const SCROLL_BAR = 18;
/** Wider than this, a label is too far from its figures. */
const WIDEST_TREE_COLUMN = 620;
/** A grid narrower than this keeps only the names pinned, and gives them half its width. */
const NARROW = 520;
/** The part of its width that the tree column gives up, if that brings every column into view. */
const TREE_COLUMN_GIVES = 0.25;

interface Widths {
  columns: ColumnSpec[] | undefined;
  resize: (key: string, width: number) => void;
}

/** What is left when the pinned columns and as many of the last ones as fit are in view, none of them in part. */
function roomBesideWholeColumns(columns: ColumnSpec[], room: number): number {
  const stays = (column: ColumnSpec, i: number): boolean => i === 0 || column.pinned === true;
  let left = columns.filter(stays).reduce((rest, { width }) => rest - width, room);
  const scrolling = columns.filter((column, i) => !stays(column, i));
  if (left < (scrolling.at(-1)?.width ?? 0)) return 0;
  for (const { width } of scrolling.toReversed()) {
    if (width > left) break;
    left -= width;
  }
  return left;
}

/** The columns as the user dragged them, or else wide enough for their figures. The tree column takes the room that is left. */
export function useColumnWidths(
  frame: RefObject<HTMLElement | null>,
  specs: ColumnSpec[] | undefined,
  figures: FigureWidths,
  opensAtEnd: boolean,
): Widths {
  const [room, setRoom] = useState(0);
  const [dragged, setDragged] = useState<ReadonlyMap<string, number>>(new Map());
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(Math.floor(contentRect.width) - SCROLL_BAR));
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, [frame]);

  const unchanged = useDeep((sized: ColumnSpec[] | undefined) => sized);
  const fitted = useMemo(() => {
    if (!specs) return undefined;
    const sized = specs.map((spec) => ({
      ...spec,
      // The figures come formatted, and new decimals are no reason to lay the columns out again.
      format: undefined,
      width: dragged.get(spec.key) ?? Math.max(spec.width, figures[spec.key] ?? 0),
    }));
    if (room > 0 && room < NARROW) {
      // Pinned columns that leave no room would be unpinned by AG Grid, the names among them.
      sized.forEach((column) => (column.pinned = false));
      sized[0].width = Math.min(sized[0].width, Math.floor(room / 2));
    }
    const spare = room - sized.reduce((total, { width }) => total + width, 0);
    const [tree] = sized;
    const extra = spare < 0 && opensAtEnd ? roomBesideWholeColumns(sized, room + SCROLL_BAR - CELL_PADDING) : spare;
    const givesWay = spare < 0 && tree.widest === undefined && -spare <= TREE_COLUMN_GIVES * tree.width;
    if (dragged.size === 0)
      tree.width = givesWay
        ? tree.width + spare
        : Math.max(tree.width, Math.min(tree.widest ?? WIDEST_TREE_COLUMN, tree.width + extra));
    return sized;
  }, [specs, figures, dragged, room, opensAtEnd]);
  const columns = unchanged(fitted);

  return {
    columns,
    // The tree column keeps its width from then on, or it would move the edge that is being dragged.
    resize: (key, width) => setDragged(new Map([...dragged, [columns![0].key, columns![0].width], [key, width]])),
  };
}
