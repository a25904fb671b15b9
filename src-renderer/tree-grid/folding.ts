import type { Folding } from "../../src-main/contract/grid";
import { type GridStore, NO_OTHERS } from "./state";

/** Deeper than any tree. */
export const ALL_LEVELS = 1_000_000;

export function withNodesOpen(folding: Folding, nodes: readonly number[], open: boolean): Folding {
  const changed = new Set(nodes);
  const without = (ids: number[]): number[] => ids.filter((id) => !changed.has(id));
  return {
    ...folding,
    opened: without(folding.opened).concat(open ? nodes : []),
    closed: without(folding.closed).concat(open ? [] : nodes),
  };
}

/** Chooses which rows a grid shows, and in what order. */
export class RowFolding {
  readonly #store: GridStore;

  constructor(store: GridStore) {
    this.#store = store;
  }

  /** Rows come and go, so the selection shrinks to the cursor. */
  change(change: Partial<Folding>): void {
    this.#store.setState(({ folding, cursor }) => ({
      folding: { ...folding, ...change },
      anchor: cursor,
      others: NO_OTHERS,
    }));
  }

  setOpen(nodes: readonly number[], open: boolean): void {
    this.change(withNodesOpen(this.#store.getState().folding, nodes, open));
  }

  openToLevel(level: number): void {
    this.change({ level, opened: [], closed: [] });
  }

  searchFor(search: string): void {
    this.change({ search, closed: [] });
  }

  /** Goes from ascending to descending to the tree's own order. */
  cycleSort(column: string): void {
    const { sort } = this.#store.getState().folding;
    if (sort?.column !== column) this.change({ sort: { column, descending: false } });
    else this.change({ sort: sort.descending ? null : { column, descending: true } });
  }
}
