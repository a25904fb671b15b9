import type { Answer, Params, RequestName } from "../../src-main/contract/requests";
import type { Reply } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { QuestionQueue } from "./question-queue";
import { useApp } from "./state";

/** A wait shorter than this passes unnoticed, and "Working…" would only flicker. */
const SLOW_MS = 300;

const countSlow = (by: number): void => useApp.setState(({ slowRequests }) => ({ slowRequests: slowRequests + by }));

/** The page's requests that are on their way to the workspace. Most code sends them with `ask`. */
class Connection {
  readonly questions = new QuestionQueue();
  #latest: Promise<unknown> = Promise.resolve();

  async send<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Reply<Answer<Name>>> {
    let slow = false;
    const timer = setTimeout(() => {
      slow = true;
      countSlow(1);
    }, SLOW_MS);
    const reply = host.request(name, params);
    this.#latest = Promise.allSettled([reply]);
    try {
      return (await reply) as Reply<Answer<Name>>;
    } finally {
      clearTimeout(timer);
      if (slow) countSlow(-1);
    }
  }

  /** Resolves once every request sent so far has its reply. Replies come in order. */
  async answered(): Promise<void> {
    await this.#latest;
  }
}

export const connection = new Connection();
