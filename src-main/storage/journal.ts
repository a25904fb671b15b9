import { closeSync, constants, fsyncSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { open, utimes } from "node:fs/promises";
import { dirname } from "node:path";
import { applyPatch, difference, type Patch } from "../project/patch";
import type { Project } from "../project/store";
import { explainFileFault, faultCode } from "./file-faults";
import { framesIn, journalFrameOf, type JournalStatus } from "./journal-frames";
import { inSteps, sizeOf } from "./packing";
import { FORMAT_VERSION, migrate } from "./project-format";
import { renameWithRetries } from "./rename-with-retries";

/** The journal is rewritten as one frame once its changes are larger than both this and the project. That bounds a replay. */
const LEAST_BYTES_TO_COMPACT = 16_000_000;
export const HEARTBEAT_MS = 5000;

export interface Work extends Pick<JournalStatus, "name" | "file" | "edited"> {
  project: Project;
}

/** A patch without what only undoing it would need. */
function forwardOnly(patch: Patch): unknown {
  if (patch.kind === "swap") return { kind: "swap", after: patch.after };
  if (patch.kind === "splice") return { ...patch, before: { length: patch.before.length } };
  return { kind: "parts", parts: patch.parts.map(([key, part]) => [key, forwardOnly(part)]) };
}

/**
 * The open project, kept on the local disk: all of it in the first frame, and one change in each frame after. It does
 * not depend on the project's file, which a colleague may replace.
 */
export class Journal {
  readonly path: string;
  /** What the file replays to. Null where the next record must start it afresh. */
  #written: { project: Project; bytesLeft: number } | null = null;
  #flush: "idle" | "running" | "again" = "idle";
  /** Settles once no flush has the file open. */
  #flushed = Promise.resolve();
  #heartbeat: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.path = path;
  }

  /**
   * Once this resolves, the work survives a crash of the process. The flush that protects it from a power cut follows in
   * the background. Calls must not overlap.
   */
  async record({ project, ...about }: Work, afresh: boolean): Promise<void> {
    const status = { ...about, version: FORMAT_VERSION, when: new Date().toISOString() };
    const written = afresh ? null : this.#written;
    this.#written = null;
    try {
      const patch = written && difference(written.project, project);
      const frame = written && journalFrameOf(status, patch && forwardOnly(patch));
      const bytesLeft =
        frame && sizeOf(frame) <= written.bytesLeft && this.#append(frame)
          ? written.bytesLeft - sizeOf(frame)
          : Math.max(LEAST_BYTES_TO_COMPACT, await this.#startWith(status, project));
      this.#written = { project, bytesLeft };
    } catch (error) {
      throw explainFileFault(error, this.path, "written");
    }
    if (this.#flush === "idle") this.#flushed = this.#flushInBackground();
    else this.#flush = "again";
    // A fresh time on the file tells other windows that it is in use, where a process id may have been reused.
    this.#heartbeat ??= setInterval(
      () => utimes(this.path, new Date(), new Date()).catch(() => {}),
      HEARTBEAT_MS,
    ).unref();
  }

  remove(): void {
    clearInterval(this.#heartbeat);
    this.#heartbeat = undefined;
    this.#written = null;
    rmSync(this.path, { force: true });
  }

  /** False where the file has gone. */
  #append(frame: Uint8Array[]): boolean {
    try {
      write(this.path, constants.O_WRONLY | constants.O_APPEND, frame, false);
      return true;
    } catch (error) {
      if (faultCode(error) === "ENOENT") return false;
      throw error;
    }
  }

  async #startWith(status: JournalStatus, project: Project): Promise<number> {
    const frame = journalFrameOf(status, project);
    const temporary = `${this.path}.tmp`;
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    try {
      // Unsaved work must be on the disk before the only other copy of it is replaced.
      write(temporary, "w", frame, status.edited);
      // Windows replaces no file that is open, and a flush of a large one outlasts any retries.
      await this.#flushed;
      await renameWithRetries(temporary, this.path);
    } finally {
      rmSync(temporary, { force: true });
    }
    return sizeOf(frame);
  }

  async #flushInBackground(): Promise<void> {
    this.#flush = "again";
    while (this.#flush === "again") {
      this.#flush = "running";
      await open(this.path, "r+")
        .then((file) => file.datasync().finally(() => file.close()))
        .catch(() => {});
    }
    this.#flush = "idle";
  }
}

function write(path: string, flags: string | number, frame: Uint8Array[], flush: boolean): void {
  const descriptor = openSync(path, flags, 0o600);
  try {
    for (const step of inSteps(frame)) writeFileSync(descriptor, step);
    if (flush) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The work as of the last sound frame, and whether that was the last whole one. Null where not even the first is. */
export function replayJournal(path: string): (Work & { complete: boolean }) | null {
  let latest: JournalStatus | null = null;
  let content: unknown;
  let complete = true;
  for (const frame of framesIn(path)) {
    const read = frame.read();
    complete = read !== undefined;
    if (!complete) break;
    if (latest === null) content = read;
    else if (read !== null) content = applyPatch(content, read as Patch, "after");
    latest = frame.status;
  }
  if (!latest) return null;
  const { name, file, edited, version } = latest;
  return { name, file, edited, complete, project: migrate(content, version) as Project };
}
