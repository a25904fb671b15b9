import { Refusal } from "../contract/problem";
import type { InputFile } from "./input-file";
import type { ReadInput } from "./read-inputs";

const PIECE_BYTES = 1 << 20;

function haveSameBytes({ open: one }: InputFile, { open: other }: InputFile): boolean {
  if (one instanceof Refusal || other instanceof Refusal || one.source.bytes.size !== other.source.bytes.size)
    return false;
  const theirs = other.source.bytes.pieces(PIECE_BYTES)[Symbol.iterator]();
  try {
    for (const piece of one.source.bytes.pieces(PIECE_BYTES)) {
      const next = theirs.next();
      if (next.done || !piece.equals(next.value)) return false;
    }
    return true;
  } finally {
    theirs.return?.();
  }
}

const readingKey = ({ reading, choices }: ReadInput): string =>
  JSON.stringify([reading?.settings, choices, reading?.preview.rows]);

/** The earlier file of an import that has the same bytes and is read in the same way, as a second download of it is. */
export function earlierCopyOf(input: ReadInput, all: readonly ReadInput[]): ReadInput | undefined {
  // A scenario may be compared with itself.
  if (!input.reading || input.choices.weights === "scenario") return undefined;
  return all
    .slice(0, all.indexOf(input))
    .find(
      (other) =>
        other.reading?.signatures[0] === input.reading!.signatures[0] &&
        readingKey(other) === readingKey(input) &&
        haveSameBytes(other.file, input.file),
    );
}
