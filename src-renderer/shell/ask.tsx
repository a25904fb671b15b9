import { Cancelled, Refusal, type Revisions } from "../../src-main/contract/problem";
import type { Answer, Params, RequestName } from "../../src-main/contract/requests";
import { host } from "../host/connect";
import { openDialog } from "./dialogs";
import { reportError } from "./report-error";
import { RevisionsDialog } from "./RevisionsDialog";
import { acceptSummary, useApp } from "./state";

const SLOW_MS = 300;

async function noticedIfSlow<Result>(reply: Promise<Result>): Promise<Result> {
  const count = (by: number): void => useApp.setState(({ slowRequests }) => ({ slowRequests: slowRequests + by }));
  let slow = false;
  const timer = setTimeout(() => {
    slow = true;
    count(1);
  }, SLOW_MS);
  try {
    return await reply;
  } finally {
    clearTimeout(timer);
    if (slow) count(-1);
  }
}

/** Shows what a request would revise, and has it carried out if the user agrees. */
async function confirmed(revisions: Revisions): Promise<unknown> {
  const reason = await openDialog<string>((close) => <RevisionsDialog revisions={revisions} close={close} />);
  if (reason === undefined) throw new Cancelled();
  return ask("project.confirm", { reason });
}

/** Sends a request. It throws a `Refusal` or `Cancelled`, for a caller that shows the reason in its own place. */
export async function ask<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Answer<Name>> {
  const reply = await noticedIfSlow(host.request(name, params));
  switch (reply.outcome) {
    case "done":
      if (reply.summary) acceptSummary(reply.summary);
      return reply.answer as Answer<Name>;
    case "refused":
      if (reply.revisions) return (await confirmed(reply.revisions)) as Answer<Name>;
      throw new Refusal(reply.problems);
    case "cancelled":
      throw new Cancelled();
    case "failed":
      throw Object.assign(new Error(reply.message), { stack: `${name}: ${reply.details}` });
  }
}

/** For an event handler: starts some work, and tells the user if it is refused or fails. */
export function attempt(work: Promise<unknown> | (() => unknown)): void {
  (async () => (typeof work === "function" ? work() : work))().catch(reportError);
}
