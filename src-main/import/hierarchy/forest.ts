/** Nodes in the order in which the file first names them. Nothing is yet known to be unique, or free of cycles. */
export interface Forest {
  codes: string[];
  labels: string[];
  /** Another node, or -1. */
  parents: number[];
  /** The line that first names each node. */
  lines: number[];
  /** By entry. */
  nodeOf: number[];
}
