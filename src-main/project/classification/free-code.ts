/** The code itself if it is free, else the first free one of `code (2)`, `code (3)`, … */
export function freeCode(code: string, taken: (code: string) => boolean): string {
  let free = code;
  for (let copy = 2; taken(free); copy++) free = `${code} (${copy})`;
  return free;
}
