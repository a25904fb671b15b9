import { z } from "zod";
import { nodeId, noParams, weightSetId } from "./ids";
import { answering } from "./request";
import type { ProjectSummary } from "./summary";

export interface NodeTitle {
  id: number;
  code: string;
  label: string;
}

export interface NodeDetails extends NodeTitle {
  /** From the root down. */
  ancestors: NodeTitle[];
  leaf: boolean;
}

/** The set whose version is meant. Without it, every node is as it last was. */
const weightSet = weightSetId.nullable().optional();

export const projectRequests = {
  "project.summary": answering<ProjectSummary>().to(noParams),
  "project.undo": answering().to(noParams),
  /** Carries out the request that was last refused for what it would revise, and gives its answer. */
  "project.confirm": answering<unknown>().to(z.strictObject({ reason: z.string().max(10_000) })),
  "project.redo": answering().to(noParams),
  "project.node": answering<NodeDetails | null>().to(z.strictObject({ node: nodeId, weightSet })),
  "project.findNodes": answering<NodeTitle[]>().to(z.strictObject({ text: z.string().max(1000), weightSet })),
};
