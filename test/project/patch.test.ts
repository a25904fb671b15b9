import fc from "fast-check";
import { expect, test } from "vitest";
import { applyPatch, difference } from "../../src-main/project/patch";

const small = fc.constantFrom(0, 1, NaN);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, "a", 1, NaN),
    fc.array(small).map((items) => Float64Array.from(items)),
    fc.array(small).map((items) => Int32Array.from(items)),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom("x", "y", "7"), tie("value"), { noNullPrototype: true }),
  ),
}));

test("a patch leads from either side to the other, and changes neither", () => {
  fc.assert(
    fc.property(value, value, (before, after) => {
      const copies = structuredClone([before, after]);
      const patch = difference(before, after);
      expect(patch ? applyPatch(before, patch, "after") : before).toEqual(after);
      expect(patch ? applyPatch(after, patch, "before") : after).toEqual(before);
      expect([before, after]).toEqual(copies);
    }),
    { numRuns: 1000 },
  );
});

test("a small change to a long list makes a small patch", () => {
  const before = Float64Array.from({ length: 100_000 }, (_, i) => i);
  for (const after of [before.with(5, -1).with(99_000, -1), Float64Array.from([...before].toSpliced(70, 1, 8, 9))]) {
    const patch = difference(before, after);
    expect(JSON.stringify(patch).length).toBeLessThan(200);
    expect(applyPatch(after, patch, "before")).toEqual(before);
  }
});
