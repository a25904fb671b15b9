import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { homedir } from "node:os";
import { dirname } from "node:path";
import { Refusal } from "../../src-main/contract/problem";
import type { AppEvent, Reply } from "../../src-main/contract/transport";
import { detailsOf, logError } from "../../src-main/storage/log";
import { builtFile } from "../host/built-file";
import { SECURITY_HEADERS } from "../host/content-policy";
import { pageFile } from "../host/page-bundle";
import type { WorkspaceThread } from "../host/workspace-thread";
import { callsOf } from "./calls";
import { reasonToRefuse } from "./guard";
import { ProjectFolders } from "./project-folders";
import { Transfers } from "./transfers";

const LOOPBACK = "127.0.0.1";
/** Longer than a browser keeps a connection, so that an edit after a pause does not meet one that is closing. */
const KEEP_ALIVE_MS = 600_000;

export interface BrowserHostOptions {
  /** 0 takes any free port. */
  port: number;
  /** Absolute paths, which the first tab is asked to open. */
  files: string[];
}

export interface BrowserHost {
  url: string;
  close(): void;
}

function sendReply(response: ServerResponse, status: number, reply: Reply): void {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(reply));
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(text);
}

const sendEvent = (tab: ServerResponse, event: AppEvent): void => void tab.write(`data: ${JSON.stringify(event)}\n\n`);

export async function startBrowserHost(
  thread: WorkspaceThread,
  { port, files }: BrowserHostOptions,
): Promise<BrowserHost> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }).listen(port, LOOPBACK);
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "is in use" : `cannot be used (${error.code})`;
    throw new Refusal(`Port ${port} ${cause}. Choose another with --port, or leave it out to take a free one.`);
  });
  const { host } = new URL(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}`);
  const token = randomBytes(24).toString("hex");
  const transfers = new Transfers(thread);
  const calls = callsOf(
    thread,
    transfers,
    new ProjectFolders([...files.map((file) => dirname(file)), process.cwd(), homedir()]),
  );
  const unopened = [...files];
  const tabs = new Set<ServerResponse>();
  thread.listen((event) => tabs.forEach((tab) => sendEvent(tab, event)));

  async function follow(tab: ServerResponse): Promise<void> {
    tab.writeHead(200, { "Content-Type": "text/event-stream" }).write("retry: 1000\n\n");
    tabs.add(tab);
    tab.on("close", () => tabs.delete(tab));
    const summary = await thread.summary();
    if (summary) sendEvent(tab, { type: "changed", summary });
    const granted = await Promise.all(unopened.splice(0).map((path) => thread.grant(path, "read")));
    if (granted.length > 0) sendEvent(tab, { type: "open", files: granted });
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeaders(new Map(Object.entries({ ...SECURITY_HEADERS, "Cache-Control": "no-store" })));
    const refusal = reasonToRefuse(request, host, token);
    if (refusal) return sendText(response, 403, refusal);
    const [path, search] = request.url!.slice(`/${token}/`.length).split("?");
    const query = new URLSearchParams(search);
    if (request.method === "POST" && Object.hasOwn(calls, path))
      return sendReply(response, 200, await calls[path](request, query));
    if (request.method !== "GET") return sendText(response, 405, "There is no such call.");
    if (path === "events") return follow(response);
    if (path === "download") return transfers.send(query.get("handle") ?? "", response);
    const file = await pageFile(builtFile("page"), path);
    if (!file) return sendText(response, 404, "There is no such file.");
    response.writeHead(200, { "Content-Type": file.type }).end(file.body);
  }

  server.on("request", (request: IncomingMessage, response: ServerResponse) => {
    respond(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else if (error instanceof Refusal) sendReply(response, 400, { outcome: "refused", problems: error.problems });
      else {
        logError(thread.dataFolder, "browser host", detailsOf(error));
        sendReply(response, 500, { outcome: "failed", message: String(error), details: detailsOf(error) });
      }
    });
  });

  return {
    url: `http://${host}/${token}/`,
    close: () => {
      server.close().closeAllConnections();
      transfers.clear();
    },
  };
}
