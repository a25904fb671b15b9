import { useEffect, useRef, useState } from "react";
import { attempt } from "../shell/ask";
import { useApp } from "../shell/state";

/** A pause this long ends a run of typing or dragging, which then becomes one undo step. */
const PAUSE_MS = 700;

export interface Draft<Value> {
  value: Value;
  /** Shows a value at once, and sends it after a pause. */
  preview: (value: Value) => void;
  /** Shows a value and sends it. */
  set: (value: Value) => void;
  /** Sends what is waiting. */
  flush: () => void;
}

/** A setting of the project that shows each change before the workspace has answered. */
export function useDraft<Value>(saved: Value, stale: boolean, send: (value: Value) => Promise<unknown>): Draft<Value> {
  const revision = useApp((state) => state.summary?.revision);
  const [draft, setDraft] = useState<{ value: Value; sentAt?: number }>();
  const waiting = useRef<{ timer: number; send: () => void }>(undefined);
  useEffect(() => () => waiting.current?.send(), []);

  function preview(value: Value): void {
    const shown = { value };
    const settle = (next: typeof draft): void => setDraft((now) => (now === shown ? next : now));
    const sendNow = (): void => {
      clearTimeout(waiting.current?.timer);
      waiting.current = undefined;
      attempt(send(value).finally(() => settle({ value, sentAt: useApp.getState().summary?.revision })));
    };
    clearTimeout(waiting.current?.timer);
    waiting.current = { timer: window.setTimeout(sendNow, PAUSE_MS), send: sendNow };
    setDraft(shown);
  }

  const flush = (): void => waiting.current?.send();
  const showing = draft && (draft.sentAt === undefined || (stale && draft.sentAt === revision));
  return {
    value: showing ? draft.value : saved,
    preview,
    flush,
    set(value) {
      preview(value);
      flush();
    },
  };
}
