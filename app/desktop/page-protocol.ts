import { protocol, session } from "electron";
import { SECURITY_HEADERS } from "../host/content-policy";
import { pageFile } from "../host/page-bundle";

const SCHEME = "weighbridge";
export const PAGE_URL = `${SCHEME}://app/`;

const PERMISSIONS = new Set(["clipboard-read", "clipboard-sanitized-write"]);

/** Must be called before the app is ready. A scheme of our own keeps the page away from `file:` and the disk. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Serves the built page, and leaves it nothing else: no network, and no permission but the clipboard. */
export function servePage(bundle: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await pageFile(bundle, new URL(url).pathname.slice(1)) : null;
    if (!file) return new Response(null, { status: 404 });
    return new Response(new Uint8Array(file.body), { headers: { ...SECURITY_HEADERS, "Content-Type": file.type } });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: /^(https?|wss?|file):/.test(url) }));
  defaultSession.setPermissionRequestHandler((_contents, permission, decide) => decide(PERMISSIONS.has(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => PERMISSIONS.has(permission));
  // Otherwise Electron fetches a dictionary as it starts.
  defaultSession.setSpellCheckerLanguages([]);
}
