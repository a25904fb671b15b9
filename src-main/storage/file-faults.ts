import { basename } from "node:path";
import { Refusal } from "../contract/problem";

const NO_ROOM = "The disk is full. Free some space, or choose another place.";
const IN_USE = "Another program has it locked. Close it there and try again.";
const UNREACHABLE = "Its drive is not answering. Check the connection and try again.";

const ON_READ_OR_WRITE: Record<string, string> = {
  EBUSY: IN_USE,
  ETXTBSY: IN_USE,
  EISDIR: "It is a folder.",
  ENOTDIR: "Its folder does not exist.",
  ENAMETOOLONG: "Its name is too long.",
  EIO: UNREACHABLE,
  ESTALE: UNREACHABLE,
  ETIMEDOUT: UNREACHABLE,
};

const CAUSES: Record<"read" | "written", Record<string, string>> = {
  read: {
    ...ON_READ_OR_WRITE,
    ENOENT: "It has been moved, renamed or deleted, or its drive is not connected.",
    EACCES: "You have no permission to read it.",
    EPERM: "You have no permission to read it.",
  },
  written: {
    ...ON_READ_OR_WRITE,
    ENOENT: "Its folder does not exist, or its drive is not connected.",
    ENOSPC: NO_ROOM,
    EDQUOT: NO_ROOM,
    EFBIG: "It is larger than this disk allows. Choose another place.",
    EROFS: "The folder is read-only. Choose another place.",
    EACCES: "The file or its folder is read-only. Choose another name or place.",
    // Windows gives the one code for both causes.
    EPERM: "It is read-only, or another program has it locked. Close it there, or choose another name.",
  },
};

export const faultCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/** Puts an error of the file system in the analyst's words. Any other error is given back as it is. */
export function explainFileFault(error: unknown, path: string, action: "read" | "written"): unknown {
  if (!(error instanceof Error) || !("syscall" in error)) return error;
  const cause = CAUSES[action][faultCode(error) ?? ""] ?? `The system reports ${faultCode(error)}.`;
  return new Refusal({ file: basename(path), message: `The file could not be ${action}. ${cause}` });
}
