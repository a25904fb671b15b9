// Nothing here may import a package: it is loaded before any is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { electronBinary, hasDisplay } from "../host/electron-binary.mjs";

const DOWNLOAD_MINUTES = 5;

/**
 * Runs the installer of the `electron` package in `folder`, unless it has failed before under this version of Node. The
 * note of a failure lies in the package, so a new version of Electron is tried afresh too.
 * @param {string} folder
 * @param {boolean} insist Tries in spite of such a failure.
 */
export function downloadOnce(folder, insist) {
  const [installer, failure] = [join(folder, "install.js"), join(folder, "download-failed.txt")];
  const advice = `To try again, run: node "${installer}"`;
  if (!insist && existsSync(failure) && readFileSync(failure, "utf8") === process.version) {
    console.error(`Electron could not be downloaded earlier. ${advice}`);
    return;
  }
  console.error(`Downloading Electron, for up to ${DOWNLOAD_MINUTES} minutes…`);
  const { status, error } = spawnSync(process.execPath, [installer], {
    stdio: ["ignore", 2, 2],
    timeout: DOWNLOAD_MINUTES * 60_000,
  });
  if (status === 0) return;
  writeFileSync(failure, process.version);
  console.error(`Electron could not be downloaded${error ? ` (${error.message})` : ""}. ${advice}`);
}

/** Downloads Electron's binary where it could be used. Failing is no fault: the browser host does without it. */
export function fetchElectron() {
  if (electronBinary() || !hasDisplay()) return;
  const folder = fileURLToPath(new URL("../../node_modules/electron", import.meta.url));
  downloadOnce(folder, process.env.WEIGHBRIDGE_HOST === "desktop");
}
