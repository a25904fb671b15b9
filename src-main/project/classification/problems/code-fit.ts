/**
 * Whether a code begins with its parent's. Where the code goes on to a separator, the parent's must end at one, so
 * `1.10.2` does not fit `1.1`, although `01.11` fits `01.1`, as in NACE. Zeros that pad codes to one length do not
 * count, and a range such as `31-33` stands for each number in it.
 */
export function codeFits(code: string, parent: string): boolean {
  if (code.startsWith(parent)) {
    const next = code[parent.length];
    return !(next >= "0" && next <= "9" && /\d$/.test(parent) && /^\d+[./_-]\w/.test(code.slice(parent.length)));
  }
  const range = /^(\d+)[-–](\d+)$/.exec(parent);
  if (range && range[1].length === range[2].length) {
    const start = code.slice(0, range[1].length);
    if (start >= range[1] && start <= range[2]) return true;
  }
  if (code.length !== parent.length || !parent.endsWith("0")) return false;
  let significant = parent.length;
  while (significant > 0 && "0.".includes(parent[significant - 1])) significant--;
  return code.startsWith(parent.slice(0, significant));
}
