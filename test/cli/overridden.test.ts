import { expect, test } from "vitest";
import { shellWith } from "./shell";

test("a revision that a later source hides is said not to be used", async () => {
  const { done } = shellWith({
    "t.csv": "code,parent,weight⏎T,,⏎A,T,60⏎B,T,40",
    "first.csv": "code,2024-01,2024-02⏎A,100,110⏎B,100,100",
    "patch.csv": "code,2024-02⏎A,112",
    "full.csv": "code,2024-01,2024-02,2024-03⏎A,100,115,120⏎B,100,100,105",
  });
  await done("import p.weighbridge t.csv first.csv patch.csv");
  expect((await done("import p.weighbridge full.csv")).said).toContain(
    "1 value is not used, as the source patch.csv wins: A, 2024-02",
  );
});

test.each([
  [20, true],
  [50, false],
])("a second file of indexes with a weight of %d is warned of only if that differs", async (weight, warned) => {
  const { done } = shellWith({
    "t.csv": "code,parent⏎T,⏎A,T⏎B,T",
    "a.csv": "code,weight,2023-11,2023-12⏎A,50,100,110⏎B,50,100,100",
    "b.csv": `code,weight,2024-01,2024-02⏎A,${weight},121,122⏎B,50,100,100`,
  });
  const { said } = await done("aggregate --structure t.csv --indexes a.csv --indexes b.csv");
  expect(said.includes("b.csv: Its weights are not used, as those of a.csv win")).toBe(warned);
});
