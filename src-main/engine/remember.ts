/**
 * Keeps a pure function's latest results, by the identity of its arguments. Documents share the parts that a command
 * did not touch, so what is derived from those parts is not computed again.
 */
export function remember<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
  kept = 1,
): (...args: Args) => Result {
  return rememberBy((...args) => args, compute, kept);
}

/** The same for a function that reads only some parts of its arguments, which `partsOf` lists. */
export function rememberBy<Args extends unknown[], Result>(
  partsOf: (...args: Args) => unknown[],
  compute: (...args: Args) => Result,
  kept: number,
): (...args: Args) => Result {
  let latest: { parts: unknown[]; result: Result }[] = [];
  return (...args) => {
    const parts = partsOf(...args);
    const found = latest.find(
      (entry) => entry.parts.length === parts.length && entry.parts.every((part, i) => Object.is(part, parts[i])),
    );
    const entry = found ?? { parts, result: compute(...args) };
    latest = [entry, ...latest.filter((other) => other !== entry)].slice(0, kept);
    return entry.result;
  };
}

/**
 * Keeps a pure function's every result for as long as all its arguments live, which must be objects. The function has
 * either named parameters or one rest parameter: arguments beyond the named ones are not looked at.
 */
export function rememberWeakly<Args extends object[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  interface Known {
    next?: WeakMap<object, Known>;
    found?: { result: Result };
  }
  const top: Known = {};
  return (...args) => {
    let known = top;
    // `map` passes more arguments than a function takes.
    for (const arg of args.slice(0, compute.length || undefined))
      known = (known.next ??= new WeakMap()).get(arg) ?? known.next.set(arg, {}).get(arg)!;
    return (known.found ??= { result: compute(...args) }).result;
  };
}

/** Computes a value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}
