import { chmodSync, chownSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { flatProject } from "../storage/projects";
import { dist, hostIn, realFolder, weightEdit } from "./built-app";

const NOBODY = 65_534;

/** A host with an edited project, run by a user whom permissions bind, as they do not bind root. */
async function scene(wrapper = []) {
  const folder = realFolder();
  const shared = join(folder, "shared");
  const path = join(shared, "cpi.weighbridge");
  mkdirSync(shared);
  await writeProject(path, flatProject(2000, 100));
  cpSync(dist, join(folder, "dist"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) for (const owned of [folder, shared, path]) chownSync(owned, NOBODY, NOBODY);
  const host = await hostIn(folder, { command: [...wrapper, process.execPath, join(folder, "dist/cli.js")], ...user });
  await host.ask("files.open", { file: await host.choose(path, "read") });
  await host.ask("grid.edit", weightEdit(1, 5));
  const before = readFileSync(path);

  async function expectRefusal(cause) {
    const { problems } = await host.request("files.save");
    expect(problems).toEqual([{ file: "cpi.weighbridge", message: expect.stringContaining(cause) }]);
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(shared)).toEqual(["cpi.weighbridge"]);
    expect(await host.ask("project.summary")).toMatchObject({ edited: true, weightSets: [{ total: 2004 }] });
  }
  return { host, shared, path, expectRefusal };
}

// Windows has neither modes nor ulimit. test/storage/replace-file.test.ts raises the same faults on every system.
describe.skipIf(process.platform === "win32")("a real fault leaves the old file and the open work whole", () => {
  test("a read-only folder, and then a read-only file", async () => {
    const { host, shared, path, expectRefusal } = await scene();
    chmodSync(shared, 0o555);
    await expectRefusal("read-only").finally(() => chmodSync(shared, 0o755));
    chmodSync(path, 0o444);
    await expectRefusal("read-only");
    chmodSync(path, 0o644);
    await host.ask("files.save");
    expect((await readProject(path)).project.document.weightSets[0].weights[1]).toBe(5);
  });

  test("a disk that takes only part of the file", async () => {
    const { expectRefusal } = await scene(["sh", "-c", 'ulimit -f 500 && exec "$@"', "sh"]);
    await expectRefusal("larger than this disk allows");
  });
});
