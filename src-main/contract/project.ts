import { z } from "zod";
import { nodeId, noParams } from "./ids";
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

export const projectRequests = {
  "project.summary": answering<ProjectSummary>().to(noParams),
  "project.undo": answering().to(noParams),
  "project.redo": answering().to(noParams),
  "project.node": answering<NodeDetails | null>().to(z.strictObject({ node: nodeId })),
  "project.findNodes": answering<NodeTitle[]>().to(z.strictObject({ text: z.string().max(1000) })),
};
