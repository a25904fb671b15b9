/** A count as in "12,345". `toLocaleString` gives the same, but its first call takes longer than a small import does. */
export function counted(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

/** The first few of a list, and how many more there are. */
export function listed(items: readonly string[], most = 5): string {
  const more = items.length - most;
  return items.slice(0, most).join(", ") + (more > 0 ? ` and ${counted(more)} more` : "");
}

/** The same for items whose words may hold commas. Only those that are named are put into words. */
export function someOf<Item>(items: readonly Item[], inWords: (item: Item, i: number) => string, most = 5): string {
  const more = items.length - most;
  return items.slice(0, most).map(inWords).join("; ") + (more > 0 ? `; and ${counted(more)} more` : "");
}
