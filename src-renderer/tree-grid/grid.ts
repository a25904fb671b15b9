import { createStore } from "zustand";
import { attempt } from "../shell/ask";
import { useApp } from "../shell/state";
import { Editor } from "./editor";
import { RowFolding } from "./folding";
import { KeyQueue } from "./key-queue";
import { useGridMemory } from "./memory";
import { Pager } from "./pager";
import { Scroller } from "./scroller";
import { GridSelection } from "./selection";
import { EMPTY_GRID, type GridState, type GridStore, type GridTree } from "./state";

/** All the state of one mounted grid, and the parts that change it. */
export class Grid {
  readonly store: GridStore;
  /** The id of the element of the cursor's cell. */
  readonly cursorId = `cursor-${crypto.randomUUID()}`;
  readonly keys = new KeyQueue();
  readonly pager: Pager;
  readonly scroller: Scroller;
  readonly folding: RowFolding;
  readonly selection: GridSelection;
  readonly editor: Editor;
  #element: HTMLElement | null = null;

  constructor(tree: GridTree, firstColumn?: string) {
    this.store = createStore(() => ({ ...EMPTY_GRID, ...useGridMemory.getState()[tree], tree, firstColumn }));
    this.pager = new Pager(this.store);
    this.scroller = new Scroller(this.store);
    this.folding = new RowFolding(this.store);
    this.selection = new GridSelection(this.store, this.pager, this.scroller, this.folding);
    this.editor = new Editor(this);
  }

  get state(): GridState {
    return this.store.getState();
  }

  /** Follows the project, and fetches the rows of `state.view`, until the result is called. */
  start(): () => void {
    const stopOwn = this.store.subscribe(({ belowRows, cursor, editing }, earlier) => {
      const moved = cursor.row !== earlier.cursor.row || cursor.column !== earlier.cursor.column;
      if (belowRows && (moved || editing)) this.store.setState({ belowRows: false });
      this.pager.fetchIfStale();
    });
    const stopApp = useApp.subscribe(({ summary }, earlier) => {
      if (summary?.session === earlier.summary?.session) this.pager.fetchIfStale();
      else stop();
    });
    const stop = (): void => {
      stopOwn();
      stopApp();
      this.keys.clear();
      this.store.setState({ view: null, editing: null });
    };
    this.pager.fetchIfStale();
    return stop;
  }

  /** Gives the grid the element that takes its focus. */
  attach(element: HTMLElement | null): void {
    this.#element = element;
  }

  focus(): void {
    this.#element?.focus({ preventScroll: true });
  }

  /** Leaves the focus with a dialog or a field that has just got it. */
  focusIfIdle(): void {
    if (!document.activeElement?.closest("[role=dialog], input, textarea")) this.focus();
  }

  /** Does something after the keys that are waiting, and holds later keys until the grid shows the result. */
  enqueue(action: () => unknown): void {
    if (this.keys.isHeld) return this.keys.add(() => this.enqueue(action));
    attempt(
      this.keys.holdDuring(async () => {
        await action();
        await this.pager.settled();
      }),
    );
  }
}
