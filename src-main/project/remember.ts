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
