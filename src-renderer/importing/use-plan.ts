import { useEffect, useRef, useState } from "react";
import type { ImportItem } from "../../src-main/contract/importing";
import type { ImportPlan } from "../../src-main/contract/importing-plan";
import { Cancelled } from "../../src-main/contract/problem";
import { host } from "../host/connect";
import { ask } from "../shell/ask";
import { reportError } from "../shell/report-error";
import { useApp } from "../shell/state";

/** Lets a burst of changes, as in typing, end in one reading. */
const DELAY_MS = 40;

export interface Planning {
  /** The latest plan, which stays while a newer one is on its way. */
  plan: ImportPlan | undefined;
  busy: boolean;
  /** Whether the latest reading was cancelled or failed. `resume` takes it up again. */
  stopped: boolean;
  resume: () => void;
  /** Waits for the work in hand, and says whether it ended in a plan that can be applied. */
  settled: () => Promise<boolean>;
}

/** Shows the start of the files at once, and then reads long ones to the end. A change cancels that reading. */
export function usePlan(items: ImportItem[]): Planning {
  const session = useApp((state) => state.summary?.session);
  const [attempts, setAttempts] = useState(0);
  const [plan, setPlan] = useState<ImportPlan>();
  const [finished, setFinished] = useState<string>();
  const [stopped, setStopped] = useState<string>();
  const work = useRef(Promise.resolve(false));
  const key = JSON.stringify([items, session, attempts]);

  useEffect(() => {
    let wanted = true;
    let reading = false;
    async function fetchPlan(earlier: Promise<unknown>): Promise<boolean> {
      await Promise.all([earlier, new Promise((resolve) => setTimeout(resolve, DELAY_MS))]);
      for (const whole of [false, true]) {
        if (!wanted) break;
        reading = whole;
        const answer = await ask("import.plan", { items, whole });
        if (wanted) setPlan(answer);
        if (answer.whole || !answer.ready) return wanted && answer.ready;
      }
      return false;
    }
    work.current = fetchPlan(work.current)
      .catch((error: unknown) => {
        if (!(error instanceof Cancelled)) reportError(error);
        setStopped(key);
        return false;
      })
      .finally(() => {
        reading = false;
        if (wanted) setFinished(key);
      });
    return () => {
      wanted = false;
      if (reading) host.cancel();
    };
  }, [items, key]);

  return {
    plan,
    busy: finished !== key,
    stopped: stopped === key,
    resume: () => setAttempts(attempts + 1),
    settled: () => work.current,
  };
}
