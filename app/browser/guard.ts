import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** Why a request is not from our own page, or null if it is. The token is the first step of every path. */
export function reasonToRefuse(request: IncomingMessage, host: string, token: string): string | null {
  // Another Host means that some site's name has been pointed at this machine.
  if (request.headers.host !== host) return "This host answers only to its own address.";
  const { origin } = request.headers;
  if (origin !== undefined && origin !== `http://${host}`) return "This host answers only its own page.";
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(request.url ?? "").subarray(0, expected.length);
  if (given.length !== expected.length || !timingSafeEqual(given, expected))
    return "Open the whole address that Weighbridge printed when it started. It is different each time.";
  return null;
}
