interface Waiting {
  answer: Promise<unknown>;
  /** One for each caller. The question is not asked if all have been aborted by its turn. */
  signals: AbortSignal[];
}

/**
 * Asks the questions of panels and previews one at a time. The workspace answers in order, so an edit then waits behind
 * one of them at most. Callers that have the same question share its answer.
 */
export class QuestionQueue {
  readonly #waiting = new Map<string, Waiting>();
  #latest: Promise<unknown> = Promise.resolve();

  /** Questions with the same `key` must have the same answer. An aborted caller may get undefined. */
  add<Answer>(key: string, signal: AbortSignal, ask: () => Promise<Answer>): Promise<Answer | undefined> {
    const waiting = this.#waiting.get(key) ?? this.#append(key, ask);
    waiting.signals.push(signal);
    return waiting.answer as Promise<Answer | undefined>;
  }

  #append(key: string, ask: () => Promise<unknown>): Waiting {
    const signals: AbortSignal[] = [];
    const answer = this.#latest.then(async () => {
      try {
        return signals.every(({ aborted }) => aborted) ? undefined : await ask();
      } finally {
        this.#waiting.delete(key);
      }
    });
    const waiting = { answer, signals };
    this.#waiting.set(key, waiting);
    this.#latest = Promise.allSettled([answer]);
    return waiting;
  }
}
