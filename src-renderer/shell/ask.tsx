import { Cancelled, Refusal, type Revisions } from "../../src-main/contract/problem";
import type { Answer, Params, RequestName } from "../../src-main/contract/requests";
import type { Reply } from "../../src-main/contract/transport";
import { connection } from "./connection";
import { openDialog } from "./dialogs";
import { reportError } from "./report-error";
import { RevisionsDialog } from "./RevisionsDialog";
import { acceptSummary } from "./state";

/** Shows what a request would revise, and has it carried out if the user agrees. */
async function confirmed(revisions: Revisions): Promise<unknown> {
  const reason = await openDialog<string>((close) => <RevisionsDialog revisions={revisions} close={close} />);
  if (reason === undefined) throw new Cancelled();
  return ask("project.confirm", { reason });
}

/** Takes in the summary that a reply brings, and gives its answer or throws as `ask` does. */
export async function answerIn<Name extends RequestName>(
  name: Name,
  reply: Reply<Answer<Name>>,
): Promise<Answer<Name>> {
  switch (reply.outcome) {
    case "done":
      if (reply.summary) acceptSummary(reply.summary);
      return reply.answer;
    case "refused":
      if (reply.revisions) return (await confirmed(reply.revisions)) as Answer<Name>;
      throw new Refusal(reply.problems);
    case "cancelled":
      throw new Cancelled();
    case "failed":
      throw Object.assign(new Error(reply.message), { stack: `${name}: ${reply.details}` });
  }
}

/** Sends a request. It throws a `Refusal` or `Cancelled`, for a caller that shows the reason in its own place. */
export async function ask<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Answer<Name>> {
  return answerIn(name, await connection.send(name, params));
}

/** For an event handler: starts some work, and tells the user if it is refused or fails. */
export function attempt(work: Promise<unknown> | (() => unknown)): void {
  (async () => (typeof work === "function" ? work() : work))().catch(reportError);
}
