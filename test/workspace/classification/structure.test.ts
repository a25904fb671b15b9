import { describe, expect, test } from "vitest";
import { withSource } from "../../../src-main/project/assemble";
import { emptyDocument } from "../../../src-main/project/document";
import { documentOf } from "../../documents";
import { editorOf, FOOD, GENERATION, PERIODS, withIndexes, withSecondBasket } from "./editor";

const START = "T(1(1.1=10 1.2=30 1.3=20) 2(2.1=15 2.2=25))";
const part = (code, share) => ({ code, label: code, share });
const SPLIT = { asChildren: false, divideColumns: true, decimalMark: "." };

describe("adding", () => {
  test("builds a tree from nothing, and a first child takes over its parent's weight", async () => {
    const { run, id, type, outline } = editorOf(emptyDocument());
    await run("add", { node: null, side: "after" });
    await type("1", "weight", "8");
    await run("add", { node: id("1"), side: "inside" });
    await run("add", { node: id("1.1"), side: "before" });
    await run("add", { node: id("1"), side: "after" });
    expect(outline()).toBe("1(1.2= 1.1=8) 2=");
  });

  test("new codes follow those around them, and pass over the code of deleted data", async () => {
    const rows = [
      ["01", ""],
      ["0109", "01", 1],
      ["0110", "01", 1],
      ["02", "", 1],
    ];
    const { run, id, ids, outline } = editorOf(withIndexes(documentOf(rows)));
    await run("delete", { nodes: ids("0110"), fate: "nowhere" });
    await run("add", { node: id("01"), side: "inside" });
    await run("add", { node: id("02"), side: "inside" });
    expect(outline()).toBe("01(0109=1 0111=) 02(0201=1)");
  });
});

describe("deleting", () => {
  test("asks where the weight goes, and changes nothing until it is told", async () => {
    const { run, ids, outline } = editorOf(withSecondBasket(documentOf(FOOD)));
    expect(await run("delete", { nodes: ids("1.1"), weightSet: 0 })).toEqual({
      question: {
        rows: "1.1 Bread and cereals",
        weights: [
          { set: 0, weight: 10 },
          { set: 1, weight: 30 },
        ],
      },
    });
    expect(outline(0)).toBe(START);
    await run("delete", { nodes: ids("1.1"), fate: "siblings", weightSet: 0 });
    expect(outline(0)).toBe("T(1(1.2=36 1.3=24) 2(2.1=15 2.2=25))");
    expect(outline(1)).toMatch(/^T\(1\(1.2=42.857\d+ 1.3=57.142\d+\)/);
  });

  test.each([
    [["1.1"], "2.1", "T(1(1.2=30 1.3=20) 2(2.1=25 2.2=25))"],
    [["1.1"], "nowhere", "T(1(1.2=30 1.3=20) 2(2.1=15 2.2=25))"],
    [["2.1", "2.2", "1.2"], "siblings", "T(1(1.1=20 1.3=40) 2=40)"],
    [["2.1", "2.2"], "nowhere", "T(1(1.1=10 1.2=30 1.3=20) 2=)"],
    [["2", "2.1"], "1", "T(1(1.1=16.66666667 1.2=50 1.3=33.33333333))"],
  ])("%j to %s", async (codes, to, expected) => {
    const { run, id, ids, outline } = editorOf();
    await run("delete", { nodes: ids(...codes), fate: /^\d/.test(to) ? { node: id(to) } : to });
    expect(outline()).toBe(expected);
  });
});

describe("moving", () => {
  test.each([
    [["1.2", "1.3"], "up", "T(1(1.2=30 1.3=20 1.1=10) 2(2.1=15 2.2=25))"],
    [["1.1", "2.1"], "down", "T(1(1.2=30 1.1=10 1.3=20) 2(2.2=25 2.1=15))"],
    [["2"], "in", "T(1(1.1=10 1.2=30 1.3=20 2(2.1=15 2.2=25)))"],
    [["1.1", "1.3"], "out", "T(1(1.2=30) 1.1=10 1.3=20 2(2.1=15 2.2=25))"],
  ])("%j %s", async (codes, direction, expected) => {
    const { run, ids, outline } = editorOf();
    await run("shift", { nodes: ids(...codes), direction });
    expect(outline()).toBe(expected);
  });

  test.each([
    ["keep", "T(1(1.1=10 1.2=30 1.3=20) 2(2.1(2.1.1=15 2.2=25)))"],
    ["siblings", "T(1(1.1=10 1.2=30 1.3=20) 2(2.1(2.2=40)))"],
    ["nowhere", "T(1(1.1=10 1.2=30 1.3=20) 2(2.1(2.2=25)))"],
  ])("under a leaf, whose weight is to %s", async (fate, expected) => {
    const { run, ids, outline } = editorOf();
    const indent = { nodes: ids("2.2"), direction: "in" };
    expect((await run("shift", indent)).question.rows).toBe("2.1 Gas");
    await run("shift", { ...indent, fate });
    expect(outline()).toBe(expected);
  });

  test("a cycle is refused, whether dragged, typed or made by two cells together", async () => {
    const { run, id, ids, type, paste, outline } = editorOf();
    await expect(run("move", { nodes: ids("T"), target: { node: id("1.1"), side: "after" } })).rejects.toThrow(
      "T All items cannot be moved under 1 Food, which is inside it.",
    );
    await expect(type("T", "parent", "2")).rejects.toThrow("cannot go under itself");
    await expect(paste(1, 2, "2\n1\n1\n1\n1\n")).rejects.toThrow("cannot go under itself");
    await expect(type("2.1", "parent", "1.1")).rejects.toThrow("is a leaf with a weight");
    await expect(type("2.1", "parent", "9")).rejects.toThrow("No row has the code “9”");
    expect(outline()).toBe(START);
    await type("2.1", "parent", "1");
    expect(outline()).toBe("T(1(1.1=10 1.2=30 1.3=20 2.1=15) 2(2.2=25))");
  });

  test("ungrouping undoes grouping, and a sorted order can be kept", async () => {
    const { run, ids, outline } = editorOf();
    const { select } = await run("group", { nodes: ids("1.3", "1.2") });
    expect(outline()).toBe("T(1(1.1=10 1.4(1.2=30 1.3=20)) 2(2.1=15 2.2=25))");
    await run("ungroup", { nodes: select });
    expect(outline()).toBe(START);
    await run("keepOrder", { sort: { column: "weight", descending: true }, weightSet: null });
    expect(outline()).toBe("T(1(1.2=30 1.3=20 1.1=10) 2(2.2=25 2.1=15))");
  });
});

describe("recoding", () => {
  test("data follows its node, even when two swap codes, and a taken code is refused", async () => {
    const { type, paste, index } = editorOf(withIndexes(documentOf(FOOD)));
    const [total, bread] = [index("T"), index("1.1")];
    await paste(2, 1, "1.2\n1.1\n");
    expect([index("T"), index("1.2")]).toEqual([total, bread]);
    await expect(type("1.2", "code", "2.1")).rejects.toThrow("taken by 2.1 Gas");
    await expect(type("1.2", "code", " ")).rejects.toThrow("cannot be blank");
  });

  test("taking the code of a deleted leaf does not take its data", async () => {
    const { run, ids, type, index, workspace } = editorOf(withIndexes(documentOf(FOOD)));
    const fish = index("1.3");
    await run("delete", { nodes: ids("1.2"), fate: "nowhere" });
    await type("1.3", "code", "1.2");
    expect(index("1.2")).toEqual(fish);
    expect(workspace.document.sources[0].data.codes).toContain("1.2 (former)");
  });
});

function withPrices(document) {
  const codes = ["1.1", "1.2", "1.3", "2.1", "2.2"];
  const quotes = Int32Array.from({ length: 40 }, (_, i) => i);
  return withSource(document, "prices.csv", {
    kind: "prices",
    codes,
    periods: PERIODS,
    products: Array.from({ length: 10 }, (_, i) => `p${i}`),
    code: quotes.map((i) => i >> 3),
    product: quotes.map((i) => i >> 2),
    period: quotes.map((i) => i % 4),
    price: Float64Array.from(quotes, (i) => 10 + ((i * 7) % 5)),
    weight: null,
    quantity: null,
  });
}

describe.each([
  ["fixed-base indexes", withIndexes(documentOf(FOOD))],
  ["two linked baskets", withSecondBasket(withIndexes(documentOf(FOOD)))],
  ["period-on-period indexes", withSecondBasket(withIndexes(documentOf(FOOD), "period-on-period"))],
  ["prices", withPrices(documentOf(FOOD))],
])("with %s, the headline does not move", (_, document) => {
  test.each([
    ["split", ({ id }) => ({ ...SPLIT, node: id("1.1"), parts: [part("1.1", "2"), part("1.9", "1")] })],
    ["split", ({ id }) => ({ ...SPLIT, node: id("1.1"), parts: [part("a", "2"), part("b", "1")], asChildren: true })],
    ["merge", ({ ids }) => ({ nodes: ids("1.1", "2.2"), code: "1.1", label: "Both" })],
    ["add", ({ id }) => ({ node: id("1.2"), side: "inside" })],
    ["cut", () => ({ level: 2 })],
    ["generate", () => ({ ...GENERATION, rules: ["2", "Gas ~ x, y, z"] })],
    [
      "cross",
      () => ({ other: { list: "N = 1\nS = 3" }, ownName: "P", otherName: "R", otherFirst: true, decimalMark: "." }),
    ],
  ])("on %s", async (name, paramsOf) => {
    const editor = editorOf(document);
    const [index, outline] = [editor.index("T"), editor.outline()];
    await editor.run(name, paramsOf(editor));
    expect(editor.outline()).not.toBe(outline);
    expect(editor.index("T")).toEqual(index);
    const { groups } = await editor.run("problems", { weightSet: null, most: 5 });
    expect(groups.filter(({ kind }) => kind !== "misfitCode")).toEqual([]);
  });
});

test("columns of numbers are divided by a split and summed by a merger, and take only numbers", async () => {
  const { run, id, ids, type, outline, workspace } = editorOf();
  const valueOf = (code) => workspace.document.classification.attributes[0].numbers[id(code)];
  await run("addColumn", { name: "Sales", kind: "number" });
  await expect(run("addColumn", { name: "sales", kind: "text" })).rejects.toThrow("already a column");
  await expect(type("1.1", "column:Sales", "many")).rejects.toThrow("“many” is not one");
  await type("1.1", "column:Sales", "1,200");
  await run("split", { ...SPLIT, node: id("1.1"), parts: [part("a", "75%"), part("b", "25%")] });
  expect(outline()).toBe("T(1(a=7.5 b=2.5 1.2=30 1.3=20) 2(2.1=15 2.2=25))");
  expect([valueOf("a"), valueOf("b")]).toEqual([900, 300]);
  await run("merge", { nodes: ids("a", "b"), code: "1.1", label: "" });
  expect([outline(), valueOf("1.1")]).toEqual([START, 1200]);
  await run("renameColumn", { column: "Sales", name: "Turnover" });
  await type("1.1", "column:Turnover", "7");
  expect(valueOf("1.1")).toBe(7);
  await run("removeColumn", { column: "Turnover" });
  expect(workspace.document.classification.attributes).toEqual([]);
});

test.each([
  ["keep", "1.1=10 1.2=30 1.3=20 2=5"],
  ["delete", "1.1=10 1.2=30 1.3=20"],
])("keeping what is below a level, where higher leaves are to %s", async (higherLeaves, expected) => {
  const { run, outline, workspace } = editorOf(documentOf([...FOOD.slice(0, 5), ["2", "T", 5]]));
  await run("nameLevels", { names: ["Total", "Division", "Class"] });
  await run("keepBelow", { level: 2, higherLeaves });
  expect([outline(), workspace.document.classification.levelNames]).toEqual([expected, ["Class"]]);
});

test("a tree 10,000 deep can be moved, merged, cut and checked", async () => {
  const rows = Array.from({ length: 9999 }, (_, i) => [`n${i}`, `n${i - 1}`, 4]);
  const { run, id, ids, outline } = editorOf(withIndexes(documentOf(rows)));
  await run("add", { node: id("n9998"), side: "inside" });
  await run("shift", { nodes: ids("n5000"), direction: "out" });
  expect((await run("problems", { weightSet: null, most: 1 })).groups[0].kind).toBe("leafWithoutWeight");
  await run("merge", { nodes: ids("n7000"), code: "m", label: "" });
  await run("cut", { level: 2 });
  expect(outline()).toBe("n0(n1=4)");
});

test("the parts of a merged leaf that is split again still give their index", async () => {
  const { run, ids, id, index } = editorOf(withIndexes(documentOf(FOOD)));
  const before = index("T");
  await run("merge", { nodes: ids("2.1", "2.2"), code: "2.9", label: "Fuels" });
  const parts = ["a", "b"].map((code) => ({ code, label: code, share: "1" }));
  await run("split", { node: id("2.9"), parts, asChildren: false, divideColumns: false, decimalMark: "." });
  expect([index("T"), index("a")]).toEqual([before, index("2")]);
});
