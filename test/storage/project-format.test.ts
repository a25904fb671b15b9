import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { pack, unpack } from "../../src-main/storage/packing";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { decodeProject, encodeProject, FORMAT_VERSION } from "../../src-main/storage/project-format";
import { arbitraryRows, documentOf, temporaryFolder } from "../documents";
import { flatProject } from "./projects";

const bytesOf = (project) => Buffer.concat(encodeProject(project));
const decode = (bytes) => decodeProject(Buffer.from(bytes), "cpi.weighbridge");
const sound = bytesOf(flatProject(3));
const withEntries = (entries) => zipSync({ ...unzipSync(sound), ...entries });
const json = (value) => Buffer.from(JSON.stringify(value));

function withContent(change) {
  const project = structuredClone(flatProject(3));
  change(project.document);
  const packed = pack(project);
  return withEntries({ "project.json": packed.json, "arrays.bin": Buffer.concat(packed.arrays) });
}

test("a project comes back as it was, whatever its text", () => {
  fc.assert(
    fc.property(arbitraryRows, fc.string({ unit: "binary" }), (rows, label) => {
      const project = { document: documentOf(rows.map((row) => [...row, `${label}\ud800`])), history: [] };
      expect(decode(bytesOf(project))).toEqual(project);
    }),
  );
});

test("numbers that JSON lacks, and views into a larger array, are kept", () => {
  const value = {
    odd: [NaN, Infinity, -Infinity, -0],
    part: Int32Array.of(1, 2, 3).subarray(1),
    bytes: Uint8Array.of(7),
  };
  const { json, arrays } = pack(value);
  expect(unpack(json, Buffer.concat(arrays))).toEqual(value);
});

test("a tree 10,000 deep and one 100,000 wide are saved and opened", async () => {
  const path = join(temporaryFolder(), "cpi.weighbridge");
  const deep = documentOf(Array.from({ length: 10_000 }, (_, i) => [`N${i}`, `N${i - 1}`, 1]));
  for (const project of [{ document: deep, history: [] }, flatProject(100_000, 12)]) {
    const written = await writeProject(path, project);
    const read = await readProject(path);
    expect(read.file).toEqual(written);
    expect(pack(read.project).json.equals(pack(project).json)).toBe(true);
    expect(Buffer.concat(pack(read.project).arrays).equals(Buffer.concat(pack(project).arrays))).toBe(true);
  }
});

test("a project that another tool has zipped again still opens", () => {
  expect(decode(withEntries({}))).toEqual(flatProject(3));
});

test.each([
  ["is empty", Buffer.alloc(0), "the file is empty"],
  ["is a table", Buffer.from("code,weight\n01,5\n"), "not a Weighbridge project"],
  ["is a workbook", zipSync({ "xl/workbook.xml": json("") }), "not a Weighbridge project"],
  ["is cut short", sound.subarray(0, -30), "cut short"],
  [
    "is from a newer version",
    withEntries({ "manifest.json": json({ format: "weighbridge-project", version: FORMAT_VERSION + 1 }) }),
    "A newer Weighbridge",
  ],
  ["is not JSON", withEntries({ "project.json": Buffer.from("{") }), "not valid JSON"],
  [
    "nests without end",
    withEntries({ "project.json": Buffer.from("[".repeat(5000) + "]".repeat(5000)) }),
    "nested too deeply",
  ],
  ["sets a prototype", withEntries({ "project.json": Buffer.from('{"__proto__":{}}') }), "__proto__"],
  [
    "claims a vast array",
    withEntries({ "project.json": json({ $array: "float64", offset: 0, length: 1e12 }) }),
    "runs past the end",
  ],
  ["has a cycle", withContent(({ classification }) => (classification.versions[0].parents[0] = 1)), "under itself"],
  [
    "lists a node twice",
    withContent(({ classification }) => (classification.versions[0].order[2] = 1)),
    "listed twice",
  ],
  [
    "has an unknown parent",
    withContent(({ classification }) => (classification.versions[0].parents[1] = 9)),
    "a node that it lacks",
  ],
  ["has no basket", withContent(({ weightSets }) => weightSets.pop()), "no basket"],
  ["has lost values", withContent(({ sources }) => sources[0].data.periods.pop()), "has lost values"],
  ["names a path", withContent(({ sources }) => (sources[0].path = "other.csv")), "document.sources.0 is wrong"],
])("a file that %s is refused with the cause, and left as it is", async (_, bytes, cause) => {
  const path = join(temporaryFolder(), "cpi.weighbridge");
  writeFileSync(path, bytes);
  await expect(readProject(path)).rejects.toMatchObject({
    problems: [{ file: "cpi.weighbridge", message: expect.stringContaining(cause) }],
  });
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test("an entry that names another path is never written anywhere", async () => {
  const folder = temporaryFolder();
  const escapes = { "../escaped.txt": json(""), [join(folder, "escaped.txt")]: json("") };
  writeFileSync(join(folder, "cpi.weighbridge"), withEntries(escapes));
  expect((await readProject(join(folder, "cpi.weighbridge"))).project).toEqual(flatProject(3));
  expect(readdirSync(folder)).toEqual(["cpi.weighbridge"]);
});

test("a file past the limits is refused by its stated sizes, and one that understates them is not unpacked", async () => {
  const stating = (size) => {
    const bytes = Buffer.from(withEntries({ "arrays.bin": new Uint8Array(1_000_000) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };
  expect(() => decode(stating(3e9))).toThrow("The limit is 2,000,000,000 unpacked bytes in a project");
  expect(() => decode(stating(10))).toThrow("arrays.bin inside it cannot be unpacked");
  const path = join(temporaryFolder(), "cpi.weighbridge");
  writeFileSync(path, sound);
  truncateSync(path, 1_000_000_001);
  await expect(readProject(path)).rejects.toThrow("The limit is 1,000,000,000 bytes in a file");
});

test("a project that would not open again is not written over one that does", async () => {
  const path = join(temporaryFolder(), "cpi.weighbridge");
  writeFileSync(path, sound);
  const { document } = flatProject(3);
  await expect(writeProject(path, { document: { ...document, weightSets: [] }, history: [] })).rejects.toThrow(
    "no basket",
  );
  expect(readFileSync(path)).toEqual(sound);
});
