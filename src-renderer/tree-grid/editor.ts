import { Refusal } from "../../src-main/contract/problem";
import { notify } from "../shell/Notices";
import type { KeyQueue } from "./key-queue";
import type { Pager } from "./pager";
import type { Scroller } from "./scroller";
import type { GridSelection } from "./selection";
import { type Editing, type GridStore, queryOf, selectedRow } from "./state";

interface Parts {
  store: GridStore;
  pager: Pager;
  scroller: Scroller;
  selection: GridSelection;
  keys: KeyQueue;
}

/** Opens, enters and cancels the text in a grid's cell. */
export class Editor {
  readonly #parts: Parts;
  #entering: Promise<boolean> | null = null;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Whether the entry has been sent, and the editor is only waiting for the reply. */
  get isEntering(): boolean {
    return this.#entering !== null;
  }

  /** Opens on the cursor's cell: with its text selected, with the caret at its end, or with `typed` in its place. */
  start(how: "select" | "append" | { typed: string } = "select"): void {
    const { store, scroller } = this.#parts;
    const state = store.getState();
    const row = selectedRow(state);
    const column = state.page?.columns[state.cursor.column];
    if (!row || !column) return;
    const draft = row.cells[column.key]?.draft;
    if (draft === undefined) return notify(`${column.header} cannot be edited in this row.`);
    const typedOver = typeof how === "object";
    scroller.toCursor();
    store.setState({
      editing: {
        node: row.id,
        column: column.key,
        draft,
        text: typedOver ? how.typed : draft,
        typedOver,
        selected: how === "select",
        refusal: null,
      },
    });
  }

  setText(text: string): void {
    this.#parts.store.setState(({ editing }) => ({
      editing: editing && { ...editing, text, selected: false, refusal: null },
    }));
  }

  close(): void {
    this.#parts.store.setState({ editing: null });
  }

  /** Enters the text, if the editor is open. A refused entry stays there with its reason, and the result is false. */
  finish(intoSelection = false): Promise<boolean> {
    const { editing } = this.#parts.store.getState();
    if (!editing) return Promise.resolve(true);
    this.#entering ??= this.#enter(editing, intoSelection).finally(() => (this.#entering = null));
    return this.#entering;
  }

  async #enter(editing: Editing, intoSelection: boolean): Promise<boolean> {
    const { store, pager, scroller, selection, keys } = this.#parts;
    const query = queryOf(store.getState());
    try {
      if (query && (intoSelection || editing.text !== editing.draft)) {
        const nodes = intoSelection ? await selection.nodes() : [editing.node];
        await pager.edit({ query, nodes, column: editing.column, text: editing.text });
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      keys.clear();
      const refusal = intoSelection ? error.message : error.problems.map(({ message }) => message).join("\n");
      store.setState({ editing: { ...editing, refusal } });
      scroller.toCursor();
      return false;
    }
    this.close();
    return true;
  }
}
