import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { subset } from "semver";
import { expect, test } from "vitest";
import { realFolder } from "../hosts/built-app";
import { checkout } from "./installed-app";

const textOf = (...path) => readFileSync(join(...path), "latin1");

test("every Node that the package admits is one that its tools admit", () => {
  const { packages } = JSON.parse(textOf(checkout, "package-lock.json"));
  const { engines } = JSON.parse(textOf(checkout, "package.json"));
  const refusing = ["vite", "vitest", "oxlint", "oxfmt", "typescript", "@playwright/test"].filter(
    (name) => !subset(engines.node, packages[`node_modules/${name}`].engines.node),
  );
  expect(refusing).toEqual([]);
});

test("a checkout with Windows' default settings has the same bytes", () => {
  const folder = realFolder();
  const files = ["app/cli/main.ts", "README.md", "test/fixtures/cases/files/byte-order-mark.csv"];
  const git = (...values) => execFileSync("git", values, { cwd: checkout, encoding: "latin1" });
  git("-c", "core.autocrlf=true", "checkout-index", `--prefix=${folder}/`, ...files);
  for (const file of files) expect(textOf(folder, file), file).toBe(git("show", `:${file}`));
});
