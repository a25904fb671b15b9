export type Table = Record<string, never>;

export function emptyTable(): Table {
  return {};
}
