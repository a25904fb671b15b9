// What a file becomes once it is read: the types that importers make and that the project and the engine take.
// A missing number is NaN throughout.

export interface DataColumn {
  name: string;
  texts: string[];
  /** Present where every cell is a number or missing. */
  numbers: Float64Array | null;
}

export interface FlatTable {
  rowCount: number;
  columns: DataColumn[];
}

/** Weights by code. A weight given for a parent is a control total. */
export interface WeightTable {
  /** A column's header, or the period. */
  name: string;
  /** The period in which the basket starts, as the file gives it; a bare year is allowed. */
  start: string | null;
  codes: string[];
  weights: Float64Array;
  /** The period or year at whose prices the weights are valued, where the file says. */
  reference?: string;
  /** The line on which the file first lists each code. */
  lines?: number[];
}

/** A valid forest with unique codes. Every array is in tree order. */
export interface ClassificationTable {
  codes: string[];
  labels: string[];
  /** The parent's position, or -1. */
  parents: Int32Array;
  levelNames: string[];
  /** Null where the file has no weight column. */
  weights: Float64Array | null;
  /** The file's other columns. */
  attributes: DataColumn[];
}

/** A classification that holds from a period on. Null is from the beginning. */
export interface DatedClassification {
  start: string | null;
  table: ClassificationTable;
}

/** A value since the link is over the level at its basket's link, as with previous December = 100. */
export type IndexKind = "fixed-base" | "period-on-period" | "since-link";

interface IndexTableOf<Kind extends IndexKind> {
  kind: Kind;
  codes: string[];
  /** In time order. */
  periods: string[];
  /** As they stand in the file, at `row * periods.length + t`. */
  values: Float64Array;
  /** The value that means no change. */
  scale: 1 | 100;
  /** Set where the file gave percent changes, to which 100 has been added. */
  fromRates?: boolean;
}

export type FixedBaseTable = IndexTableOf<"fixed-base">;
export type PeriodOnPeriodTable = IndexTableOf<"period-on-period">;
export type IndexTable = FixedBaseTable | PeriodOnPeriodTable | IndexTableOf<"since-link">;

/** One entry a quote in each typed array, in any order. No product has two quotes in one period. */
export interface PriceTable {
  kind: "prices";
  codes: string[];
  /** In time order. */
  periods: string[];
  /** Names may repeat, where different leaves number their products alike. A leaf's one product has the name "". */
  products: string[];
  /** Positions in the three lists above. */
  code: Int32Array;
  period: Int32Array;
  product: Int32Array;
  price: Float64Array;
  weight: Float64Array | null;
  quantity: Float64Array | null;
  /** The price at the link that each quote is compared with, where the file gives it. */
  basePrice?: Float64Array;
  /** Where prices are unit values: how many rows each was pooled from. */
  pooled?: Int32Array;
  /** The products that take over from others, which may be in another file. Unset where no column gives them. */
  ties?: { product: number; period: string; replaces: string; adjustment: number }[];
  /** Set where quotes have no identifier, so that a name only counts them within their leaf and period. */
  numbered?: boolean;
  /** As the prices were marked in the file. */
  currency?: string;
}
