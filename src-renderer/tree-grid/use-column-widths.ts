import { type RefObject, useEffect, useMemo, useState } from "react";
import type { ColumnSpec } from "../../src-main/contract/cells";

const SCROLL_BAR = 18;
/** Wider than this, a label is too far from its figures. */
const WIDEST_TREE_COLUMN = 620;

interface Widths {
  columns: ColumnSpec[] | undefined;
  resize: (key: string, width: number) => void;
}

/** The columns at the widths that the user dragged them to, with the tree column taking up any room that is left. */
export function useColumnWidths(frame: RefObject<HTMLElement | null>, specs: ColumnSpec[] | undefined): Widths {
  const [room, setRoom] = useState(0);
  const [dragged, setDragged] = useState<ReadonlyMap<string, number>>(new Map());
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(Math.floor(contentRect.width) - SCROLL_BAR));
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, [frame]);

  const columns = useMemo(() => {
    if (!specs) return undefined;
    const sized = specs.map((spec) => ({ ...spec, width: dragged.get(spec.key) ?? spec.width }));
    const spare = room - sized.reduce((total, { width }) => total + width, 0);
    const [tree] = sized;
    if (dragged.size === 0) tree.width = Math.max(tree.width, Math.min(WIDEST_TREE_COLUMN, tree.width + spare));
    return sized;
  }, [specs, dragged, room]);

  return {
    columns,
    // The tree column keeps its width from then on, or it would move the edge that is being dragged.
    resize: (key, width) => setDragged(new Map([...dragged, [columns![0].key, columns![0].width], [key, width]])),
  };
}
