import { realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { queryOf, temporaryFolder } from "../documents";
import { runBrowserHost } from "./run-browser-host";

/** These tests run what `npm run build` made. */
export const dist = fileURLToPath(new URL("../../dist", import.meta.url));

export const realFolder = () => realpathSync(temporaryFolder());

/** The browser host, started in `folder`, which is also its home and holds its data. */
export async function hostIn(folder, options = {}) {
  const env = { PATH: process.env.PATH, HOME: folder, USERPROFILE: folder, WEIGHBRIDGE_DATA: join(folder, "data") };
  const host = await runBrowserHost({ command: [process.execPath, join(dist, "cli.js")], folder, env, ...options });
  onTestFinished(() => host.kill());
  return host;
}

export const classification = queryOf({ name: "classification", weightSet: null });

/** The parameters of `grid.edit` that type a weight. */
export const weightEdit = (node, weight) => ({
  query: classification,
  nodes: [node],
  column: "weight",
  text: String(weight),
});
