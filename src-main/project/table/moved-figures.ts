import { type DecimalMark, formatNumber, MOST_DECIMALS } from "../../contract/number-format";
import { numberFormatOf } from "../../contract/table-layout";
import { isLeaf } from "../../engine/hierarchy";
import type { Document } from "../document";
import { findPosition, nameOf } from "../tree";
import { classificationSource } from "./classification-source";
import { columnFiguresOf } from "./figures";

/** A smaller difference, relative to the figure, is only the rounding of floating-point sums. */
const SAME_FIGURE = 1e-9;

/** A sentence for each column of the classification's table that a change moves, about the first group where it does. */
export function movedFigures(before: Document, after: Document, mark: DecimalMark): string[] {
  const old = classificationSource(before, false);
  const now = classificationSource(old.withLayout(after, old.layout), false);
  const { tree } = now;
  return old.layout.columns.flatMap((column) => {
    const was = columnFiguresOf(old, column);
    if (was.data?.ofNode) return [];
    const is = columnFiguresOf(now, column);
    for (let at = 0; at < tree.size; at++) {
      const earlier = findPosition(old.tree, tree.ids[at]);
      if (earlier < 0 || isLeaf(old.tree, earlier)) continue;
      const [from, to] = [was.at(earlier), is.at(at)];
      if (Object.is(from, to) || Math.abs(to - from) <= SAME_FIGURE * Math.abs(from)) continue;
      const format = numberFormatOf(column.format);
      const shown = (figure: number): string => formatNumber(figure, format, mark) || "a blank";
      while (shown(from) === shown(to) && format.decimals < MOST_DECIMALS) format.decimals++;
      return `In the Table view, ${column.header} of ${nameOf(tree, at)} moves from ${shown(from)} to ${shown(to)}.`;
    }
    return [];
  });
}
