import type { GridQuery, gridRequests } from "../../contract/grid";
import type { Handlers } from "../../contract/request";
import type { View } from "../../contract/views";
import { ancestorsOf } from "../../engine/hierarchy";
import { findPosition, positionOf } from "../../project/tree";
import type { CellEdit, Sheet } from "../../sheets/sheet";
import { sheetOf } from "../../sheets/sheet-of";
import type { Workspace } from "../workspace";
import {
  changeFrom,
  clearBlock,
  clipboardRows,
  copyBlock,
  fillBlockDown,
  pasteBlock,
  replaceEdits,
} from "./block-edits";
import { pageOf, type ShownSheet } from "./page";
import { doubtfulFigure } from "./paste-doubt";
import { addsRows, pasteWithNewRows } from "./paste-rows";
import { type VisibleRows, visibleRows } from "./visible-rows";

export function gridHandlers(workspace: Workspace): Handlers<typeof gridRequests> {
  let latest: { basis: object; key: string; visible: VisibleRows } | null = null;
  let queue: { ids: Int32Array; key: string; order: Int32Array } | null = null;

  /** A review's queue keeps its order until the page asks for a new ranking, so that an edited row stays where it is. */
  function sheetInKeptOrder(view: View): Sheet {
    const sheet = sheetOf(workspace.document, view);
    if (view.name !== "review" || view.ranking === undefined || !sheet.list) return sheet;
    const key = JSON.stringify({ ...view, columns: undefined });
    if (queue?.ids !== sheet.tree.ids || queue.key !== key) queue = { ids: sheet.tree.ids, key, order: sheet.list() };
    const { order } = queue;
    return { ...sheet, list: () => order };
  }

  /** Scrolling asks for the same rows again, and so does an edit, unless the rows depend on the figures. */
  function show({ view, folding, decimalMark }: GridQuery): ShownSheet {
    const { document } = workspace;
    const sheet = sheetInKeptOrder(view);
    const basis = sheet.filter || sheet.list || folding.sort ? document : sheet.tree;
    const key = JSON.stringify([view, folding]);
    if (latest?.basis !== basis || latest.key !== key) latest = { basis, key, visible: visibleRows(sheet, folding) };
    return { sheet, visible: latest.visible, mark: decimalMark };
  }

  function edit(query: GridQuery, editsOf: (shown: ShownSheet) => CellEdit[]): void {
    const shown = show(query);
    const change = changeFrom(shown, editsOf(shown));
    if (change) workspace.apply(change);
  }

  return {
    "grid.page": ({ query, block, follow }) => pageOf(show(query), block, follow),
    "grid.ancestors": ({ view, node }) => {
      const { tree } = sheetOf(workspace.document, view);
      const at = findPosition(tree, node);
      return at < 0 ? [] : ancestorsOf(tree, at).map((above) => tree.ids[above]);
    },
    "grid.nodes": ({ query, top, bottom }) => {
      const { sheet, visible } = show(query);
      return Array.from(visible.positions.subarray(top, bottom + 1), (at) => sheet.tree.ids[at]);
    },
    "grid.nextMatch": ({ query, after }) => {
      const { sheet, visible } = show(query);
      const matches = (at: number): boolean => visible.matches?.[at] === 1;
      const at = visible.positions.subarray(after + 1).find(matches) ?? visible.positions.find(matches);
      return at === undefined ? null : sheet.tree.ids[at];
    },
    "grid.edit": ({ query, nodes, column, text }) =>
      edit(query, ({ sheet }) => nodes.map((node) => ({ at: positionOf(sheet.tree, node), column, text }))),
    "grid.copy": ({ query, block }) => copyBlock(show(query), block),
    "grid.checkPaste": ({ query, block, text }) => doubtfulFigure(show(query), block, clipboardRows(text)),
    "grid.paste": ({ query, block, text }) => {
      const [shown, rows] = [show(query), clipboardRows(text)];
      if (addsRows(shown, query.folding, block, rows)) {
        const grown = pasteWithNewRows(query.view, shown, block.top, rows);
        workspace.apply(grown.change);
        return grown.block;
      }
      const pasted = pasteBlock(shown, block, rows);
      edit(query, () => pasted.edits);
      return pasted.block;
    },
    "grid.clear": ({ query, block }) => edit(query, (shown) => clearBlock(shown, block)),
    "grid.fillDown": ({ query, block }) => edit(query, (shown) => fillBlockDown(shown, block)),
    "grid.replace": ({ query, preview, ...replacement }) => {
      const edits = replaceEdits(show(query), replacement);
      if (!preview) edit(query, () => edits);
      return edits.length;
    },
  };
}
