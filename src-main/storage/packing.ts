import type { ReportProgress } from "../contract/problem";
import { tooMuchText } from "./text-limits";

/** Stored bytes that are not what was written. The message is the cause, as a clause. */
export class Damage extends Error {}

const ARRAY_TYPES = { uint8: Uint8Array, int32: Int32Array, float64: Float64Array };
type ArrayType = keyof typeof ARRAY_TYPES;

const SPECIAL_NUMBERS = new Set<unknown>(["NaN", "Infinity", "-Infinity", "-0"]);

/** Far deeper than any document, in which the tree is flat arrays, and far short of the stack. */
const MOST_NESTING = 100;

export interface Packed {
  json: Buffer;
  /** The typed arrays' own memory, not copies. They are stored end to end. */
  arrays: Uint8Array[];
}

export const sizeOf = (pieces: Uint8Array[]): number => pieces.reduce((size, piece) => size + piece.length, 0);

export const STEP_BYTES = 4 << 20;

/** Cuts large pieces, so that a write can be cancelled, and joins small ones, of which a long history has thousands. */
export function* inSteps(pieces: Uint8Array[], report?: ReportProgress): Generator<Uint8Array> {
  const size = sizeOf(pieces);
  let step: Uint8Array[] = [];
  let [done, taken] = [0, 0];
  for (const piece of pieces) {
    for (let start = 0; start < piece.length; start += STEP_BYTES) {
      const part = piece.subarray(start, start + STEP_BYTES);
      step.push(part);
      taken += part.length;
      if (taken - done < STEP_BYTES && taken < size) continue;
      report?.(done / size);
      yield step.length === 1 ? step[0] : Buffer.concat(step);
      [step, done] = [[], taken];
    }
  }
}

/**
 * Turns a value into JSON and raw bytes. A typed array becomes `{$array, offset, length}`, and a number that JSON lacks
 * `{$number}`. No key in a document is a user's text, so neither can be mistaken.
 */
export function pack(whole: unknown): Packed {
  const arrays: Uint8Array[] = [];
  let offset = 0;

  function plain(value: unknown): unknown {
    if (Object.is(value, -0)) return { $number: "-0" };
    if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.every((item) => typeof item === "string") ? value : value.map(plain);
    if (ArrayBuffer.isView(value)) {
      const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => value instanceof ARRAY_TYPES[name]);
      if (!type) throw new TypeError(`A ${value.constructor.name} cannot be stored.`);
      const reference = { $array: type, offset, length: value.byteLength / ARRAY_TYPES[type].BYTES_PER_ELEMENT };
      arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      offset += value.byteLength;
      return reference;
    }
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]));
  }

  const content = plain(whole);
  try {
    return { json: Buffer.from(JSON.stringify(content)), arrays };
  } catch (error) {
    throw error instanceof RangeError ? tooMuchText() : error;
  }
}

export function parseJson(json: Buffer): unknown {
  try {
    return JSON.parse(json.toString());
  } catch {
    throw new Damage("its text is not valid JSON");
  }
}

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export function unpack(json: Buffer, bytes: Uint8Array): unknown {
  // The arrays together may be no larger than the data, or many references to the same bytes could fill the memory.
  let unread = bytes.length;

  function typedArray({ $array, offset, length }: Record<string, unknown>): unknown {
    if (typeof $array !== "string" || !Object.hasOwn(ARRAY_TYPES, $array) || !isCount(offset) || !isCount(length))
      throw new Damage("an array is wrongly described");
    const Type = ARRAY_TYPES[$array as ArrayType];
    const size = length * Type.BYTES_PER_ELEMENT;
    unread -= size;
    if (unread < 0 || offset + size > bytes.length) throw new Damage("an array runs past the end of the data");
    const array = new Type(length);
    new Uint8Array(array.buffer).set(bytes.subarray(offset, offset + size));
    return array;
  }

  function revive(value: unknown, nesting: number): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (nesting > MOST_NESTING) throw new Damage("its text is nested too deeply");
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length; i++) value[i] = revive(value[i], nesting + 1);
      return value;
    }
    if (Object.hasOwn(value, "__proto__")) throw new Damage("it has a field named __proto__");
    if ("$array" in value) return typedArray(value);
    if ("$number" in value && SPECIAL_NUMBERS.has(value.$number)) return Number(value.$number);
    const fields = value as Record<string, unknown>;
    for (const key in fields) fields[key] = revive(fields[key], nesting + 1);
    return fields;
  }

  return revive(parseJson(json), 0);
}
