import { isDialogOpen } from "../shell/dialogs";

// A key's meaning depends on what the key before it did, and that may take a trip to the main process. So keys wait
// here while work is in hand, and a fast typist loses none.

let holds = 0;
let waiting: (() => void)[] = [];

export function keysAreHeld(): boolean {
  return holds > 0;
}

export function queueKey(press: () => void): void {
  waiting.push(press);
}

/** After a refusal, what was typed ahead was meant for another cell. */
export function dropQueuedKeys(): void {
  waiting = [];
}

export async function holdKeys<Result>(work: () => Promise<Result>): Promise<Result> {
  holds++;
  try {
    return await work();
  } catch (error) {
    dropQueuedKeys();
    throw error;
  } finally {
    holds--;
    if (isDialogOpen()) dropQueuedKeys();
    while (!keysAreHeld() && waiting.length > 0) waiting.shift()!();
  }
}
