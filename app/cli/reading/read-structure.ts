import { readClassification } from "../../../src-main/import/read-file";
import { documentFrom } from "../../../src-main/project/assemble";
import type { Document } from "../../../src-main/project/document";
import { warn } from "../warn";
import { readingOptions, type StructureFlags } from "./flags";

export async function readStructure(file: string, flags: StructureFlags): Promise<Document> {
  const { value, notes } = await readClassification(file, readingOptions(flags));
  warn(notes);
  return documentFrom(value);
}
