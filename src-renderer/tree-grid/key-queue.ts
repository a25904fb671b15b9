import { isDialogOpen } from "../shell/dialogs";

/**
 * A key's meaning depends on what the key before it did, and that may take a request. So keys wait here while work is
 * under way, and a fast typist loses none.
 */
export class KeyQueue {
  #holds = 0;
  #waiting: (() => void)[] = [];

  get isHeld(): boolean {
    return this.#holds > 0;
  }

  add(press: () => void): void {
    this.#waiting.push(press);
  }

  /** After a refusal, what was typed ahead was meant for another cell. */
  clear(): void {
    this.#waiting = [];
  }

  async holdDuring<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#holds++;
    try {
      return await work();
    } catch (error) {
      this.clear();
      throw error;
    } finally {
      this.#holds--;
      if (isDialogOpen()) this.clear();
      while (!this.isHeld && this.#waiting.length > 0) this.#waiting.shift()!();
    }
  }
}
