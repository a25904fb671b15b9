import { randomUUID } from "node:crypto";
import { Worker } from "node:worker_threads";
import { Refusal } from "../../src-main/contract/problem";
import type { ProjectSummary } from "../../src-main/contract/summary";
import type { AppEvent, ChosenFile, Reply } from "../../src-main/contract/transport";
import { detailsOf, logError } from "../../src-main/storage/log";
import type { GrantedFile } from "../../src-main/workspace/workspace";
import type { Call, FromWorker, ToWorker, WorkerSetup } from "./messages";

/** Room for the text of a classification at the limits. Numbers are in typed arrays, which do not count towards it. */
const HEAP_MB = 4096;
/** One try with the unsaved work, and one without it. */
const MOST_FAILED_STARTS = 2;

/** The workspace as both hosts see it: in a thread of its own, which is started again if it dies. */
export class WorkspaceThread {
  readonly dataFolder: string;
  readonly #script: string;
  readonly #listeners = new Set<(event: AppEvent) => void>();
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  readonly #cancelled = new Int32Array(new SharedArrayBuffer(4));
  #worker: Worker | null = null;
  #run = randomUUID();
  #calls = 0;
  #failedStarts = 0;
  #progressLabel: string | null = null;

  constructor(dataFolder: string, script: string) {
    this.dataFolder = dataFolder;
    this.#script = script;
    this.#start();
  }

  async request(name: unknown, params: unknown): Promise<Reply> {
    const reply = await this.#call({ kind: "request", name, params });
    if (reply.outcome === "failed") logError(this.dataFolder, `request ${String(name)}`, reply.details);
    return reply;
  }

  /** Makes a handle for a file that the user has chosen. */
  async grant(path: string, access: GrantedFile["access"]): Promise<ChosenFile> {
    const reply = await this.#call({ kind: "grant", path, access });
    if (reply.outcome !== "done") throw new Refusal("The file could not be taken. Choose it again.");
    return reply.answer as ChosenFile;
  }

  async summary(): Promise<ProjectSummary | null> {
    const reply = await this.request("project.summary", {});
    return reply.outcome === "done" ? (reply.answer as ProjectSummary) : null;
  }

  listen(listener: (event: AppEvent) => void): void {
    this.#listeners.add(listener);
  }

  cancel(): void {
    if (this.#waiting.size > 0) Atomics.store(this.#cancelled, 0, 1);
  }

  async stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = null;
    await worker?.terminate();
  }

  #call(call: Call): Promise<Reply> {
    const worker = this.#worker ?? this.#start();
    if (this.#waiting.size === 0) Atomics.store(this.#cancelled, 0, 0);
    const id = this.#calls++;
    return new Promise((resolve) => {
      worker.postMessage({ ...call, id } satisfies ToWorker);
      this.#waiting.set(id, resolve);
    });
  }

  #emit(event: AppEvent): void {
    if (event.type === "progress") this.#progressLabel = event.fraction === null ? null : event.label;
    for (const listener of this.#listeners) listener(event);
  }

  #start(): Worker {
    const workerData: WorkerSetup = { dataFolder: this.dataFolder, run: this.#run, cancelFlag: this.#cancelled.buffer };
    const worker = new Worker(this.#script, { workerData, resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
    let answered = false;
    let cause = "The worker thread ended.";
    worker.on("message", (message: FromWorker) => {
      if (message.kind === "event") return this.#emit(message.event);
      answered = true;
      this.#waiting.get(message.id)?.(message.reply);
      this.#waiting.delete(message.id);
    });
    worker.on("error", (error) => (cause = detailsOf(error)));
    worker.on("exit", () => {
      if (this.#worker === worker) void this.#replaceDead(answered, cause);
    });
    this.#worker = worker;
    return worker;
  }

  async #replaceDead(hadAnswered: boolean, details: string): Promise<void> {
    logError(this.dataFolder, "worker", details);
    this.#worker = null;
    const message = "The calculation stopped unexpectedly, and the last action was not finished.";
    for (const answer of this.#waiting.values()) answer({ outcome: "failed", message, details });
    this.#waiting.clear();
    if (this.#progressLabel !== null) this.#emit({ type: "progress", label: this.#progressLabel, fraction: null });

    this.#failedStarts = hadAnswered ? 0 : this.#failedStarts + 1;
    if (this.#failedStarts >= MOST_FAILED_STARTS) return;
    // If restoring the unsaved work is what killed it, the journal is left for the start screen to offer.
    if (!hadAnswered) this.#run = randomUUID();
    const summary = await this.summary();
    if (!summary) return;
    this.#emit({ type: "changed", summary });
    if (summary.session !== null)
      this.#emit({ type: "notice", message: "The calculation was restarted after a fault. Your work is restored." });
  }
}
