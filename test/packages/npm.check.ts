import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { realFolder } from "../hosts/built-app";
import { checkout, expectToWork, run } from "./installed-app";

/** A repository of the working tree's files, with nothing installed or built. */
async function freshClone() {
  const clone = realFolder();
  const files = (await run(checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split(
    "\0",
  );
  for (const file of files)
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(clone, file));
  await run(clone, "git", "init");
  await run(clone, "git", "add", ".");
  await run(
    clone,
    "git",
    "-c",
    "user.name=analyst",
    "-c",
    "user.email=analyst@weighbridge.invalid",
    "commit",
    "-m",
    "Copy",
  );
  return clone;
}

async function expectToInstall(source) {
  const folder = realFolder();
  writeFileSync(join(folder, "package.json"), "{}");
  await run(folder, "npm", "install", "--no-audit", "--prefer-offline", source);
  const modules = join(folder, "node_modules");
  expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual(["weighbridge"]);
  expect(readdirSync(join(modules, "weighbridge")).filter((name) => name !== "README.md")).toEqual([
    "LICENSE",
    "dist",
    "package.json",
  ]);
  await expectToWork([join(modules, ".bin/weighbridge")], join(modules, "weighbridge"));
}

test("a tarball packed in a fresh clone installs and works", async () => {
  const clone = await freshClone();
  await run(clone, "npm", "pack", "--prefer-offline");
  await expectToInstall(
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith(".tgz")),
    ),
  );
});

test("a git URL installs and works", async () => {
  await expectToInstall(`git+${pathToFileURL(await freshClone()).href}`);
});
