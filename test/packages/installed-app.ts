import { execFile } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect } from "vitest";
import { hostIn, realFolder } from "../hosts/built-app";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

/** The npm that runs these tests would otherwise lead the ones that they start back to the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(config_local_prefix|package_|lifecycle_)|NODE_ENV)/.test(name),
  ),
);

export async function run(cwd, program, ...parameters) {
  return (await promisify(execFile)(program, parameters, { cwd, env, maxBuffer: 1e8 })).stdout;
}

/** Uses an installed `weighbridge` from a folder far from the checkout and its node_modules. */
export async function expectToWork(command, packageFolder) {
  const folder = realFolder();
  writeFileSync(join(folder, "structure.csv"), "code,parent,weight\nT,,\nA,T,3\nB,T,1\n");
  writeFileSync(join(folder, "indexes.csv"), "code,2023,2024\nA,100,110\nB,100,90\n");
  const job = ["aggregate", "--structure", "structure.csv", "--indexes", "indexes.csv"];
  const total = (await run(folder, ...command, ...job)).split(/\r?\n/)[1].split(",");
  expect([total[0], Number(total[2])]).toEqual(["T", expect.closeTo(105, 9)]);
  await run(folder, ...command, ...job, "--out", "result.xlsx");
  expect(existsSync(join(folder, "result.xlsx"))).toBe(true);

  const cases = join(checkout, "../shared/tools/check-cases.mjs");
  if (existsSync(cases)) await run(packageFolder, process.execPath, cases, "core");

  const host = await hostIn(folder, { command, flags: ["--no-open"] });
  const script = /assets\/[^"]+\.js/.exec(await (await fetch(host.url)).text())[0];
  expect((await fetch(host.url + script)).status).toBe(200);
  for (const name of ["prices", "portfolio"])
    expect((await host.request("files.openSample", { name })).summary.name).toMatch(/^Sample/);
}
