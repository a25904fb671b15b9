import { Refusal } from "../../../src-main/contract/problem";
import { readClassification } from "../../../src-main/import/read-file";
import { documentFrom, weightSetFrom } from "../../../src-main/project/assemble";
import type { Document } from "../../../src-main/project/document";
import { warn } from "../warn";
import { readingOptions, type StructureFlags } from "./flags";

/** The classification in a file with its weights or baskets, reshaped as the flags ask. Prints what was assumed. */
export async function readStructure(file: string, flags: StructureFlags): Promise<Document> {
  const { value, weights, notes } = await readClassification(file, readingOptions(flags));
  warn(notes);
  const { root, cut, total, decimals } = flags;
  if (root !== undefined && value.codes.includes(root))
    throw new Refusal({ file, code: root, message: "The file has this code already. Give --root another." });
  const plain = documentFrom(value);
  const hasBaskets = weights.length > 1 && weights[0].start !== null;
  const document = hasBaskets
    ? { ...plain, weightSets: weights.map((table, id) => weightSetFrom(plain, table, id).set) }
    : plain;
  if ([root, cut, total, decimals].every((flag) => flag === undefined)) return document;
  return (await import("./reshape")).reshape(document, flags);
}
