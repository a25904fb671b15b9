import { ask } from "../shell/ask";
import type { RowFolding } from "./folding";
import type { Pager } from "./pager";
import type { Scroller } from "./scroller";
import { type GridStore, NO_OTHERS, type Place, queryOf, rowAt, selectedBlock } from "./state";

const clamp = (value: number, count: number): number => Math.max(0, Math.min(value, count - 1));

export interface RevealOptions {
  /** The key of the column to put the cursor in. */
  column?: string;
  /** Other nodes to select with it. */
  others?: readonly number[];
}

/** A grid's cursor and selected rows. */
export class GridSelection {
  readonly #store: GridStore;
  readonly #pager: Pager;
  readonly #scroller: Scroller;
  readonly #folding: RowFolding;

  constructor(store: GridStore, pager: Pager, scroller: Scroller, folding: RowFolding) {
    this.#store = store;
    this.#pager = pager;
    this.#scroller = scroller;
    this.#folding = folding;
  }

  /** Moves the cursor, as far as the grid goes. With `extend`, the block grows from where it began. */
  placeCursor(place: Partial<Place>, extend = false): void {
    const state = this.#store.getState();
    if (!state.page) return;
    const cursor = {
      row: clamp(place.row ?? state.cursor.row, state.page.rowCount),
      column: clamp(place.column ?? state.cursor.column, state.page.columns.length),
    };
    // The node of a distant row is known once its page has come.
    const node = rowAt(state, cursor.row)?.id ?? null;
    this.#store.setState(extend ? { cursor, node } : { cursor, node, anchor: cursor, others: NO_OTHERS });
  }

  /** Places the cursor and scrolls to it. */
  async goTo(place: Partial<Place>, extend = false): Promise<void> {
    this.placeCursor(place, extend);
    this.#scroller.toCursor();
    await this.#pager.settled();
  }

  /** Moves by a number of rows or columns from where the cursor is now. */
  step({ row = 0, column = 0 }: Partial<Place>): Promise<void> {
    const { cursor } = this.#store.getState();
    return this.goTo({ row: cursor.row + row, column: cursor.column + column });
  }

  selectAll(): void {
    this.placeCursor({ row: 0, column: 0 });
    const { rowCount, columns } = this.#store.getState().page!;
    this.#store.setState({ anchor: { row: rowCount - 1, column: columns.length - 1 } });
  }

  /** The ids of all selected rows, in the order shown, with those picked one by one first. */
  async nodes(): Promise<number[]> {
    await this.#pager.settled();
    const state = this.#store.getState();
    const query = queryOf(state);
    const { top, bottom } = selectedBlock(state);
    const inBlock = query && top !== bottom ? await ask("grid.nodes", { query, top, bottom }) : (state.node ?? []);
    return [...new Set([...state.others].concat(inBlock))];
  }

  /** Adds a row to the selection, or takes it out. */
  async toggleRow(place: Place): Promise<void> {
    const id = rowAt(this.#store.getState(), place.row)?.id;
    const selected = await this.nodes();
    if (id === undefined) return;
    const rest = selected.filter((other) => other !== id);
    if (rest.length === selected.length) this.placeCursor(place);
    else if (rest.length > 0) return this.reveal(rest.at(-1)!, { others: rest });
    this.#store.setState({ others: new Set(rest) });
  }

  /** Selects a node and scrolls to it. It opens the groups above the node, and ends a search or focus that hides it. */
  async reveal(node: number, { column, others = [] }: RevealOptions = {}): Promise<void> {
    await this.#pager.settled();
    const { view } = this.#store.getState();
    if (!view) return;
    if (!(await this.#select(node))) {
      this.#folding.setOpen(await ask("grid.ancestors", { view, node }), true);
      if (!(await this.#select(node))) {
        this.#folding.change({ search: "", branch: null });
        await this.#select(node);
      }
    }
    const { page, cursor } = this.#store.getState();
    const index = page?.columns.findIndex(({ key }) => key === column) ?? -1;
    const place = index < 0 ? cursor : { ...cursor, column: index };
    this.#store.setState({ cursor: place, anchor: place, others: new Set(others.filter((other) => other !== node)) });
    this.#scroller.toCursor();
    await this.#pager.settled();
  }

  async goToNextMatch(fromTop = false): Promise<void> {
    await this.#pager.settled();
    const state = this.#store.getState();
    const query = queryOf(state);
    const node = query && (await ask("grid.nextMatch", { query, after: fromTop ? -1 : state.cursor.row }));
    if (node !== null) await this.reveal(node);
  }

  /** Says whether the node has a row. */
  async #select(node: number): Promise<boolean> {
    this.#store.setState(({ cursor }) => ({ node, anchor: cursor }));
    await this.#pager.refetch();
    return this.#store.getState().page?.followed?.id === node;
  }
}
