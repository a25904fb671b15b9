import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { hostIn, realFolder, weightEdit } from "./built-app";

/** Sends the path and the headers just as they are given, which `fetch` would not. */
function send(host, path, { method = "GET", headers = {}, body = "" } = {}) {
  const { hostname, port } = new URL(host.url);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method, headers, agent: false }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
    )
      .on("error", reject)
      .end(body);
  });
}

async function scene() {
  const outside = realFolder();
  const folder = join(outside, "home");
  mkdirSync(folder);
  const host = await hostIn(folder);
  return { host, folder, outside, base: new URL(host.url).pathname };
}

test("it listens on the loopback address, with a new token each run", async () => {
  const [first, second] = [await scene(), await scene()];
  expect(first.host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  expect(first.base).not.toBe(second.base);
  await expect(hostIn(first.folder, { flags: ["--port", new URL(first.host.url).port, "--no-open"] })).rejects.toThrow(
    "is in use",
  );
});

test("a request with no token, a wrong Host or a foreign Origin is refused and does nothing", async () => {
  const { host, base } = await scene();
  const { port, origin } = new URL(host.url);
  const call = { method: "POST", body: JSON.stringify({ name: "files.new", params: {} }) };
  for (const [path, headers] of [
    ["/", {}],
    ["/request", {}],
    ["/events", {}],
    [`/${"0".repeat(48)}/request`, {}],
    [`${base.slice(0, -2)}/request`, {}],
    [`${base}request`, { Host: `weighbridge.invalid:${port}` }],
    [`${base}request`, { Host: "127.0.0.1" }],
    [`${base}request`, { Origin: "https://weighbridge.invalid" }],
    [`${base}request`, { Origin: "http://127.0.0.1:1" }],
    [`${base}request`, { Origin: "null" }],
  ]) {
    for (const sent of [call, {}]) expect((await send(host, path, { ...sent, headers })).status, path).toBe(403);
  }
  expect((await host.ask("project.summary")).session).toBeNull();
  await send(host, `${base}request`, { ...call, headers: { Origin: origin } });
  expect((await host.ask("project.summary")).name).toBe("Untitled");
});

test("it serves its page under a policy, and no file outside the bundle", async () => {
  const { host, base, folder } = await scene();
  const page = await send(host, base);
  expect(page.status).toBe(200);
  expect(page.headers["content-security-policy"]).toContain(
    "default-src 'none'; script-src 'self'; connect-src 'self'",
  );
  expect((await send(host, base + /assets\/[^"]+\.js/.exec(page.body)[0])).status).toBe(200);
  writeFileSync(join(folder, "private.js"), "private");
  for (const path of [
    "../cli.js",
    "assets/../../cli.js",
    "%2e%2e/cli.js",
    "..%2fcli.js",
    "..\\cli.js",
    "index.html%00.js",
    "index.html/index.html",
    encodeURI(join(folder, "private.js")),
  ])
    expect((await send(host, base + path)).status, path).toBe(404);
  expect((await send(host, `${base}download?handle=../cli.js`)).status).toBe(400);
});

test("a malformed request gets an error and changes nothing", async () => {
  const { host, base, folder } = await scene();
  await host.ask("files.openSample", { name: "prices" });
  const before = await host.ask("project.summary");
  const path = join(folder, "named.weighbridge");
  for (const body of [
    "",
    "{",
    "null",
    "[]",
    { name: 5, params: {} },
    { name: "constructor", params: {} },
    { name: "grant", params: { path, access: "write" } },
    { name: "files.new" },
    { name: "files.new", params: { discard: "yes" } },
    { name: "files.save", params: { file: path } },
    { name: "files.save", params: { path } },
    { name: "files.openRecent", params: { id: path } },
    { name: "files.discardRecovery", params: { id: "../settings.json" } },
    { name: "grid.edit", params: { ...weightEdit(3, 1), nodes: [-1] } },
  ]) {
    const sent = typeof body === "string" ? body : JSON.stringify(body);
    const reply = await send(host, `${base}request`, { method: "POST", body: sent });
    expect(JSON.parse(reply.body).outcome, sent).toBe("refused");
  }
  expect((await send(host, `${base}toString`, { method: "POST" })).status).toBe(405);
  expect(await host.ask("project.summary")).toEqual(before);
  expect(existsSync(path)).toBe(false);
});

test("the chooser shows and gives only projects, and only under its places", async () => {
  const { host, folder, outside } = await scene();
  for (const name of ["notes.txt", "kept.weighbridge", "../secret.weighbridge"])
    writeFileSync(join(folder, name), "old");
  symlinkSync(outside, join(folder, "out"), "junction");
  // On Windows only an administrator may link to a file, while anyone may make a junction to a folder.
  const linksToFiles = process.platform === "win32" ? [] : ["notes.weighbridge"];
  for (const name of linksToFiles) symlinkSync(join(folder, "notes.txt"), join(folder, name));
  const choice = (name, access, replace = true) => host.post("choice", { folder, name, access, replace });

  const { answer } = await host.post("folder", {});
  expect(answer).toMatchObject({ path: folder, parent: null });
  expect(answer.projects.map(({ name }) => name)).not.toContain("notes.txt");
  for (const path of [outside, join(folder, "out"), join(folder, "..")])
    expect((await host.post("folder", { path })).outcome).toBe("refused");
  for (const name of ["../secret", "out/secret", "out/new", join(outside, "secret"), ...linksToFiles, "a\0b"])
    for (const access of ["read", "write"]) expect((await choice(name, access)).outcome, name).toBe("refused");
  expect((await choice("notes.txt", "write")).answer.name).toBe("notes.txt.weighbridge");
  expect((await choice("kept", "write", false)).answer).toBeNull();

  await host.ask("files.new");
  const forReading = (await choice("kept", "read")).answer.handle;
  expect((await host.request("files.save", { file: forReading })).outcome).toBe("refused");
  expect(readFileSync(join(folder, "kept.weighbridge"), "utf8")).toBe("old");
});

test("an upload stays in the host's own folder, within the limit, until the host stops", async () => {
  const { host, base, folder } = await scene();
  const { answer } = await host.post(`upload?name=${encodeURIComponent("../../../../up.csv")}`, "a");
  expect(answer.name).toBe(".._.._.._.._up.csv");
  const transfers = join(folder, "data", "transfers");
  expect(readdirSync(transfers, { recursive: true }).filter((path) => path.endsWith("up.csv"))).toHaveLength(1);
  const huge = await send(host, `${base}upload?name=huge.csv`, { method: "POST", headers: { "Content-Length": 2e9 } });
  expect(huge.body).toContain("The limit is 1,000,000,000 bytes in a file");
  await host.kill();
  await (await hostIn(folder)).kill("SIGINT");
  expect(readdirSync(transfers)).toEqual([]);
});

test("work that another running host keeps is offered only once that host has gone", async () => {
  const { host, folder } = await scene();
  await host.ask("files.openSample", { name: "prices" });
  await host.ask("grid.edit", weightEdit(3, 99));
  const other = await hostIn(folder);
  expect((await other.ask("files.overview")).recoverable).toEqual([]);
  await host.kill("SIGTERM");
  expect((await other.ask("files.overview")).recoverable).toMatchObject([{ name: "Sample price index", path: null }]);
});
