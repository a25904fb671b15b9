import type { Headline, ProjectSummary, WeightSetSummary } from "../contract/summary";
import { setsReached } from "../project/classification/reach";
import { type Document, emptyDocument, type WeightSet } from "../project/document";
import { headlineOf } from "../project/indexes/headline";
import { reviewChoicesOf } from "../project/review/state";
import { sameItems } from "../project/same-items";
import { treeOf } from "../project/tree";
import { basketsOf } from "../project/baskets";
import { decimalsOf, summedWeights } from "../project/weight-sets";
import type { Workspace } from "./workspace";

function summaryOfSet(document: Document, set: WeightSet): WeightSetSummary {
  const { id, name, start, basket, reference, version, signOff, weights } = set;
  const { total } = summedWeights(document, set);
  const { leaves } = treeOf(document, set);
  const reach = setsReached(document, { weightSet: id }).filter((other) => other.basket).length;
  return {
    id,
    name,
    start,
    basket,
    reference,
    version,
    leaves,
    reach,
    signedOff: signOff !== null,
    choices: reviewChoicesOf(document, set),
    derived: set.derivation !== null,
    total,
    decimals: decimalsOf(weights, total),
  };
}

/** Describes the open project for the frame of the window, and notices when it has changed. */
export class Summaries {
  readonly #workspace: Workspace;
  /** Starts from the clock, so that revisions keep growing when a dead worker is replaced. */
  #revision = Date.now();
  /** What `#latest` was made from. */
  #described: unknown[] = [];
  #latest: ProjectSummary | null = null;
  /** The headline that the present one is compared with. It is taken anew whenever its `basis` changes, or on a save. */
  #baseline = { basis: [] as unknown[], value: NaN };

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The same object for as long as nothing has changed. */
  current(): ProjectSummary {
    const { open } = this.#workspace;
    const state = [open?.session, open?.name, open?.store.project, open?.store.edited];
    if (this.#latest && sameItems(state, this.#described)) return this.#latest;
    const document = open?.store.project.document ?? emptyDocument();
    const tree = treeOf(document);
    const sets = [...basketsOf(document), ...document.weightSets.filter((set) => !set.basket)];
    this.#latest = {
      revision: ++this.#revision,
      session: open?.session ?? null,
      name: open?.name ?? "",
      edited: open?.store.edited ?? false,
      undo: open?.store.undoSummary ?? null,
      redo: open?.store.redoSummary ?? null,
      nodes: tree.size,
      leaves: tree.leaves,
      levels: tree.levels,
      levelNames: document.classification.levelNames,
      weightSets: sets.map((set) => summaryOfSet(document, set)),
      hasSeries: document.sources.length > 0,
      hasTable: document.table.flat !== null,
      hasPrices: document.sources.some(({ data }) => data.kind === "prices"),
      headline: this.#headline(document),
      published: document.published?.periods.at(-1) ?? null,
    };
    this.#described = state;
    return this.#latest;
  }

  #headline(document: Document): Headline | null {
    const { open } = this.#workspace;
    const headline = headlineOf(document);
    if (!open || !headline) return null;
    const lastImport = open.store.project.history.findLast((record) => record.origin === "import")?.id;
    const basis = [
      open.session,
      lastImport,
      document.method.settings,
      document.method.rules,
      treeOf(document).ids[0],
      headline.period,
    ];
    if (!open.store.edited || !sameItems(basis, this.#baseline.basis))
      this.#baseline = { basis, value: headline.value };
    return { ...headline, before: this.#baseline.value };
  }
}
