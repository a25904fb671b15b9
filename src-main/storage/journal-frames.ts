import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { checksumOf } from "./archive";
import { pack, parseJson, sizeOf, unpack } from "./packing";
import type { ProjectFile } from "./project-file";

/** The lengths of a frame's status, its JSON and its arrays, and the checksum of the three: four bytes each. */
const HEAD_BYTES = 16;

/** Comes first in each frame, so that journals can be listed without reading what is in them. */
export interface JournalStatus {
  /** The format version of the project that is journalled. */
  version: number;
  name: string;
  file: ProjectFile | null;
  edited: boolean;
  when: string;
}

export interface JournalFrame {
  status: JournalStatus;
  /** Undefined where the frame does not match its checksum. */
  read(): unknown;
}

export function journalFrameOf(status: JournalStatus, content: unknown): Uint8Array[] {
  const statusJson = Buffer.from(JSON.stringify(status));
  const { json, arrays } = pack(content);
  const pieces = [statusJson, json, ...arrays];
  const head = Buffer.alloc(HEAD_BYTES);
  [statusJson.length, json.length, sizeOf(arrays), checksumOf(pieces)].forEach((field, i) =>
    head.writeUInt32LE(field, 4 * i),
  );
  return [head, ...pieces];
}

/** The frames of a journal, up to one that a crash cut short. Each must be read before the next is asked for. */
export function* framesIn(path: string): Generator<JournalFrame> {
  const descriptor = openSync(path, "r");
  const bytesAt = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    readSync(descriptor, bytes, 0, length, position);
    return bytes;
  };
  try {
    const { size } = fstatSync(descriptor);
    for (let at = 0; at + HEAD_BYTES <= size;) {
      const head = bytesAt(at, HEAD_BYTES);
      const [statusBytes, jsonBytes, arrayBytes, checksum] = [0, 4, 8, 12].map((field) => head.readUInt32LE(field));
      const start = at + HEAD_BYTES;
      at = start + statusBytes + jsonBytes + arrayBytes;
      if (at > size) return;
      const statusJson = bytesAt(start, statusBytes);
      const status = statusFrom(statusJson);
      if (!status) return;
      const read = (): unknown => {
        const json = bytesAt(start + statusBytes, jsonBytes);
        const arrays = bytesAt(start + statusBytes + jsonBytes, arrayBytes);
        return checksumOf([statusJson, json, arrays]) === checksum ? unpack(json, arrays) : undefined;
      };
      yield { status, read };
    }
  } finally {
    closeSync(descriptor);
  }
}

/** After a power cut a file may end in zeros, or in what the disk held before. */
function statusFrom(json: Buffer): JournalStatus | null {
  try {
    const status = parseJson(json) as JournalStatus;
    return typeof status.name === "string" ? status : null;
  } catch {
    return null;
  }
}
