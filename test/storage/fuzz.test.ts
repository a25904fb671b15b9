import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { Refusal } from "../../src-main/contract/problem";
import { pack } from "../../src-main/storage/packing";
import { decodeProject, encodeProject } from "../../src-main/storage/project-format";
import { queryOf, workspaceWith } from "../documents";
import { everyFeature, everyView } from "./every-feature";

const sound = Buffer.concat(encodeProject(everyFeature));

/** The project, or null for a refusal that names the file. Any other error fails the test. */
function opened(bytes) {
  try {
    return decodeProject(Buffer.from(bytes), "fuzz.weighbridge");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    expect(error.message).toMatch(/^fuzz\.weighbridge: \w/);
    return null;
  }
}

test("a file cut at any length is refused", () => {
  for (let length = 0; length < sound.length; length++) expect(opened(sound.subarray(0, length))).toBeNull();
});

test("a file with bytes changed is refused, or is the same project", () => {
  const changes = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(changes, (chosen) => {
      const bytes = Buffer.from(sound);
      for (const [at, byte] of chosen) bytes[at] = byte;
      expect([null, everyFeature]).toContainEqual(opened(bytes));
    }),
    { numRuns: 2000, unbiased: true },
  );
});

function pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return [path];
  return [path, ...Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))];
}

const ODD_NUMBERS = [-1, 0, 1, 2, 7, 99, 2 ** 31, 0.5, 1e308, NaN, Infinity];
const ODD_TEXTS = ["", "01", "2024", "2023-Q4", "2024-01", "__proto__", "[value]", "process.exit()", "../other.csv"];

function spoiled(value, pick) {
  const choose = (options) => options[pick % options.length];
  if (pick % 13 === 0) return choose([null, undefined, {}, [], "text", 1]);
  if (typeof value === "number") return choose(ODD_NUMBERS);
  if (typeof value === "string") return choose(ODD_TEXTS);
  if (typeof value === "boolean") return !value;
  if (value?.slice) return choose([value.slice(0, 0), value.slice(1), value.slice(0, -1), value.toReversed()]);
  return null;
}

test("content that is wrong under a sound checksum is refused, or opens and shows in every view", async () => {
  const entries = unzipSync(sound);
  const paths = pathsIn(everyFeature).filter((path) => path.length > 0);
  const { workspace, request } = workspaceWith(null);
  const block = { top: 0, bottom: 20, left: 0, right: 20 };
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...paths), fc.nat(1000), async (path, pick) => {
      const project = structuredClone(everyFeature);
      const holder = path.slice(0, -1).reduce((part, key) => part[key], project);
      const key = path.at(-1);
      holder[key] = spoiled(holder[key], pick);
      const { json, arrays } = pack(project);
      const read = opened(
        zipSync({ ...entries, "project.json": json, "arrays.bin": Buffer.concat(arrays) }, { level: 0 }),
      );
      outcomes.add(read ? "opened" : "refused");
      if (!read) return;
      workspace.begin(read, "Fuzz");
      for (const view of everyView)
        expect((await request("grid.page", { query: queryOf(view), block, follow: null })).details).toBeUndefined();
    }),
    { numRuns: 1000, unbiased: true },
  );
  expect(outcomes).toEqual(new Set(["opened", "refused"]));
});
