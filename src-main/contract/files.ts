import { z } from "zod";
import { decimalMark, fileHandle, noParams } from "./ids";
import type { DecimalMark } from "./number-format";
import { answering } from "./request";

export interface RecentProject {
  id: string;
  name: string;
  folder: string;
}

/** Unsaved work that a run of the app left behind. */
export interface RecoverableWork {
  id: string;
  name: string;
  /** The time of the last change. */
  when: string;
  /** Null for a project that was never saved. */
  path: string | null;
}

export interface FilesOverview {
  recoverable: RecoverableWork[];
  user: string;
  recent: RecentProject[];
  /** Where the open project is saved, if it is. */
  path: string | null;
  log: string;
}

/** Anything but "saved" is a question for the user, and nothing has been written. */
export type SaveOutcome = "saved" | "needs-destination" | "changed-on-disk";

/** A request that would drop unsaved work is refused unless it says that the user agreed to that. */
const leaving = z.strictObject({ discard: z.boolean().default(false) });
const id = z.string().max(100);

export const filesRequests = {
  "files.overview": answering<FilesOverview>().to(noParams),
  "files.new": answering().to(leaving),
  "files.open": answering().to(leaving.extend({ file: fileHandle })),
  "files.openRecent": answering().to(leaving.extend({ id })),
  "files.openSample": answering().to(leaving.extend({ name: z.enum(["prices", "portfolio"]) })),
  "files.recover": answering().to(leaving.extend({ id })),
  "files.discardRecovery": answering().to(z.strictObject({ id })),
  "files.close": answering().to(leaving),
  "files.save": answering<SaveOutcome>().to(
    z.strictObject({ file: fileHandle.optional(), overwrite: z.boolean().default(false) }),
  ),
  "files.clearRecent": answering().to(noParams),
  "files.setUser": answering().to(z.strictObject({ name: z.string().trim().min(1).max(100) })),
  /** The mark that the user chose, or null to follow the system. */
  "files.decimalMark": answering<DecimalMark | null>().to(noParams),
  "files.setDecimalMark": answering().to(z.strictObject({ mark: decimalMark.nullable() })),
  "files.logError": answering().to(z.strictObject({ details: z.string().max(20_000) })),
};
