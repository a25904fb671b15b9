import { z } from "zod";
import { checkLimit } from "../contract/limits";
import { Refusal } from "../contract/problem";
import type { Project } from "../project/store";
import { entriesOf, ZipDamage } from "../import/zip";
import { zipped } from "./archive";
import { MIGRATIONS } from "./migrations";
import { Damage, pack, parseJson, sizeOf, unpack } from "./packing";
import { checkText, checkTextSize } from "./text-limits";
import { validateProject } from "./validate-project";

export const FORMAT_VERSION = MIGRATIONS.length + 1;

const FORMAT = "weighbridge-project";
const [MANIFEST, CONTENT, ARRAYS] = ["manifest.json", "project.json", "arrays.bin"];
const manifestSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });

/** The bytes of a project file, in pieces. It throws rather than give a file that would not open again. */
export function encodeProject(project: Project): Uint8Array[] {
  validateProject(project);
  const { json, arrays } = pack(project);
  checkLimit("unpackedProjectBytes", json.length + sizeOf(arrays));
  const manifest = Buffer.from(JSON.stringify({ format: FORMAT, version: FORMAT_VERSION }));
  const pieces = zipped([
    { name: MANIFEST, pieces: [manifest], deflate: false },
    { name: CONTENT, pieces: [checkText(json)], deflate: true },
    { name: ARRAYS, pieces: arrays, deflate: false },
  ]);
  checkLimit("fileBytes", sizeOf(pieces));
  return pieces;
}

/** Gives the project in the present version, or refuses with the cause. */
export function decodeProject(bytes: Buffer, file: string): Project {
  try {
    return decode(bytes);
  } catch (error) {
    if (error instanceof Refusal) throw new Refusal(error.problems.map((problem) => ({ ...problem, file })));
    if (!(error instanceof Damage || error instanceof ZipDamage)) throw error;
    const message = `The project is damaged: ${error.message}. The file has been left as it is; open a backup of it.`;
    throw new Refusal({ file, message });
  }
}

function decode(bytes: Buffer): Project {
  if (bytes.length === 0) throw new Damage("the file is empty");
  const entries = bytes.toString("latin1", 0, 2) === "PK" ? entriesOf(bytes) : null;
  if (!entries?.has(MANIFEST)) throw new Refusal("This is not a Weighbridge project. To bring in data, use Import.");
  checkLimit(
    "unpackedProjectBytes",
    [...entries.values()].reduce((total, { size }) => total + size, 0),
  );
  const read = (name: string): Buffer => {
    const entry = entries.get(name);
    if (!entry) throw new Damage(`${name} is missing from it`);
    if (name === ARRAYS) return entry.read();
    checkTextSize(entry.size);
    return checkText(entry.read());
  };
  const version = manifestSchema.safeParse(parseJson(read(MANIFEST))).data?.version;
  if (version === undefined) throw new Damage("it does not state its format and version");
  checkFormatVersion(version);
  return validateProject(migrate(unpack(read(CONTENT), read(ARRAYS)), version));
}

function checkFormatVersion(version: number): void {
  if (version <= FORMAT_VERSION) return;
  throw new Refusal(
    `A newer Weighbridge saved this project, in format version ${version}; this one reads up to version ${FORMAT_VERSION}. Update Weighbridge to open it.`,
  );
}

export function migrate(content: unknown, version: number): unknown {
  checkFormatVersion(version);
  return MIGRATIONS.slice(version - 1).reduce((older, step) => step(older), content);
}
