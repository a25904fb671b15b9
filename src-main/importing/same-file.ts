import { createHash } from "node:crypto";
import { Refusal } from "../contract/problem";
import type { InputFile } from "./input-file";
import type { ReadInput } from "./read-inputs";

const PIECE_BYTES = 1 << 20;
const digests = new WeakMap<InputFile, string>();

function digestOf(file: InputFile): string | undefined {
  const { open } = file;
  if (open instanceof Refusal) return undefined;
  if (!digests.has(file)) {
    const hash = createHash("sha256");
    for (const piece of open.source.bytes.pieces(PIECE_BYTES)) hash.update(piece);
    digests.set(file, hash.digest("hex"));
  }
  return digests.get(file);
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
        digestOf(other.file) === digestOf(input.file),
    );
}
