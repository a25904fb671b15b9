import type { DataColumn, IndexTable, PriceTable } from "../engine/data";
import { emptyImportMemory, type ImportMemory } from "./importing/memory";
import { defaultMethod, type Method } from "./indexes/method";
import { emptyReview, type Review } from "./review/state";
import { emptyTable, type Table } from "./table/state";

/**
 * A node's id is its place in the arrays here, and stays with it through every move and recoding. Ids are not reused:
 * a deleted node only leaves `order`.
 */
export interface Classification {
  codes: string[];
  labels: string[];
  /** The parent's id, or -1. */
  parents: Int32Array;
  /** The ids of the nodes that exist. Siblings are shown in the order that they have here. */
  order: Int32Array;
  levelNames: string[];
  /** Other columns, by id. A column may be shorter than `codes`; the rest is missing. */
  attributes: DataColumn[];
}

export interface WeightSet {
  id: number;
  name: string;
  /** A basket enters the index. Any other set is a scenario or serves a comparison. */
  basket: boolean;
  /** A basket's first period, or a bare year. Null where one set holds for all periods. */
  start: string | null;
  /** Leaves' weights by id. The array may be shorter than `codes`; the rest is blank. */
  weights: Float64Array;
  /** The weights as they were imported, by id. Those of parents are the control totals. */
  imported: Float64Array | null;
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
  table: Table;
  importMemory: ImportMemory;
}

export function emptyDocument(): Document {
  return {
    classification: {
      codes: [],
      labels: [],
      parents: new Int32Array(0),
      order: new Int32Array(0),
      levelNames: [],
      attributes: [],
    },
    weightSets: [
      {
        id: 0,
        name: "Weights",
        basket: true,
        start: null,
        weights: new Float64Array(0),
        imported: null,
        signOff: null,
      },
    ],
    sources: [],
    method: defaultMethod(),
    review: emptyReview(),
    table: emptyTable(),
    importMemory: emptyImportMemory(),
  };
}

export function nextId(items: readonly { id: number }[]): number {
  return items.reduce((next, item) => Math.max(next, item.id + 1), 0);
}
