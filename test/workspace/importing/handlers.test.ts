import { join } from "node:path";
import { read, utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { editWeights } from "../../../src-main/project/review/edit-weights";
import { readProject, writeProject } from "../../../src-main/storage/project-file";
import { arbitraryRows, idOf, temporaryFolder } from "../../documents";
import { effectsOf, importer, INDEXES, project, TREE, WEIGHTS } from "./importer";

describe("on the start screen", () => {
  test("files in any order begin a project, as one undo step", async () => {
    const { workspace, ask, apply, headline, sets } = importer();
    await apply({ "indexes.csv": INDEXES, "weights.csv": WEIGHTS, "tree.csv": TREE });
    expect(await headline()).toMatchObject({ label: "All", period: "2024-12", value: expect.closeTo(108) });
    expect(sets()).toEqual([["Weights", null, [20, 30, 50]]]);
    expect(workspace.open.name).toBe("All");
    expect(workspace.store.project.history.map(({ origin }) => origin)).toEqual(["import"]);
    expect(workspace.sourcePaths.size).toBe(3);
    await ask("project.undo");
    expect(await ask("project.summary")).toMatchObject({ nodes: 0, hasSeries: false, undo: null });
  });

  test("every file's problem is named, and no project begins", async () => {
    const { workspace, apply } = importer();
    const refusal = await apply({ "tree.csv": `${TREE}011,02,Again\n`, "empty.csv": "" }).catch((error) => error);
    expect(refusal.problems).toMatchObject([{ file: "tree.csv", line: 7, code: "011" }, { file: "empty.csv" }]);
    expect(workspace.open).toBeNull();
  });

  test("a file of weights counts for more than the classification's own column", async () => {
    const { apply, sets } = importer();
    await apply({ "tree.csv": "code,parent,weight\nT,,\n011,T,1\n012,T,2\n02,T,3\n", "new.csv": WEIGHTS });
    expect(sets()).toEqual([
      ["Weights", null, [20, 30, 50]],
      ["tree", "scenario", [1, 2, 3]],
    ]);
  });

  test("series with no classification are listed as one, which a later file arranges", async () => {
    const { apply, links, headline } = importer();
    await apply({ "indexes.csv": INDEXES });
    expect(links()).toBe(">011 >012 >02");
    await apply({ "tree.csv": TREE, "weights.csv": WEIGHTS });
    expect(links()).toBe(">T T>01 01>011 01>012 T>02");
    expect((await headline()).value).toBeCloseTo(108);
  });

  test("series that are listed keep the labels that their file gives", async () => {
    const { workspace, apply } = importer();
    await apply({ "indexes.csv": "code,label,2024-11,2024-12\nA,Bread,100,110\nB,Meat,100,120\n" });
    expect(workspace.document.classification.versions[0].labels).toEqual(["Bread", "Meat"]);
  });

  test("several sheets of a workbook are read, and the same ones of the next", async () => {
    const { workspace, ask, itemsOf, headline } = importer();
    function workbook(indexes) {
      const book = utils.book_new();
      for (const [name, text] of Object.entries({ Tree: TREE, Basket: WEIGHTS, Series: indexes }))
        utils.book_append_sheet(book, read(text, { type: "string", raw: true }).Sheets.Sheet1, name);
      return itemsOf({ "index.xlsx": write(book, { type: "buffer", bookType: "xlsx" }) })[0].file;
    }
    const file = workbook(INDEXES);
    const items = [{ file, fixed: { sheet: "Tree" } }];
    for (const sheet of ["Basket", "Series"])
      items.push({ file: (await ask("import.addSheet", { file, sheet })).handle });
    await ask("import.apply", { items });
    expect([workspace.open.name, (await headline()).value]).toEqual(["All", expect.closeTo(108)]);

    const next = await ask("import.open", {
      file: workbook("code,2024-12,2025-01\n011,110,110\n012,120,120\n02,100,110\n"),
    });
    expect(next.map(({ name }) => name)).toEqual(["index.xlsx", "Basket (index.xlsx)", "Series (index.xlsx)"]);
    await ask("import.apply", { items: next.map(({ handle }) => ({ file: handle })) });
    expect((await headline()).value).toBeCloseTo(113);
  });

  test("a workbook's weights and indexes come with its classification, unless two sheets could serve", async () => {
    const { ask, itemsOf } = importer();
    async function opened(sheets) {
      const book = utils.book_new();
      for (const [name, text] of Object.entries(sheets))
        utils.book_append_sheet(book, read(text, { type: "string", raw: true }).Sheets.Sheet1, name);
      const [{ file }] = itemsOf({ "cpi.xlsx": write(book, { type: "buffer", bookType: "xlsx" }) });
      return (await ask("import.open", { file })).slice(1).map(({ name }) => name);
    }
    const strangers = "code,weight\nX,1\nY,2\n";
    expect(await opened({ Tree: TREE, Basket: WEIGHTS, Series: INDEXES, Other: strangers })).toEqual([
      "Basket (cpi.xlsx)",
      "Series (cpi.xlsx)",
    ]);
    expect(await opened({ Tree: TREE, Old: WEIGHTS, New: WEIGHTS, Series: INDEXES })).toEqual(["Series (cpi.xlsx)"]);
  });

  test("a project takes the name of a file that says what it is about", async () => {
    const { workspace, apply } = importer();
    await apply({ "tree.csv": TREE, "CPI 2025.csv": WEIGHTS });
    expect(workspace.open.name).toBe("CPI 2025");
  });

  test("one file may hold everything", async () => {
    const { apply, headline } = importer();
    await apply({ "all.csv": "code,parent,weight,2024-11,2024-12\nT,,,,\nA,T,1,100,110\nB,T,3,100,130\n" });
    expect((await headline()).value).toBeCloseTo(125);
  });

  test("pasted text becomes a table to roll up, and a second table is refused", async () => {
    const { workspace, ask, itemsOf } = importer();
    const text = "Region\tFund\tValue\tUnits\nNorth\tA\t5\t1\nNorth\tB\t7\t2\n";
    const pasted = { file: (await ask("import.paste", { text })).handle, fixed: { holds: ["table"] } };
    const other = itemsOf({ "other.tsv": [`${text}South\tC\t9\t3\n`, { fixed: { holds: ["table"] } }] });
    await expect(ask("import.apply", { items: [pasted, ...other] })).rejects.toThrow(
      /other.tsv: A project has one table/,
    );
    await ask("import.apply", { items: [pasted] });
    expect(workspace.document.table.flat).toMatchObject({ name: "Pasted table", data: { rowCount: 2 } });
  });
});

describe("next month's series", () => {
  const NEXT = "code,2024-12,2025-01\n011,111,120\n012,,130\n099,100,100\n";

  test("are merged into their source, and the plan says what that does", async () => {
    const { workspace, plan, apply } = await project();
    const before = workspace.document;
    const planned = await plan({ "next.csv": NEXT });
    expect(workspace.document).toBe(before);
    expect(effectsOf(planned)).toEqual([
      "added: 1 period: 2025-01",
      "added: 1 series",
      "changed: 1 earlier value is revised",
      "unmatched: 1 series has no value for 2025-01",
      "unmatched: 1 code is not in the classification, so its series is not used",
    ]);
    expect(planned.files[0].effects[2].examples).toEqual(["011, 2024-12: 110 → 111"]);
    expect(planned.headline).toMatchObject({ before: { period: "2024-12" }, after: { period: "2025-01" } });
    await apply({ "next.csv": NEXT });
    expect(workspace.document.sources).toHaveLength(1);
    expect(workspace.document.sources[0].data.values).toEqual(
      Float64Array.of(100, 111, 120, 100, 120, 130, 100, 100, NaN, NaN, 100, 100),
    );
  });

  test("may replace it instead", async () => {
    const { workspace, plan, apply } = await project();
    const files = { "next.csv": [NEXT, { choices: { series: "replace", source: 0 } }] };
    expect(effectsOf(await plan(files))).toEqual(expect.arrayContaining(["removed: 1 period", "removed: 1 series"]));
    await apply(files);
    expect(workspace.document.sources).toMatchObject([{ name: "next.csv", data: { periods: ["2024-12", "2025-01"] } }]);
  });

  test("published figures for groups stand apart, and do not move the index", async () => {
    const { workspace, plan, apply, headline } = await project();
    const files = { "published.csv": "code,2024-11,2024-12\nT,100,150\n01,100,116\n" };
    expect(effectsOf(await plan(files))).toContain("kept: 2 groups’ published indexes, for comparison");
    await apply(files);
    expect(workspace.document.sources).toHaveLength(2);
    expect((await headline()).value).toBeCloseTo(108);
  });

  test("prices run on from the month before, and the project can be saved", async () => {
    const { workspace, plan, apply, headline } = importer();
    const prices = (rows) => `period,code,product,price\n${rows.join("\n")}\n`;
    await apply({ "tree.csv": "code,parent\nT,\nA,T\n", "prices.csv": prices(["2024-11,A,x,10", "2024-12,A,x,11"]) });
    const files = { "next.csv": prices(["2024-12,A,x,12", "2025-01,A,x,15"]) };
    expect((await plan(files)).files[0].effects[1].examples).toEqual(["A, x, 2024-12: 11 → 12"]);
    await apply(files);
    expect((await headline()).value).toBeCloseTo(150);
    const path = join(temporaryFolder(), "prices.weighbridge");
    await writeProject(path, workspace.store.project);
    expect((await readProject(path)).project.document).toEqual(workspace.document);
  });

  test("are read with the settings of the last file of their layout, after saving too", async () => {
    const { workspace, plan, apply, headline } = importer();
    const month = (period) => `code,area,period,value\nA,North,${period},110\nA,South,${period},150\n`;
    const fixed = { filters: [{ column: "area", value: "North" }], indexKind: "period-on-period" };
    await apply({
      "tree.csv": "code,parent\nT,\nA,T\n",
      "nov.csv": [month("2024-11"), { fixed: { ...fixed, skipRows: [3] } }],
    });
    const path = join(temporaryFolder(), "index.weighbridge");
    await writeProject(path, workspace.store.project);
    workspace.begin((await readProject(path)).project, "Reopened");
    const [planned] = (await plan({ "dec.csv": month("2024-12") })).files;
    expect([planned.remembered, planned.fixed]).toEqual([true, fixed]);
    await apply({ "dec.csv": month("2024-12") });
    expect((await headline()).value).toBeCloseTo(121);
  });

  test("in another layout are taken to be of their source's kind", async () => {
    const { apply, plan } = importer();
    await apply({ "tree.csv": TREE, "steps.csv": [INDEXES, { fixed: { indexKind: "period-on-period" } }] });
    const { reading } = (await plan({ "next.csv": "code,period,value\n011,2025-01,101\n012,2025-01,99\n" })).files[0];
    expect(reading.settings.indexKind).toBe("period-on-period");
  });

  test("are refused where no code matches", async () => {
    const { apply } = await project();
    await expect(apply({ "other.csv": "code,2025-01,2025-02\nX,100,101\n" })).rejects.toThrow(
      /other.csv: None of its codes.*“X”.*“011”/,
    );
  });
});

describe("new weights", () => {
  const NEW = "code,weight\n011,50\n012,30\n02,20\n";
  const old = ["Weights", null, [20, 30, 50]];

  test.each([
    [{}, [["Weights", null, [50, 30, 20]]]],
    [{ weights: "scenario" }, [old, ["new", "scenario", [50, 30, 20]]]],
    [{ weights: "basket" }, [old, ["2025-01", "2025-01", [50, 30, 20]]]],
    [{ weights: "basket", start: "2024-12" }, [old, ["2024-12", "2024-12", [50, 30, 20]]]],
  ])("with the choices %j", async (choices, expected) => {
    const { apply, sets, links } = await project();
    const tree = links();
    await apply({ "new.csv": [NEW, { choices }] });
    expect(sets()).toEqual(expected);
    expect(links()).toBe(tree);
  });

  test("a basket needs a period of its own", async () => {
    const { apply } = await project();
    await expect(apply({ "new.csv": [NEW, { choices: { weights: "basket", start: "soon" } }] })).rejects.toThrow(
      /not a period/,
    );
  });

  test("baskets are matched by their start, and undated weights follow a year after the last", async () => {
    const { apply, sets } = importer();
    const baskets = (rows) => `code,period,weight\n${rows.join("\n")}\n`;
    await apply({ "tree.csv": "code,parent\nT,\nA,T\n", "w.csv": baskets(["A,2023,1", "A,2024,2"]) });
    await apply({ "w.csv": baskets(["A,2024-01,3", "A,2025-02,4"]) });
    await apply({ "next.csv": "code,weight\nA,5\n" });
    expect(sets().map(([, start, weights]) => [start, weights].join(" "))).toEqual([
      "2023 1",
      "2024 3",
      "2025-02 4",
      "2026-02 5",
    ]);
  });

  test("a few corrections leave the other leaves alone, and a full list drops the leaves that it lacks", async () => {
    const { apply, sets } = await project();
    await apply({ "few.csv": "code,weight\n012,35\n" });
    expect(sets()[0][2]).toEqual([20, 35, 50]);
    await apply({ "most.csv": "code,weight\n011,40\n012,60\n" });
    expect(sets()[0][2]).toEqual([40, 60, NaN]);
  });

  test("a file that repeats what was imported does not undo the edits made since", async () => {
    const { workspace, apply, sets } = await project();
    workspace.apply(editWeights(workspace.document, workspace.document.weightSets[0], [{ at: 2, text: "25" }], "."));
    await apply({ "weights.csv": WEIGHTS });
    expect(sets()[0][2]).toEqual([25, 30, 50]);
    await apply({ "weights.csv": [WEIGHTS, { choices: { keepEdits: false } }] });
    expect(sets()[0][2]).toEqual([20, 30, 50]);
  });

  test("a locked weight holds the import up before it is applied", async () => {
    const { workspace, plan } = await project();
    const { document } = workspace;
    const locks = Uint8Array.of(0, 0, 1);
    const sets = [{ weightSet: 0, copiedFrom: null, locks, statuses: new Uint8Array(0), notes: [] }];
    workspace.apply({ document: { ...document, review: { ...document.review, sets } }, summary: "Lock" });
    expect(await plan({ "new.csv": NEW })).toMatchObject({ ready: false, problems: [{ code: "011" }] });
  });
});

describe("a new classification", () => {
  const NEW = "code,parent,label\nT,,All\n01,T,Food and drink\n011,01,Bread\n013,01,Tea\n012,T,Meat\n";

  test("updates the nodes by code, and they keep their ids and weights", async () => {
    const { workspace, plan, apply, links, sets } = await project();
    const meat = idOf(workspace.document, "012");
    expect(effectsOf(await plan({ "new.csv": NEW }))).toEqual([
      "added: 1 new node",
      "changed: 1 label",
      "changed: 1 node moves",
      "unmatched: 1 node is not in the file, and stays",
    ]);
    await apply({ "new.csv": [NEW, { choices: { classification: "replace" } }] });
    expect(links()).toBe(">T T>01 01>011 01>013 T>012");
    expect(idOf(workspace.document, "012")).toBe(meat);
    expect(sets()[0][2]).toEqual([20, NaN, 30]);
  });

  test("is found in next year's list of codes and weights, where that has new codes under the old ones", async () => {
    const { apply, links, sets } = importer();
    await apply({ "2024.csv": "code,weight\n1,\n1.1,2\n1.2,3\n" });
    await apply({ "2025.csv": "code,weight\n1,\n1.1,4\n1.2,5\n1.3,6\n" });
    expect([links(), sets()]).toEqual([">1 1>1.1 1>1.2 1>1.3", [["Weights", null, [4, 5, 6]]]]);
  });

  test("may be one branch, or a plain list of labels", async () => {
    const { workspace, apply, links } = await project();
    await apply({ "branch.csv": "code,parent\n01,\n013,01\n" });
    await apply({
      "labels.csv": ["code,label,Owner\nT,Total,\n02,Housing,North\n", { fixed: { holds: ["classification"] } }],
    });
    expect(links()).toBe(">T T>01 01>011 01>012 01>013 T>02");
    const { versions, attributes } = workspace.document.classification;
    expect(versions[0].labels).toEqual(["Total", "Food", "Bread", "Meat", "Housing", ""]);
    expect(attributes[0].texts[idOf(workspace.document, "02")]).toBe("North");
  });

  test("of any shape gives a tree with the file's links, and undo restores the old one", async () => {
    const csv = (rows) => `code,parent\n${rows.map(([code, parent]) => `${code},${parent}`).join("\n")}\n`;
    const law = fc.asyncProperty(arbitraryRows, arbitraryRows, fc.nat(24), async (first, rows, turn) => {
      const renamed = (code) => code && `N${(Number(code.slice(1)) + turn) % 25}`;
      const second = rows.map(([code, parent]) => [renamed(code), renamed(parent)]);
      const { workspace, ask, apply, links } = importer();
      await apply({ "first.csv": csv(first) });
      const before = workspace.document;
      await apply({ "second.csv": csv(second) });
      const found = links().split(" ");
      expect(found).toHaveLength(new Set([...first, ...second].map(([code]) => code)).size);
      expect(found).toEqual(expect.arrayContaining(second.slice(1).map(([code, parent]) => `${parent}>${code}`)));
      await ask("project.undo");
      expect(workspace.document).toEqual(before);
    });
    await fc.assert(law, { numRuns: 25 });
  });
});

describe("damaged codes", () => {
  const DAMAGED = "code,weight\n11,1\n12,2\n2,3\n";

  test("are repaired only when the user agrees", async () => {
    const { plan, apply, sets } = await project();
    const planned = await plan({ "new.csv": DAMAGED });
    expect(planned).toMatchObject({
      ready: false,
      files: [{ decisions: [{ chosen: -1, cause: expect.stringMatching(/leading zero/) }] }],
    });
    await expect(apply({ "new.csv": DAMAGED })).rejects.toThrow(/leading zero/);
    await apply({ "new.csv": [DAMAGED, { choices: { repair: true } }] });
    expect(sets()[0][2]).toEqual([1, 2, 3]);
  });

  test("once repaired continue their source, as indexes of its kind", async () => {
    const { workspace, apply } = importer();
    await apply({ "tree.csv": TREE, "steps.csv": [INDEXES, { fixed: { indexKind: "period-on-period" } }] });
    await apply({ "next.csv": ["code,period,value\n11,2025-01,101\n12,2025-01,99\n", { choices: { repair: true } }] });
    expect(workspace.document.sources).toMatchObject([{ data: { kind: "period-on-period", periods: { length: 3 } } }]);
  });

  test("are repaired in the classification, where that is the damaged one", async () => {
    const { apply, links } = importer();
    await apply({
      "tree.csv": "code,parent\nT,\n11,T\n12,T\n2,T\n",
      "indexes.csv": [INDEXES, { choices: { repair: true } }],
    });
    expect(links()).toBe(">T T>011 T>012 T>02");
  });
});

test("a long file is shown from its start, can be cancelled, and is imported whole", async () => {
  const { workspace, ask, request, itemsOf } = importer();
  const rows = Array.from({ length: 60_000 }, (_, i) => `C${i >> 1},2024-0${1 + (i % 2)},100`);
  const items = itemsOf({ "long.csv": `code,period,value\n${rows.join("\n")}\n` });
  expect(await ask("import.plan", { items, whole: false })).toMatchObject({
    whole: false,
    ready: true,
    files: [{ effects: [] }],
  });
  workspace.surroundings.cancelled = () => true;
  expect(await request("import.apply", { items })).toEqual({ outcome: "cancelled" });
  expect(workspace.open).toBeNull();
  workspace.surroundings.cancelled = () => false;
  await ask("import.apply", { items });
  expect(workspace.document.sources[0].data.codes).toHaveLength(30_000);
});
