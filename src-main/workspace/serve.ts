import { z } from "zod";
import { Cancelled, Refusal, WouldRevise } from "../contract/problem";
import type { Handlers } from "../contract/request";
import { type RequestName, requests } from "../contract/requests";
import type { Reply } from "../contract/transport";
import type { Document } from "../project/document";
import { basketHandlers } from "./baskets/handlers";
import { chartsHandlers } from "./charts/handlers";
import { problemHandlers } from "./classification/problem-handlers";
import { reshapingHandlers } from "./classification/reshaping-handlers";
import { structureHandlers } from "./classification/structure-handlers";
import { versionHandlers } from "./classification/version-handlers";
import { exportingHandlers } from "./exporting/handlers";
import { filesHandlers } from "./files/handlers";
import { gridHandlers } from "./grid/handlers";
import { importingHandlers } from "./importing/handlers";
import { indexesHandlers } from "./indexes/handlers";
import { pricesHandlers } from "./indexes/price-handlers";
import { projectHandlers } from "./project-handlers";
import { publishingHandlers } from "./publishing-handlers";
import { reviewHandlers } from "./review/handlers";
import { Summaries } from "./summaries";
import { tableHandlers } from "./table/handlers";
import type { Workspace } from "./workspace";

export type Serve = (name: unknown, params: unknown) => Promise<Reply>;

/** The one way into a workspace. Requests are validated, and answered one at a time in the order they came. */
export function serve(workspace: Workspace): Serve {
  const summaries = new Summaries(workspace);
  const handlers: Handlers<typeof requests> = {
    ...projectHandlers(workspace, summaries),
    "project.confirm": ({ reason }) => confirm(reason.trim()),
    ...gridHandlers(workspace),
    ...filesHandlers(workspace),
    ...importingHandlers(workspace),
    ...exportingHandlers(workspace),
    ...structureHandlers(workspace),
    ...reshapingHandlers(workspace),
    ...versionHandlers(workspace),
    ...problemHandlers(workspace),
    ...reviewHandlers(workspace),
    ...basketHandlers(workspace),
    ...publishingHandlers(workspace),
    ...indexesHandlers(workspace),
    ...pricesHandlers(workspace),
    ...tableHandlers(workspace),
    ...chartsHandlers(workspace),
  };
  let announced = summaries.current();
  /** The last request that was refused for the figures that it would revise. `project.confirm` runs it again. */
  let awaitingConfirmation: { document: Document; run: () => unknown } | null = null;

  async function confirm(reason: string): Promise<unknown> {
    const request = awaitingConfirmation;
    if (request?.document !== workspace.document) throw new Refusal("The project has changed since. Try again.");
    workspace.confirmation = { reason };
    try {
      const result = await request.run();
      awaitingConfirmation = null;
      return result;
    } finally {
      workspace.confirmation = null;
    }
  }

  async function runOrAwaitConfirmation(run: () => unknown): Promise<unknown> {
    try {
      return await run();
    } catch (error) {
      if (error instanceof WouldRevise) awaitingConfirmation = { document: workspace.document, run };
      throw error;
    }
  }

  async function answer(name: unknown, params: unknown): Promise<Reply> {
    if (typeof name !== "string" || !Object.hasOwn(requests, name)) throw new Refusal("There is no such request.");
    const parsed = requests[name as RequestName].params.safeParse(params);
    if (!parsed.success) throw new Refusal(`The request ${name} is malformed. ${z.prettifyError(parsed.error)}`);
    const before = workspace.open?.store.project;
    const result = await runOrAwaitConfirmation(() =>
      (handlers[name as RequestName] as (params: unknown) => unknown)(parsed.data),
    );
    if (workspace.open?.store.project !== before) for (const listener of workspace.changeListeners) await listener();
    const summary = summaries.current();
    if (summary === announced) return { outcome: "done", answer: result };
    announced = summary;
    workspace.surroundings.emit({ type: "changed", summary });
    return { outcome: "done", answer: result, summary };
  }

  let queue: Promise<unknown> = Promise.resolve();
  return (name, params) => {
    const reply = queue.then(() => answer(name, params)).catch(replyToError);
    queue = reply;
    return reply;
  };
}

function replyToError(error: unknown): Reply {
  if (error instanceof WouldRevise) return { outcome: "refused", problems: error.problems, revisions: error.revisions };
  if (error instanceof Refusal) return { outcome: "refused", problems: error.problems };
  if (error instanceof Cancelled) return { outcome: "cancelled" };
  const fault = error instanceof Error ? error : new Error(String(error));
  return { outcome: "failed", message: fault.message, details: fault.stack ?? fault.message };
}
