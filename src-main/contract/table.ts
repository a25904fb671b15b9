import { z } from "zod";

export const tableView = z.strictObject({ name: z.literal("table") });
export type TableView = z.output<typeof tableView>;

export const tableRequests = {};
