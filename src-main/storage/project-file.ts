import { createHash } from "node:crypto";
import { constants, type FileHandle, open, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { checkLimit } from "../contract/limits";
import { Refusal, type ReportProgress } from "../contract/problem";
import type { Project } from "../project/store";
import { explainFileFault, faultCode } from "./file-faults";
import { inSteps, sizeOf, STEP_BYTES } from "./packing";
import { decodeProject, encodeProject } from "./project-format";
import { replaceFile } from "./replace-file";

/** Covers the directory at the end of the zip, with its checksums. */
const TAIL_BYTES = 4096;
/** Of the progress bar. The rest is for decoding. */
const READING_SHARE = 0.7;

/** A project's file, and the state it was in when it was last read or written. */
export interface ProjectFile {
  path: string;
  /** Empty where there was no such file. */
  fingerprint: string;
}

/**
 * A zip ends with the checksum of everything in it, so its size and its tail tell one version from another. Times are
 * no use for that on a shared drive.
 */
function fingerprintOf(size: number, tail: Uint8Array): string {
  return `${size}-${createHash("sha256").update(tail.subarray(-TAIL_BYTES)).digest("hex")}`;
}

async function reading<Result>(
  path: string,
  read: (file: FileHandle, size: number) => Promise<Result>,
): Promise<Result> {
  // A named pipe would otherwise hold the workspace until something wrote to it.
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return await read(file, (await file.stat()).size);
  } finally {
    await file.close();
  }
}

export async function readProject(
  path: string,
  report: ReportProgress = () => {},
): Promise<{ project: Project; file: ProjectFile }> {
  const bytes = await reading(path, async (file, size) => {
    checkLimit("fileBytes", size, basename(path));
    const buffer = Buffer.allocUnsafe(size);
    let filled = 0;
    while (filled < size) {
      const { bytesRead } = await file.read(buffer, filled, Math.min(STEP_BYTES, size - filled));
      if (bytesRead === 0) break;
      filled += bytesRead;
      report((READING_SHARE * filled) / size);
    }
    return buffer.subarray(0, filled);
  }).catch((error: unknown) => {
    throw explainFileFault(error, path, "read");
  });
  const project = decodeProject(bytes, basename(path));
  report(1);
  return { project, file: { path, fingerprint: fingerprintOf(bytes.length, bytes) } };
}

/** Someone else has written a project's file since it was read. */
export class ChangedOnDisk extends Refusal {
  constructor(path: string) {
    super({
      file: basename(path),
      message: "Someone else has saved it meanwhile, so it is left as they saved it. Try again.",
    });
  }
}

/** Given the state in which the file was last seen, it throws `ChangedOnDisk` rather than replace any other. */
export async function writeProject(
  path: string,
  project: Project,
  report: ReportProgress = () => {},
  seen?: ProjectFile,
): Promise<ProjectFile> {
  const pieces = encodeProject(project);
  const size = sizeOf(pieces);
  await replaceFile(
    path,
    (temporary) => writeFile(temporary, inSteps(pieces, report)),
    async () => {
      if (seen && (await changedOnDisk(seen))) throw new ChangedOnDisk(path);
    },
  );
  const tail = Buffer.concat(pieces.slice(-TAIL_BYTES).map((piece) => piece.subarray(-TAIL_BYTES)));
  return { path, fingerprint: fingerprintOf(size, tail) };
}

/** Whether something else has written the file since. One that is gone has nothing in it to lose. */
async function changedOnDisk({ path, fingerprint }: ProjectFile): Promise<boolean> {
  try {
    return await reading(path, async (file, size) => {
      const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
      await file.read(tail, 0, tail.length, size - tail.length);
      return fingerprintOf(size, tail) !== fingerprint;
    });
  } catch (error) {
    if (faultCode(error) === "ENOENT") return false;
    throw explainFileFault(error, path, "written");
  }
}
