import { z } from "zod";

export const nodeId = z.int().min(0);
export const weightSetId = z.int().min(0);
export const decimalMark = z.enum([".", ","]);

/** Stands for a file that the user chose. Only a host makes one, so the page cannot name a path. */
export const fileHandle = z.string().max(100);
export const noParams = z.strictObject({});
