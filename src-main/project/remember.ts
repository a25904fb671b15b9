/**
 * Keeps a pure function's latest results, by the identity of its arguments. Documents share the parts that a command
 * did not touch, so what is derived from those parts is not computed again.
 */
export function remember<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
  kept = 1,
): (...args: Args) => Result {
  let latest: { args: Args; result: Result }[] = [];
  return (...args) => {
    const found = latest.find(
      (entry) => entry.args.length === args.length && entry.args.every((arg, i) => Object.is(arg, args[i])),
    );
    const entry = found ?? { args, result: compute(...args) };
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
