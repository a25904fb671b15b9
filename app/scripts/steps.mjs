// The steps that `npm start`, `npm test` and `npm run dist` share. Nothing here may import a package: none is installed yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs a program in the project's folder, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} parameters
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function succeeds(program, parameters, options) {
  return spawnSync(program, parameters, { cwd: root, stdio: "inherit", ...options }).status === 0;
}

/**
 * Runs the npm that started this script, and ends the script if it fails.
 * @param {string[]} parameters
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function npm(parameters, options) {
  const script = process.env.npm_execpath;
  const done = script
    ? succeeds(process.execPath, [script, ...parameters], options)
    : succeeds("npm", parameters, { shell: process.platform === "win32", ...options });
  if (!done) process.exit(1);
}

/** @param {string} path */
const readJson = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : null);

/** Installs the locked packages, unless they are there already. */
export function installPackages() {
  const locked = readJson("package-lock.json").packages;
  const current = Object.keys(readJson("package.json").devDependencies).every(
    (name) => readJson(`node_modules/${name}/package.json`)?.version === locked[`node_modules/${name}`]?.version,
  );
  if (current) return;
  console.error("Installing packages…");
  // No package needs its scripts, and ours would come back here. A global install passes its own settings down.
  const settings = [
    "--include=dev",
    "--ignore-scripts",
    "--global=false",
    "--no-audit",
    "--no-fund",
    "--loglevel=error",
  ];
  const command = existsSync(join(root, "node_modules")) ? "install" : "ci";
  npm([command, "--prefix", root, "--dry-run=false", ...settings], { stdio: ["ignore", 2, 2] });
}

export function build() {
  if (!succeeds(process.execPath, ["app/scripts/build.mjs"])) process.exit(1);
}
