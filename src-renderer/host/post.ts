import { Cancelled, Refusal } from "../../src-main/contract/problem";
import type { Reply } from "../../src-main/contract/transport";

const STOPPED =
  "Weighbridge is no longer running behind this tab. Start it again: it will offer any unsaved work back.";

/** Calls the browser host. Paths are relative to the page's own, which carries the token. */
export async function post(path: string, body: Blob | object, signal?: AbortSignal): Promise<Reply> {
  try {
    const response = await fetch(path, {
      method: "POST",
      signal,
      body: body instanceof Blob ? body : JSON.stringify(body),
    });
    return (await response.json()) as Reply;
  } catch {
    if (signal?.aborted) throw new Cancelled();
    const unreadable = body instanceof File && `${body.name} could not be read. If it is a folder, choose its files.`;
    return { outcome: "refused", problems: [{ message: unreadable || STOPPED }] };
  }
}

export async function answerTo<Answer>(path: string, body: Blob | object, signal?: AbortSignal): Promise<Answer> {
  const reply = await post(path, body, signal);
  if (reply.outcome === "done") return reply.answer as Answer;
  throw reply.outcome === "refused" ? new Refusal(reply.problems) : new Error(JSON.stringify(reply));
}
