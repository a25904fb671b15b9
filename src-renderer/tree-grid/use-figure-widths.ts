import { type RefObject, useLayoutEffect, useState } from "react";
import type { Page } from "../../src-main/contract/grid";
import { keepUnchanged } from "../shell/keep-unchanged";
import { CELL_PADDING } from "./scroller";
import type { GridStore } from "./state";

/** A mark's icon with the gap after it, in pixels. */
const MARK_WIDTH = 15;
/** For the rule beside the last pinned column. */
const RULE_WIDTH = 1;

/** By key: the least width of each column of figures. */
export type FigureWidths = Readonly<Record<string, number>>;

/** Measures figures in a grid's own font. All digits are equally wide, so each pattern of them is laid out only once. */
function figureRuler(frame: HTMLElement): (text: string, bold: boolean) => number {
  const known = new Map<string, number>();
  return (text, bold) => {
    const pattern = text.replace(/\d/g, "0");
    const key = `${bold} ${pattern}`;
    if (!known.has(key)) {
      const probe = frame.appendChild(document.createElement("span"));
      probe.className = bold ? "figure-probe group" : "figure-probe";
      probe.textContent = pattern;
      known.set(key, Math.ceil(probe.getBoundingClientRect().width));
      probe.remove();
    }
    return known.get(key)!;
  };
}

function widthNeeded({ rows }: Page, key: string, measure: ReturnType<typeof figureRuler>): number {
  return rows.reduce((most, { cells, state }) => {
    const cell = cells[key];
    if (!cell?.text || cell.badge) return most;
    const content = measure(cell.text, state !== "leaf") + MARK_WIDTH * (cell.marks?.length ?? 0);
    return Math.max(most, content + 2 * CELL_PADDING + RULE_WIDTH);
  }, 0);
}

interface Fit {
  /** The width that the column came with on the latest page, and the one that its figures needed there. */
  given: number;
  needed: number;
  /** The most that they have needed on any page. */
  most: number;
  /** Whether the given width has changed while the figures did not. */
  resized: boolean;
}

function nextFit(last: Fit | undefined, given: number, needed: number): Fit {
  const resized = last !== undefined && (last.resized || (given !== last.given && needed === last.needed));
  return { given, needed, most: Math.max(last?.most ?? 0, needed), resized };
}

/**
 * The widths that the figures seen so far need. A column only grows, so that it does not jump to and fro with edits and
 * scrolling. Where the view keeps its own widths, a column that was resized is left as the user set it.
 */
export function useFigureWidths(
  frame: RefObject<HTMLElement | null>,
  store: GridStore,
  { rowHeight, viewKeepsWidths }: { rowHeight: number; viewKeepsWidths: boolean },
): FigureWidths {
  const [widths, setWidths] = useState<FigureWidths>({});
  // The rows' height follows the size of the font, so everything is measured again when it changes.
  useLayoutEffect(() => {
    const measure = figureRuler(frame.current!);
    const seen = new Map<string, Fit>();
    let latest: FigureWidths | undefined;
    function fit(page: Page | null): void {
      if (!page) return;
      const wider: Record<string, number> = {};
      for (const column of page.columns.filter(({ kind }) => kind === "number")) {
        const identity = `${column.key} ${column.header}`;
        const needed = Math.max(widthNeeded(page, column.key, measure), viewKeepsWidths ? 0 : column.width);
        const fitted = nextFit(seen.get(identity), column.width, needed);
        seen.set(identity, fitted);
        if (!viewKeepsWidths || (fitted.most > column.width && !fitted.resized)) wider[column.key] = fitted.most;
      }
      if (keepUnchanged(wider, latest) !== latest) setWidths((latest = wider));
    }
    fit(store.getState().page);
    return store.subscribe(({ page }, earlier) => page !== earlier.page && fit(page));
  }, [frame, store, rowHeight, viewKeepsWidths]);
  return widths;
}
