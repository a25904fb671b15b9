import type { Reply } from "../../src-main/contract/transport";
import { post } from "./post";

interface Batch {
  requests: { name: string; params: unknown }[];
  reply: Promise<Reply>;
}

/**
 * Posts requests to the browser host. Those made at one moment share a post, which saves a round trip. Posts go one at
 * a time, because on separate connections a save could overtake the edit before it.
 */
export class RequestBatches {
  #gathering: Batch | null = null;
  #latest: Promise<unknown> = Promise.resolve();

  async send(name: string, params: unknown): Promise<Reply> {
    const batch = (this.#gathering ??= this.#nextBatch());
    const index = batch.requests.push({ name, params }) - 1;
    const reply = await batch.reply;
    return reply.outcome === "done" ? (reply.answer as Reply[])[index] : reply;
  }

  #nextBatch(): Batch {
    const requests: Batch["requests"] = [];
    queueMicrotask(() => (this.#gathering = null));
    const reply = this.#latest.then(() => post("requests", requests));
    this.#latest = reply;
    return { requests, reply };
  }
}
