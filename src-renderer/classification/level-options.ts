import type { Option } from "../ui/Select";

/** A tree may be thousands of levels deep, and a list of them all would be of no use. */
const MOST_LEVELS_OFFERED = 200;

export function levelOptions(count: number, names: readonly string[]): Option<number>[] {
  return Array.from({ length: Math.min(count, MOST_LEVELS_OFFERED) }, (_, i) => ({
    value: i + 1,
    label: `Level ${i + 1}${names[i] ? `: ${names[i]}` : ""}`,
  }));
}
