import { changedNumbers } from "./changed-numbers";

type Numbers = Uint8Array | Int32Array | Float64Array;
type List = unknown[] | Numbers;
type Fields = Record<string, unknown>;

/** The difference between two documents, which can be applied in either direction. It holds only what differs. */
export type Patch =
  | { kind: "swap"; before: unknown; after: unknown }
  | { kind: "parts"; parts: [key: string | number, patch: Patch][] }
  | { kind: "splice"; at: number; before: List; after: List };

/** Past this many changed items, one run takes less memory than a patch for each. */
const MOST_SINGLE_ITEMS = 200;

const isList = (value: unknown): value is List => Array.isArray(value) || ArrayBuffer.isView(value);
const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null && !isList(value);

/** Null where the two are equal. Parts that they share are not looked into. */
export function difference(before: unknown, after: unknown): Patch | null {
  if (Object.is(before, after)) return null;
  if (isFields(before) && isFields(after)) {
    const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
    return partsPatch(keys, before, after);
  }
  if (isList(before) && isList(after) && before.constructor === after.constructor) return listDifference(before, after);
  return { kind: "swap", before, after };
}

function partsPatch(keys: (string | number)[], before: object, after: object): Patch | null {
  const parts: [string | number, Patch][] = [];
  for (const key of keys) {
    const patch = difference((before as Fields)[key], (after as Fields)[key]);
    if (patch) parts.push([key, patch]);
  }
  return parts.length > 0 ? { kind: "parts", parts } : null;
}

/** Of two lists of one type and length. It stops at one more than can be patched singly. */
function changedItems(before: List, after: List): number[] {
  if (before instanceof Float64Array) return changedNumbers(before, after as Float64Array, MOST_SINGLE_ITEMS + 1);
  const changed: number[] = [];
  for (let i = 0; i < before.length && changed.length <= MOST_SINGLE_ITEMS; i++)
    if (!Object.is(before[i], after[i])) changed.push(i);
  return changed;
}

function listDifference(before: List, after: List): Patch | null {
  if (before.length === after.length) {
    const changed = changedItems(before, after);
    if (changed.length <= MOST_SINGLE_ITEMS) return partsPatch(changed, before, after);
  }
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && Object.is(before[head], after[head])) head++;
  let tail = 0;
  while (tail < shorter - head && Object.is(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;
  // Where most of it differs, as when index data is replaced, the lists are kept as they are and nothing is copied.
  if (head + tail <= shorter / 2) return { kind: "swap", before, after };
  return {
    kind: "splice",
    at: head,
    before: before.slice(head, before.length - tail),
    after: after.slice(head, after.length - tail),
  };
}

/** Gives the patch's `after` side or its `before` side. The value itself is left as it is. */
export function applyPatch<Value>(value: Value, patch: Patch, side: "before" | "after"): Value {
  if (patch.kind === "swap") return patch[side] as Value;
  if (patch.kind === "splice") {
    const removed = patch[side === "after" ? "before" : "after"].length;
    return spliced(value as List, patch.at, removed, patch[side]) as Value;
  }
  const copy = (isList(value) ? value.slice() : { ...value }) as Fields;
  for (const [key, part] of patch.parts) {
    const item = applyPatch(copy[key], part, side);
    if (item === undefined) delete copy[key];
    else copy[key] = item;
  }
  return copy as Value;
}

function spliced(list: List, at: number, removed: number, inserted: List): List {
  if (Array.isArray(list)) return list.slice(0, at).concat(inserted, list.slice(at + removed));
  const result = new (list.constructor as new (length: number) => Numbers)(list.length - removed + inserted.length);
  result.set(list.subarray(0, at));
  result.set(inserted as Numbers, at);
  result.set(list.subarray(at + removed), at + inserted.length);
  return result;
}
