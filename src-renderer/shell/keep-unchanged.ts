import { useRef } from "react";

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/**
 * Gives `next`, with each part that equals the same part of `earlier` replaced by that one, so that React sees what has
 * not changed. Both are plain data from a reply. `next` is changed in place.
 */
export function keepUnchanged<Value>(next: Value, earlier: unknown): Value {
  if (!isContainer(next) || !isContainer(earlier) || Array.isArray(next) !== Array.isArray(earlier)) return next;
  const parts: Record<string, unknown> = next;
  const keys = Object.keys(parts);
  let same = keys.length === Object.keys(earlier).length;
  for (const key of keys) {
    const known = Object.hasOwn(earlier, key);
    if (known) parts[key] = keepUnchanged(parts[key], earlier[key]);
    same &&= known && parts[key] === earlier[key];
  }
  return same ? (earlier as Value) : next;
}

/** As zustand's `useShallow`, for a selector that builds nested data. */
export function useDeep<State, Value>(selector: (state: State) => Value): (state: State) => Value {
  const latest = useRef<Value>(undefined);
  return (state) => (latest.current = keepUnchanged(selector(state), latest.current));
}
