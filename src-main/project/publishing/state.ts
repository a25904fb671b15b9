/** Every node's index up to a period, as it stood when it was published. */
export interface Publication {
  who: string;
  when: string;
  periods: string[];
  /** Node ids, and below 0 those of special aggregates, with the name that each had. */
  nodes: Int32Array;
  codes: string[];
  labels: string[];
  /** At `row * periods.length + t`. */
  levels: Float64Array;
}
