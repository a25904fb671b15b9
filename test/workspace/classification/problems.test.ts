import { expect, test } from "vitest";
import { codeFits } from "../../../src-main/project/classification/problems/code-fit";
import { documentOf } from "../../documents";
import { editorOf, FOOD, withIndexes } from "./editor";

function problemsOf(document) {
  const editor = editorOf(document);
  const list = async () => (await editor.run("problems", { weightSet: null, most: 20 })).groups;
  return {
    ...editor,
    list,
    places: async () => (await list()).flatMap(({ kind, problems }) => problems.map(({ place }) => `${kind} ${place}`)),
    fix: (kind, fix, key = null) => editor.run("fix", { weightSet: null, kind, fix, key }),
  };
}

test("a sound project has none", async () => {
  expect(await problemsOf(withIndexes(documentOf(FOOD))).places()).toEqual([]);
});

test("blank leaves and weightless groups follow each edit, and one can be fixed alone", async () => {
  const { type, places, fix, id } = problemsOf(documentOf(FOOD));
  await type("2", "weight", "");
  expect(await places()).toEqual([
    "leafWithoutWeight 2.1 Gas",
    "leafWithoutWeight 2.2 Fuel",
    "groupWithoutWeight 2 Energy",
  ]);
  await fix("leafWithoutWeight", "zero", String(id("2.2")));
  await expect(fix("leafWithoutWeight", "zero", String(id("2.2")))).rejects.toThrow("no longer there");
  expect(await places()).toEqual(["leafWithoutWeight 2.1 Gas", "groupWithoutWeight 2 Energy"]);
  await type("2.1", "weight", "1");
  expect(await places()).toEqual([]);
});

test("a leaf with no data, and data with no leaf", async () => {
  const { run, id, ids, places, fix, outline } = problemsOf(withIndexes(documentOf(FOOD)));
  await run("delete", { nodes: ids("1.2", "2.2"), fate: "nowhere" });
  await run("add", { node: id("1.3"), side: "after" });
  await fix("dataWithoutLeaf", "add", "0 2.2");
  await fix("leafWithoutWeight", "zero");
  expect(await places()).toEqual(["leafWithoutData 1.4", "dataWithoutLeaf 1.2"]);
  expect(outline()).toBe("T(1(1.1=10 1.3=20 1.4=0) 2(2.1=15 2.2=0))");
  await fix("dataWithoutLeaf", "remove");
  expect(await places()).toEqual(["leafWithoutData 1.4"]);
});

const withControls = (controls) => documentOf(FOOD.map((row) => row.with(2, controls[row[0]] ?? row[2])));

test("a control total differs only beyond rounding, at its cause, and on the weights' present scale", async () => {
  const { type, list, places, fix, outline } = problemsOf(withControls({ T: 101, 1: 61, 2: 40 }));
  expect(await places()).toEqual([]);
  await type("T", "weight", "1000");
  expect(await places()).toEqual([]);
  await type("2.1", "weight", "550");
  expect((await list())[0].problems).toMatchObject([
    { place: "2 Energy", message: "In “Weights” its leaves add up to 800, but its control total is 400." },
  ]);
  await fix("controlTotal", "scale");
  expect([outline(), await places()]).toEqual(["T(1(1.1=100 1.2=300 1.3=200) 2(2.1=275 2.2=125))", []]);
});

test("accepting a sum changes no weight", async () => {
  const { places, fix, outline } = problemsOf(withControls({ T: 110, 1: 70 }));
  const before = outline();
  expect(await places()).toEqual(["controlTotal 1 Food"]);
  await fix("controlTotal", "accept");
  expect([outline(), await places()]).toEqual([before, []]);
});

test("a moved branch is recoded to fit, with the codes and the data under it", async () => {
  const { type, places, fix, outline, index } = problemsOf(withIndexes(documentOf(FOOD)));
  const gas = index("2.1");
  await type("2", "parent", "1");
  expect(await places()).toEqual(["misfitCode 2 Energy"]);
  await fix("misfitCode", "recode");
  expect([outline(), index("1.4.1")]).toEqual(["T(1(1.1=10 1.2=30 1.3=20 1.4(1.4.1=15 1.4.2=25)))", gas]);
});

test.each([
  ["01.1.2", "01.1", true],
  ["01.11", "01.1", true],
  ["1.10.2", "1.1", false],
  ["0110", "0100", true],
  ["0210", "0100", false],
  ["322", "31-33", true],
  ["342", "31-33", false],
])("%s under %s fits: %s", (code, parent, fits) => expect(codeFits(code, parent)).toBe(fits));

test("codes that differ only in case are repeats", async () => {
  const { places, fix, outline } = problemsOf(
    documentOf([
      ["a", "", 1],
      ["A", "", 2],
    ]),
  );
  expect(await places()).toEqual(["repeatedCode A"]);
  await fix("repeatedCode", "number");
  expect([outline(), await places()]).toEqual(["a=1 A (2)=2", []]);
});

test("data whose codes lost their leading zeros is matched again in one step", async () => {
  const withData = withIndexes(
    documentOf([
      ["11", "", 1],
      ["12", "", 3],
    ]),
  );
  const { classification } = documentOf([
    ["011", "", 1],
    ["012", "", 3],
  ]);
  const { list, places, fix, index } = problemsOf({ ...withData, classification });
  expect((await list())[0].problems[0].message).toBe(
    "indexes.csv has 11, which may be 011, with its leading zeros lost.",
  );
  await fix("damagedCode", "repair");
  expect([await places(), index("011")]).toEqual([[], [100, 101, 102, 103]]);
});
