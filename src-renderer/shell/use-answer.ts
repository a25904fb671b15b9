import { useEffect, useRef, useState } from "react";
import { type Problem, Refusal } from "../../src-main/contract/problem";
import type { Answer, Params, RequestName } from "../../src-main/contract/requests";
import { ask } from "./ask";
import { connection } from "./connection";
import { reportError } from "./report-error";
import { type AppState, useApp } from "./state";

export interface Answered<Value> {
  /** The latest answer, which stays while a newer one is on its way. Undefined at first and after a refusal. */
  answer?: Value;
  problems?: Problem[];
  /** The question and the revision of the project that were answered. */
  key?: string;
}

/** The workspace answers in order, so this wait lets the grid's rows go first after a change. */
const DEFAULT_DELAY_MS = 40;
/** Longer than the gap between two keys, for an answer that is costly to find or to draw. */
export const AFTER_TYPING_MS = 150;

const keyOf = (name: string, question: string, { summary }: AppState): string =>
  `${name} ${summary?.revision} ${question}`;

/**
 * Asks, and asks again whenever the parameters or the project change. Null parameters ask nothing. A change of the
 * project draws the component again only when the new answer has come, so it adds nothing to the frame of an edit.
 */
export function useAnswer<Name extends RequestName>(
  name: Name,
  params: Params<Name> | null,
  delay = DEFAULT_DELAY_MS,
): Answered<Answer<Name>> {
  const question = params === null ? null : JSON.stringify(params);
  const [latest, setLatest] = useState<Answered<Answer<Name>>>({});
  const hasAsked = useRef(false);

  useEffect(() => {
    if (question === null) return undefined;
    const send = (): Promise<Answer<Name>> => ask(name, JSON.parse(question) as Params<Name>);

    async function fetchAnswer(signal: AbortSignal): Promise<void> {
      hasAsked.current = true;
      const key = keyOf(name, question!, useApp.getState());
      try {
        const answer = await connection.questions.add(key, signal, send);
        if (!signal.aborted) setLatest({ key, answer });
      } catch (error) {
        if (!(error instanceof Refusal)) reportError(error);
        else if (!signal.aborted) setLatest({ key, problems: error.problems });
      }
    }

    /** Gives the function that cancels it. */
    function schedule(): () => void {
      const outdated = new AbortController();
      const timer = setTimeout(() => void fetchAnswer(outdated.signal), hasAsked.current ? delay : 0);
      return () => {
        outdated.abort();
        clearTimeout(timer);
      };
    }

    let cancel = schedule();
    const unsubscribe = useApp.subscribe(({ summary }, earlier) => {
      if (summary?.revision === earlier.summary?.revision) return;
      cancel();
      cancel = schedule();
    });
    return () => {
      unsubscribe();
      cancel();
    };
  }, [name, question, delay]);

  return question === null ? {} : latest;
}

export type Previewed<Value> = Answered<Value> & {
  /** Whether the answer is out of date. */
  pending: boolean;
};

/** As `useAnswer`, for a component that must also know when its answer is out of date. */
export function usePreview<Name extends RequestName>(
  name: Name,
  params: Params<Name> | null,
  delay?: number,
): Previewed<Answer<Name>> {
  const answered = useAnswer(name, params, delay);
  const key = useApp((state) => (params === null ? undefined : keyOf(name, JSON.stringify(params), state)));
  return { ...answered, pending: answered.key !== key };
}
