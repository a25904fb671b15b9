import type { PeriodSeries } from "../cells/period-series";
import type { Entries } from "./entries";
import type { Grid } from "./observations";

/** One set of weights, by entry. */
export interface WeightColumn {
  name: string;
  start: string | null;
  reference?: string;
  weights: Float64Array;
  /** In a long table, whether the entry has a row in this basket. */
  lists?: (entry: number) => boolean;
}

/** A table of nodes once it is read, whatever its layout was. Its codes and its hierarchy are yet to be settled. */
export interface Listing {
  entries: Entries;
  weights: WeightColumn[];
  indexes: Grid | null;
  /** Where each row gives a node's place in one basket: whether an entry has a row in each of the series' periods. */
  listed?: (entry: number, t: number) => boolean;
  /** The periods that the file's settings were told from. */
  series: PeriodSeries | null;
  whole: boolean;
}

/** A set of weights for each period of a grid. */
export function basketsIn(
  { series: { periods }, values, places }: Grid & { places: Int32Array },
  count: number,
): WeightColumn[] {
  return periods.map((start, t) => ({
    name: start,
    start,
    weights: Float64Array.from({ length: count }, (_, entry) => values[entry * periods.length + t]),
    lists: (entry) => places[entry * periods.length + t] > 0,
  }));
}
