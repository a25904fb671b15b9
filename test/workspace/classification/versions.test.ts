import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { documentOf } from "../../documents";
import { editorOf } from "./editor";

const OLDER = `code,parent,label,weight
1,,Food,
1.1,1,Bread and cereals,10
1.2,1,Meat,30
1.3,1,Fish,20
1.4,1,Tea,2
2,,Energy,
2.1,2,Gas,15
2.2,2,Petrol,20
2.3,2,Diesel,5
2.4,2,Coal,3
3,,Rent,8
`;

const NEWER = [
  ["1", "", undefined, "Food"],
  ["1.5", "1", 9, "Bread"],
  ["1.6", "1", 3, "Cereals"],
  ["1.2", "1", 30, "Meat and poultry"],
  ["1.9", "1", 20, "Fish"],
  ["2", "", undefined, "Energy"],
  ["2.1", "2", 15, "Gas"],
  ["2.5", "2", 25, "Motor fuel"],
  ["1.4", "2", 2, "Tea"],
  ["3", "", undefined, "Rent"],
  ["3.1", "3", 1, "Flats"],
  ["3.2", "3", 1, "Houses"],
  ["4", "", 7, "Travel"],
];

const textOf = (path) => readFileSync(path, "utf8").replace("\uFEFF", "").replaceAll("\r", "");

test("a comparison finds each kind of change, and says which are guesses", async () => {
  const { run, file } = editorOf(documentOf(NEWER));
  const versions = { file: file("old.csv", OLDER), fileIsNewer: false, weightSet: null };
  const { changes, counts } = await run("compare", { versions, kind: null });
  expect(changes.map(({ kind, before, after, guess }) => [kind, before, after, guess])).toEqual([
    ["added", "", "4 Travel", ""],
    ["removed", "2.4 Coal", "", ""],
    ["moved", "1.4 Tea, under 1 Food", "1.4 Tea, under 2 Energy", ""],
    ["relabelled", "1.2 Meat", "1.2 Meat and poultry", ""],
    ["recoded", "1.3 Fish", "1.9 Fish", "the labels are the same"],
    ["split", "3 Rent", "3.1 Flats; 3.2 Houses", ""],
    ["split", "1.1 Bread and cereals", "1.5 Bread; 1.6 Cereals", "the labels share words"],
    ["merged", "2.2 Petrol; 2.3 Diesel", "2.5 Motor fuel", "the weights add up"],
  ]);
  const reversed = await run("compare", { versions: { ...versions, fileIsNewer: true }, kind: "merged" });
  expect(reversed.counts).toEqual({ ...counts, split: 1, merged: 2 });
  expect(reversed.changes).toHaveLength(2);
});

test("the exported correspondence carries the old weights over, and reports the rest", async () => {
  const { run, file, pathOf, outline } = editorOf(documentOf(NEWER));
  const old = file("old.csv", OLDER.replace("Food,", "Food,62"));
  await run("exportCorrespondence", {
    versions: { file: old, fileIsNewer: false, weightSet: null },
    file: file("out.csv"),
  });
  const table = textOf(pathOf("out.csv"));
  expect(table).toMatch(/^old code,new code,share\n1.1,1.5,0.75\n1.1,1.6,0.25\n[^]*\n2.4,,\n[^]*\n,4,\n$/);

  const carrying = { correspondence: file("table.csv", table), from: { file: old, table: 0 }, keepUnlisted: false };
  expect(await run("previewCarry", carrying)).toMatchObject({
    total: 113,
    carried: 110,
    blankLeaves: 1,
    unmapped: [{ code: "2.4", weight: 3, cause: "It has no new code." }],
  });
  const set = await run("carry", { carrying, into: null });
  expect(outline(set)).toBe("1(1.5=7.5 1.6=2.5 1.2=30 1.9=20) 2(2.1=15 2.5=25 1.4=2) 3(3.1=4 3.2=4) 4=");
});

test("shares may be percentages, short or blank, but not over the whole", async () => {
  const { run, file } = editorOf();
  const preview = (rows, keepUnlisted = false) =>
    run("previewCarry", {
      correspondence: file("t.csv", `from,to,share\n${rows}\n`),
      from: { weightSet: null },
      keepUnlisted,
    });
  const { unmapped, carried } = await preview("1.1,1.2,60\n1.2,1.1,\n1.2,9,\n1.3,2,100");
  expect(carried).toBe(21);
  expect(unmapped.map(({ code, weight, cause }) => `${code} ${weight} ${cause}`)).toEqual([
    "2.2 25 It is not in the correspondence table.",
    "1.3 20 Its new code 2 is a group, and only leaves take weight.",
    "1.2 15 Its new code 9 is not in the classification.",
    "2.1 15 It is not in the correspondence table.",
    "1.1 4 Its shares add up to only 60%.",
  ]);
  expect((await preview("1.1,1.2,1", true)).unmappedWeight).toBe(0);
  await expect(preview("1.1,1.2,0.7\n1.1,1.3,0.7")).rejects.toThrow("t.csv, code 1.1: Its shares add up to 140%");
});

test("a ragged classification is exported in each shape", async () => {
  const { run, file, pathOf } = editorOf(
    documentOf([
      ["T", ""],
      ["a", "T"],
      ["a1", "a", 1],
      ["b", "T", 3],
    ]),
  );
  async function exported(shape, name = `${shape}.csv`) {
    await run("export", { shape, weightSet: null, file: file(name) });
    return textOf(pathOf(name));
  }
  await run("nameLevels", { names: ["Total"] });
  expect(await exported("links")).toBe(
    "code,parent,label,level,weight,share\nT,,,1,4,1\na,T,,2,1,0.25\na1,a,,3,1,0.25\nb,T,,2,3,0.75\n",
  );
  expect(await exported("levels")).toBe("Total,level2,ea,weight\nT,a,a1,1\nT,,b,3\n");
  expect(await exported("matrix")).toBe("code,a1,b\nT,0.25,0.75\na,1,0\n");
  const [root] = JSON.parse(await exported("nested", "nested.json"));
  expect(root.children[0].children[0]).toMatchObject({ code: "a1", values: { Weight: 1 } });
});

test("a file that leaves something open raises a question, whose answer lets the work go on", async () => {
  const { run, file } = editorOf();
  async function answered(request, paramsWith) {
    const { problems } = await run(request, paramsWith([])).catch((error) => error);
    const [{ message, offers, handle }] = problems;
    expect([message.includes("--"), offers.map(({ label }) => label)]).toEqual([false, ["Old weight", "New weight"]]);
    return run(request, paramsWith([{ file: handle, fixed: offers[1].fix }]));
  }
  const two = file("two.csv", "code,Old weight,New weight\nN,1,3\nS,1,1\n");
  const versions = (answers) => ({ versions: { file: two, fileIsNewer: false, weightSet: null, answers }, kind: null });
  expect((await answered("compare", versions)).counts.removed).toBe(2);
  const crossing = { other: { file: two }, ownName: "Item", otherName: "Area", otherFirst: true, decimalMark: "." };
  const { rows } = await answered("previewCross", (answers) => ({ ...crossing, answers }));
  const [north, south] = ["N", "S"].map((code) => rows.find((row) => row.code === code).weight);
  expect(north / south).toBeCloseTo(3);
  const carrying = {
    correspondence: file("t.csv", "from,to\nN,1.1\n"),
    from: { file: two, table: 0 },
    keepUnlisted: false,
  };
  expect(await answered("previewCarry", (answers) => ({ ...carrying, answers }))).toMatchObject({
    total: 4,
    carried: 3,
  });
});
