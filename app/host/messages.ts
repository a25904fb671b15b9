import type { AppEvent, Reply } from "../../src-main/contract/transport";
import type { GrantedFile } from "../../src-main/workspace/workspace";

export interface WorkerSetup {
  dataFolder: string;
  run: string;
  /** One Int32, set to 1 to cancel. It is shared memory because a busy worker reads no messages. */
  cancelFlag: SharedArrayBuffer;
}

export type Call =
  | { kind: "request"; name: unknown; params: unknown }
  | { kind: "grant"; path: string; access: GrantedFile["access"] };

export type ToWorker = Call & { id: number };

export type FromWorker = { kind: "reply"; id: number; reply: Reply } | { kind: "event"; event: AppEvent };
