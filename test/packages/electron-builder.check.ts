import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { extractAll } from "@electron/asar";
import { getConfig, validateConfiguration } from "app-builder-lib/out/util/config/config";
import { expect, test } from "vitest";
import { dist, realFolder } from "../hosts/built-app";
import { checkout, expectToWork, run } from "./installed-app";

const filesUnder = (folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).toSorted();

test("electron-builder.yml meets electron-builder's schema", async () => {
  const config = await getConfig(checkout, null, null);
  const validate = (candidate) => validateConfiguration(candidate, { isEnabled: false });
  await validate(config);
  await expect(validate({ ...config, nsis: { perMachin: false } })).rejects.toThrow("configuration.nsis");
});

test("the settings that a first real run needs are in force", async () => {
  expect(await getConfig(checkout, null, null)).toMatchObject({
    toolsets: { appimage: "1.0.3" },
    portable: { unpackDirName: true },
    electronFuses: { resetAdHocDarwinSignature: true },
  });
});

test("app.asar holds all that the app loads, and nothing else", async () => {
  const folder = realFolder();
  // An empty file stands in for Electron. Fuses are bytes in the real one, so they are left out.
  mkdirSync(join(folder, "electron/resources"), { recursive: true });
  writeFileSync(join(folder, "electron/electron"), "");
  const config = await getConfig(checkout, null, null);
  const directories = { ...config.directories, output: join(folder, "release") };
  const standIn = { ...config, directories, electronDist: join(folder, "electron"), electronFuses: null };
  writeFileSync(join(folder, "config.json"), JSON.stringify(standIn));
  await run(checkout, "npm", "run", "dist", "--", "--linux", "dir", "--x64", "--config", join(folder, "config.json"));

  const app = join(folder, "app");
  extractAll(join(folder, "release/linux-unpacked/resources/app.asar"), app);
  expect(readdirSync(app).toSorted()).toEqual(["LICENSE", "dist", "package.json"]);
  const packed = filesUnder(join(app, "dist"));
  expect(packed).toEqual(filesUnder(dist));
  expect(packed).toEqual(
    expect.arrayContaining(["desktop.mjs", "preload.cjs", "worker.js", join("page", "index.html")]),
  );
  expect(packed.filter((name) => /\.(tsx?|map)$/.test(name))).toEqual([]);
  expect(JSON.parse(readFileSync(join(app, "package.json"), "utf8"))).toMatchObject({
    main: "dist/desktop.mjs",
    type: "module",
  });
  // A sandboxed preload script can load nothing but Electron's own module.
  expect(readFileSync(join(app, "dist/preload.cjs"), "utf8").match(/require\(.*?\)/g)).toEqual(['require("electron")']);
  await expectToWork([process.execPath, join(app, "dist/cli.js")], app);
});
