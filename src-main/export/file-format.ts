import { basename, extname } from "node:path";
import { Refusal } from "../contract/problem";

const FORMATS = ["csv", "xlsx", "html", "json"] as const;
export type FileFormat = (typeof FORMATS)[number];

export const KNOWN_EXTENSIONS = "End the name with .csv, .xlsx, .html or .json, to say which format to write.";

export function findFileFormat(path: string): FileFormat | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return extension === "htm" ? "html" : FORMATS.find((format) => format === extension);
}

export function fileFormatOf(path: string): FileFormat {
  const format = findFileFormat(path);
  if (!format) throw new Refusal({ file: basename(path), message: KNOWN_EXTENSIONS });
  return format;
}
