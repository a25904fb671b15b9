import { createReadStream, createWriteStream, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { checkLimit } from "../../src-main/contract/limits";
import { Refusal } from "../../src-main/contract/problem";
import type { ChosenFile } from "../../src-main/contract/transport";
import { isRunning, transfersFolder } from "../../src-main/storage/data-folder";
import { explainFileFault } from "../../src-main/storage/file-faults";
import type { WorkspaceThread } from "../host/workspace-thread";

/** In characters of up to three bytes, which fits the 255 bytes that file systems allow. */
const MOST_NAME_LENGTH = 80;

/** A name that is one step of a path on every system. The end is kept, for the sake of the extension. */
function safeName(name: string): string {
  const plain = name.replaceAll(/[\p{Cc}\p{Cs}\\/:*?"<>|]/gu, "_");
  const short = Array.from(plain).slice(-MOST_NAME_LENGTH).join("");
  return /^[. ]*$/.test(short) ? "file" : short;
}

/** Imports arrive as uploads and exports leave as downloads, through a folder that lasts as long as the host. */
export class Transfers {
  readonly #thread: WorkspaceThread;
  readonly #folder: string;
  readonly #downloads = new Map<string, { path: string; name: string }>();

  constructor(thread: WorkspaceThread) {
    this.#thread = thread;
    const all = transfersFolder(thread.dataFolder);
    this.#folder = join(all, String(process.pid));
    for (const pid of existsSync(all) ? readdirSync(all) : [])
      if (!isRunning(Number(pid))) rmSync(join(all, pid), { recursive: true, force: true });
  }

  async receive(name: string, request: IncomingMessage): Promise<ChosenFile> {
    // Node reads no more of a body than its stated length.
    const length = request.headers["content-length"];
    if (length === undefined) throw new Refusal("An upload must state its length.");
    checkLimit("fileBytes", Number(length), name);
    const path = this.#newPath(name);
    await pipeline(request, createWriteStream(path)).catch((error: unknown) => {
      rmSync(dirname(path), { recursive: true, force: true });
      throw request.complete || "syscall" in (error as Error)
        ? explainFileFault(error, path, "written")
        : new Refusal({ file: name, message: "The upload was cut short." });
    });
    return this.#thread.grant(path, "read");
  }

  async destination(name: string): Promise<ChosenFile> {
    const path = this.#newPath(name);
    const file = await this.#thread.grant(path, "write");
    this.#downloads.set(file.handle, { path, name: file.name });
    return file;
  }

  async send(handle: string, response: ServerResponse): Promise<void> {
    const file = this.#downloads.get(handle);
    if (!file || !existsSync(file.path)) throw new Refusal("That export is no longer available. Export it again.");
    response.writeHead(200, {
      "Content-Type": "application/octet-stream",
      "Content-Disposition": `attachment; filename*=UTF-8''${encodeURIComponent(file.name).replaceAll("'", "%27")}`,
    });
    // The user may cancel the download in the browser.
    await pipeline(createReadStream(file.path), response).catch(() => {});
  }

  clear(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #newPath(name: string): string {
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      return join(mkdtempSync(join(this.#folder, "file-")), safeName(name));
    } catch (error) {
      throw explainFileFault(error, name, "written");
    }
  }
}
