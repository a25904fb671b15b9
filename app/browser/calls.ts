import type { IncomingMessage } from "node:http";
import { z } from "zod";
import { Refusal } from "../../src-main/contract/problem";
import type { Reply } from "../../src-main/contract/transport";
import type { WorkspaceThread } from "../host/workspace-thread";
import type { ProjectFolders } from "./project-folders";
import type { Transfers } from "./transfers";

/** Room for a paste of a whole sheet. */
const MOST_BODY_BYTES = 64_000_000;

const path = z
  .string()
  .max(4096)
  .refine((text) => !text.includes("\0"));
const oneRequest = z.strictObject({ name: z.string(), params: z.unknown() });
const schemas = {
  request: oneRequest,
  requests: z.array(oneRequest),
  destination: z.strictObject({ name: z.string().max(1000) }),
  folder: z.strictObject({ path: path.optional() }),
  choice: z.strictObject({ folder: path, name: path.min(1), access: z.enum(["read", "write"]), replace: z.boolean() }),
};

async function bodyOf<Body>(request: IncomingMessage, schema: z.ZodType<Body>): Promise<Body> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MOST_BODY_BYTES) throw new Refusal("The limit is 64,000,000 bytes in a request. Import that as a file.");
  try {
    return schema.parse(JSON.parse(Buffer.concat(chunks).toString()));
  } catch {
    throw new Refusal("The request is malformed.");
  }
}

export type Calls = Record<string, (request: IncomingMessage, query: URLSearchParams) => Promise<Reply>>;

const done = (answer: unknown): Reply => ({ outcome: "done", answer });

/** What the page may post to the browser host, by path. */
export function callsOf(thread: WorkspaceThread, transfers: Transfers, folders: ProjectFolders): Calls {
  return {
    request: async (request) => {
      const { name, params } = await bodyOf(request, schemas.request);
      return thread.request(name, params);
    },
    // The workspace answers them in order.
    requests: async (request) => {
      const batch = await bodyOf(request, schemas.requests);
      return done(await Promise.all(batch.map(({ name, params }) => thread.request(name, params))));
    },
    cancel: async () => done(thread.cancel()),
    upload: async (request, query) => done(await transfers.receive(query.get("name") ?? "", request)),
    destination: async (request) =>
      done(await transfers.destination((await bodyOf(request, schemas.destination)).name)),
    folder: async (request) => done(await folders.list((await bodyOf(request, schemas.folder)).path)),
    choice: async (request) => {
      const choice = await bodyOf(request, schemas.choice);
      const chosen = folders.choose(choice);
      return done(chosen === null ? null : await thread.grant(chosen, choice.access));
    },
  };
}
