export type Review = Record<string, never>;

export function emptyReview(): Review {
  return {};
}
