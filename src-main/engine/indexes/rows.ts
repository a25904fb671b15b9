/** Writes a node's figure for every period. */
export type FillRow = (at: number, into: Float64Array) => void;

/** The figure of the node at a position, in the period with index t. NaN where it has none. */
export type Cells = (at: number, t: number) => number;

const ROWS_KEPT = 64;

/** Computes a row when one of its cells is first read, and keeps the latest few. Read row by row, not column by column. */
export function byCell(length: number, fill: FillRow): Cells {
  const held = new Int32Array(ROWS_KEPT).fill(-1);
  const rows = emptyRows(ROWS_KEPT, length);
  const latest = { at: -1, row: rows[0] };
  function turnTo(at: number): void {
    const slot = at & (ROWS_KEPT - 1);
    if (held[slot] !== at) fill(at, rows[slot]);
    held[slot] = latest.at = at;
    latest.row = rows[slot];
  }
  return (at, t) => {
    if (latest.at !== at) turnTo(at);
    return latest.row[t];
  };
}

/** Views of one block of memory, which is far quicker to get than as many arrays. */
export function emptyRows(count: number, length: number): Float64Array[] {
  return rowsOf(new Float64Array(count * length), count, length);
}

/** Gives empty rows one at a time, where it is not known how many will be wanted. */
export function rowSupply(length: number): () => Float64Array {
  let spare: Float64Array[] = [];
  return () => (spare.length > 0 ? spare : (spare = emptyRows(ROWS_KEPT, length))).pop()!;
}

export function rowsOf(values: Float64Array, count: number, length: number): Float64Array[] {
  const { buffer, byteOffset } = values;
  const rows: Float64Array[] = [];
  for (let row = 0; row < count; row++) rows.push(new Float64Array(buffer, byteOffset + row * length * 8, length));
  return rows;
}

/**
 * Gives a value that depends on the parent's, computing and keeping those on the way down to it. `top` and the roots get
 * null for their parent's.
 */
export function fromTheTop<Value>(
  parent: Int32Array,
  top: number,
  compute: (at: number, above: Value | null) => Value,
): (at: number) => Value {
  const known = new Map<number, Value>();
  return (at) => {
    const found = known.get(at);
    if (found) return found;
    const path: number[] = [];
    let above = at;
    for (; above >= 0 && !known.has(above); above = above === top ? -1 : parent[above]) path.push(above);
    let value: Value | null = known.get(above) ?? null;
    for (const below of path.reverse()) known.set(below, (value = compute(below, value)));
    return value!;
  };
}
