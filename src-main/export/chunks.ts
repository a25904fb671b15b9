import type { ReportProgress } from "../contract/problem";

const CHUNK_LENGTH = 1 << 16;

/** Joins the texts of `count` rows into pieces that are worth a write each, reporting progress between them. */
export function* inChunks(count: number, textOf: (row: number) => string, report?: ReportProgress): Generator<string> {
  let chunk = "";
  for (let row = 0; row < count; row++) {
    chunk += textOf(row);
    if (chunk.length < CHUNK_LENGTH) continue;
    report?.(row / count);
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
