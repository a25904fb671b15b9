import { promisify } from "node:util";
import { constants, crc32, deflateRaw } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";
import { Refusal } from "../../contract/problem";

export type ZipEntry = [name: string, pieces: Iterable<string | Uint8Array>];

const DEFLATED = 8;
/** What the plain zip format can state. */
const MOST_BYTES = 2 ** 32 - 2;
/** Pieces that are deflated one by one make one stream, which this empty block ends. */
const LAST_BLOCK = Uint8Array.of(3, 0);

/** With room for all of its result, a piece is deflated in one go, and does not wait for this thread. */
const deflated = (piece: Uint8Array): Promise<Buffer> =>
  promisify(deflateRaw)(piece, { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: piece.length + 1024 });

/** A zip archive, a piece at a time. Each piece is deflated on another thread while the next is made. */
export async function* zipStream(parts: Iterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  for (const [filename, pieces] of parts) {
    const entry: ZipInputFile = { filename, size: 0, crc: 0, compression: DEFLATED };
    const add = (packed: Uint8Array): void =>
      entry.ondata?.(null, packed as Uint8Array<ArrayBuffer>, packed === LAST_BLOCK);
    zip.add(entry);
    let deflating: Promise<Buffer> | undefined;
    for (const given of pieces) {
      if (given.length === 0) continue;
      const piece = typeof given === "string" ? Buffer.from(given) : given;
      entry.crc = crc32(piece, entry.crc);
      entry.size += piece.length;
      if (entry.size > MOST_BYTES)
        throw new Refusal("A worksheet holds 4 GB at most, and this needs more. Export it as CSV.");
      const earlier = deflating;
      deflating = deflated(piece);
      if (earlier) add(await earlier);
      yield* ready.splice(0);
    }
    if (deflating) add(await deflating);
    add(LAST_BLOCK);
  }
  zip.end();
  yield* ready;
}
