import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
};

/**
 * A file of the built page, by its path in a URL. Each step of the path is looked for in a listing of its folder, so no
 * spelling of one leads out of the bundle.
 */
export async function pageFile(bundle: string, urlPath: string): Promise<{ type: string; body: Buffer } | null> {
  const wanted = urlPath || "index.html";
  const type = CONTENT_TYPES[extname(wanted)];
  if (!type) return null;
  try {
    let path = bundle;
    for (const step of wanted.split("/")) {
      if (!readdirSync(path).includes(step)) return null;
      path = join(path, step);
    }
    return { type, body: await readFile(path) };
  } catch {
    return null;
  }
}
