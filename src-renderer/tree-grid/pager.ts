import type { Block, Page } from "../../src-main/contract/grid";
import { Refusal } from "../../src-main/contract/problem";
import type { Params } from "../../src-main/contract/requests";
import { answerIn, ask, attempt } from "../shell/ask";
import { connection } from "../shell/connection";
import { useApp } from "../shell/state";
import { withNextPage } from "./next-page";
import { type GridStore, queryOf } from "./state";

/** Fetched around the screen, so that a short scroll needs no request. */
const MARGIN = { rows: 20, columns: 4 };

/** A request for a page, with what tells later whether that page is still the right one. */
interface PageRequest {
  params: Params<"grid.page">;
  revision: number | undefined;
  refetches: number;
}

const covers = (outer: Block, inner: Block): boolean =>
  outer.top <= inner.top && outer.bottom >= inner.bottom && outer.left <= inner.left && outer.right >= inner.right;

/** Keeps a grid's page of rows in step with the project, the folding and the scrolling. */
export class Pager {
  readonly #store: GridStore;
  #shown: PageRequest | null = null;
  #fetching: Promise<void> | null = null;
  #refetches = 0;
  #editIsOut = false;

  constructor(store: GridStore) {
    this.#store = store;
  }

  fetchIfStale(): void {
    if (!this.#fetching && this.#isStale()) attempt(this.settled());
  }

  /** Resolves once the grid shows the project as it now is. */
  settled(): Promise<void> {
    this.#fetching ??= (async () => {
      try {
        // Lets the changes of one moment gather into one request.
        await Promise.resolve();
        while (this.#isStale()) await this.#fetch();
      } finally {
        this.#fetching = null;
      }
    })();
    return this.#fetching;
  }

  /** Fetches the page again, to find the row of a node that was selected by its id. */
  refetch(): Promise<void> {
    this.#refetches++;
    return this.settled();
  }

  /** Sends an edit with the request for the page after it, so that one round trip brings the headline and the rows. */
  async edit(edit: Params<"grid.edit">): Promise<void> {
    const request = this.#nextRequest();
    this.#editIsOut = true;
    try {
      const [edited, page] = await Promise.all([
        connection.send("grid.edit", edit),
        connection.send("grid.page", request.params),
      ]);
      if (edited.outcome === "done" && page.outcome === "done")
        this.#show(page.answer, { ...request, revision: edited.summary?.revision ?? request.revision });
      await answerIn("grid.edit", edited);
    } finally {
      this.#editIsOut = false;
      this.fetchIfStale();
    }
    await this.settled();
  }

  #isStale(): boolean {
    const state = this.#store.getState();
    if (!state.view || this.#editIsOut) return false;
    const shown = this.#shown;
    return (
      !shown ||
      shown.revision !== useApp.getState().summary?.revision ||
      shown.refetches !== this.#refetches ||
      !covers(shown.params.block, state.viewport) ||
      JSON.stringify(shown.params.query) !== JSON.stringify(queryOf(state))
    );
  }

  #nextRequest(): PageRequest {
    const state = this.#store.getState();
    const { top, bottom, left, right } = state.viewport;
    const block = {
      top: Math.max(0, top - MARGIN.rows),
      bottom: bottom + MARGIN.rows,
      left: Math.max(0, left - MARGIN.columns),
      right: right + MARGIN.columns,
    };
    return {
      params: { query: queryOf(state)!, block, follow: state.node },
      revision: useApp.getState().summary?.revision,
      refetches: this.#refetches,
    };
  }

  async #fetch(): Promise<void> {
    const request = this.#nextRequest();
    try {
      this.#show(await ask("grid.page", request.params), request);
    } catch (error) {
      this.#shown = request;
      this.#store.setState({ page: null, refusal: error instanceof Error ? error.message : String(error) });
      if (!(error instanceof Refusal)) throw error;
    }
  }

  #show(page: Page, request: PageRequest): void {
    this.#shown = request;
    this.#store.setState((state) => withNextPage(state, page, request.params.follow));
  }
}
