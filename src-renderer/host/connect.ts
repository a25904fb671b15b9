import type { Host } from "../../src-main/contract/transport";
import { browserHost } from "./browser";

/** In characters: a long stack, but not a message that quotes a whole file. */
const MOST_LOGGED = 20_000;

/** Electron's preload script supplies `window.weighbridge`. Without it, the page is in a browser. */
export const host: Host = (window as { weighbridge?: Host }).weighbridge ?? browserHost();

/** Sends an error of the page's own to the local log. */
export function logPageError(error: unknown): void {
  const details = (error instanceof Error && error.stack) || String(error);
  void host.request("files.logError", { details: details.slice(0, MOST_LOGGED) });
}
