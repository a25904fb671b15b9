import type { DataColumn, IndexTable, PriceTable } from "../engine/data";
import type { Derivation } from "./derivation/state";
import { emptyImportMemory, type ImportMemory } from "./importing/memory";
import { defaultMethod, type Method } from "./indexes/method";
import type { Publication } from "./publishing/state";
import { emptyReview, type Review } from "./review/model";
import { emptyTable, type Table } from "./table/state";

/**
 * One version of the classification. A node's id is its place in the arrays here, and is the same in every version,
 * through every move and recoding. Ids are not reused: a retired node only leaves `order`. The arrays of an older version
 * may be shorter than those of a newer one.
 */
export interface Version {
  codes: string[];
  labels: string[];
  /** The parent's id, or -1. */
  parents: Int32Array;
  /** The ids of the nodes that exist. Siblings are shown in the order that they have here. */
  order: Int32Array;
  /** The nodes that were merged into a leaf. They hang under it by `parents`, and its index is still made from their data. */
  parts: Int32Array;
  /** By id: the node whose series this one takes in a basket where it has none of its own, or -1. It may be short. */
  follows: Int32Array;
}

export interface Classification {
  /** Each weight set has one of these. Sets that have the same tree share it. */
  versions: Version[];
  levelNames: string[];
  /** Other columns, by id. A column may be short; the rest is missing. */
  attributes: DataColumn[];
}

export interface WeightSet {
  id: number;
  name: string;
  /** A basket enters the index. Any other set is a scenario or serves a comparison. */
  basket: boolean;
  /** A basket's first period, or a bare year. Null where one set holds for all periods. */
  start: string | null;
  /** Its place among the classification's versions. */
  version: number;
  /** The period or year at whose prices the weights are valued. Null is the link, or the indexes' own reference. */
  reference: string | null;
  /** Leaves' weights by id. The array may be short; the rest is blank. */
  weights: Float64Array;
  /** By id: the proportions in which the parts of a merged leaf share its weight. */
  partWeights: Float64Array;
  /** The weights as they were imported, by id. Those of parents are the control totals. */
  imported: Float64Array | null;
  /** Their reference, where an action has since given the set other weights at other prices. Otherwise they share the set's. */
  importedReference?: string | null;
  /** The steps by which the weights were derived from expenditure. */
  derivation: Derivation | null;
  signOff: { who: string; when: string } | null;
}

/** Indexes or prices from one file. Rows are tied to nodes by code, so data may arrive before its classification. */
export interface Source {
  id: number;
  name: string;
  data: IndexTable | PriceTable;
}

/**
 * All that a project holds, but its history. It is never changed in place: a command returns a new document that shares
 * every part it did not touch. It is made of plain objects, arrays, and Uint8, Int32 and Float64 arrays, and no key of
 * an object is a user's text.
 */
export interface Document {
  classification: Classification;
  weightSets: WeightSet[];
  sources: Source[];
  method: Method;
  review: Review;
  published: Publication | null;
  table: Table;
  importMemory: ImportMemory;
}

export function emptyVersion(): Version {
  const none = new Int32Array(0);
  return { codes: [], labels: [], parents: none, order: none, parts: none, follows: none };
}

/** A basket with no weights, on the first version, that holds for all periods. */
export function emptyWeightSet(): WeightSet {
  const none = new Float64Array(0);
  return {
    id: 0,
    name: "Weights",
    basket: true,
    start: null,
    version: 0,
    reference: null,
    weights: none,
    partWeights: none,
    imported: null,
    derivation: null,
    signOff: null,
  };
}

export function emptyDocument(): Document {
  return {
    classification: { versions: [emptyVersion()], levelNames: [], attributes: [] },
    weightSets: [emptyWeightSet()],
    sources: [],
    method: defaultMethod(),
    review: emptyReview(),
    published: null,
    table: emptyTable(),
    importMemory: emptyImportMemory(),
  };
}

export function nextId(items: readonly { id: number }[]): number {
  return items.reduce((next, item) => Math.max(next, item.id + 1), 0);
}

/** How many node ids have been given out, which is the id of the next node. */
export function idCount({ classification }: Document): number {
  return classification.versions.reduce((most, { codes }) => Math.max(most, codes.length), 0);
}
