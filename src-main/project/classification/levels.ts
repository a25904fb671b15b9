import type { Document } from "../document";
import type { Change } from "../store";
import { withClassification } from "./nodes";

export function levelName(document: Document, depth: number): string {
  return document.classification.levelNames[depth] || `Level ${depth + 1}`;
}

export function nameLevels(document: Document, names: readonly string[]): Change {
  const old = document.classification.levelNames;
  const trimmed = names.map((name) => name.trim());
  const fields = trimmed
    .map((after, depth) => ({ node: null, field: `Name of level ${depth + 1}`, before: old[depth] ?? "", after }))
    .filter(({ before, after }) => before !== after);
  const levelNames = trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1);
  return { document: withClassification(document, { levelNames }), summary: "Name the levels", fields };
}
