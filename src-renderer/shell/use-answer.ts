import { useEffect, useRef, useState } from "react";
import { type Problem, Refusal } from "../../src-main/contract/problem";
import type { Answer, Params, RequestName } from "../../src-main/contract/requests";
import { ask } from "./ask";
import { reportError } from "./report-error";
import { useApp } from "./state";

export interface Answered<Value> {
  /** The latest answer, which stays while a newer one is on its way. Undefined at first and after a refusal. */
  answer: Value | undefined;
  problems: Problem[] | undefined;
  /** Whether the answer is out of date. */
  pending: boolean;
}

/** The workspace answers in order, so this wait lets the grid's rows go first after an edit. */
const DEFAULT_DELAY_MS = 40;

/** Asks, and asks again whenever the parameters or the project change. Null parameters ask nothing. */
export function useAnswer<Name extends RequestName>(
  name: Name,
  params: Params<Name> | null,
  delay = DEFAULT_DELAY_MS,
): Answered<Answer<Name>> {
  const revision = useApp((state) => state.summary?.revision);
  const question = params === null ? null : JSON.stringify(params);
  const key = `${name} ${revision} ${question}`;
  const [latest, setLatest] = useState<{ key: string; answer?: Answer<Name>; problems?: Problem[] }>();
  const inFlight = useRef<Promise<void>>(undefined);

  useEffect(() => {
    if (question === null) return undefined;
    let wanted = true;
    async function fetchAnswer(earlier: Promise<void> | undefined): Promise<void> {
      // One at a time, so that a slow answer cannot build up a queue behind it.
      await earlier;
      if (!wanted) return;
      try {
        const answer = await ask(name, JSON.parse(question!) as Params<Name>);
        if (wanted) setLatest({ key, answer });
      } catch (error) {
        if (!(error instanceof Refusal)) reportError(error);
        else if (wanted) setLatest({ key, problems: error.problems });
      }
    }
    const timer = setTimeout(() => (inFlight.current = fetchAnswer(inFlight.current)), inFlight.current ? delay : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [name, question, key, delay]);

  if (question === null) return { answer: undefined, problems: undefined, pending: false };
  return { answer: latest?.answer, problems: latest?.problems, pending: latest?.key !== key };
}
