import { describe, expect, test } from "vitest";
import { emptyDocument } from "../../../src-main/project/document";
import { documentOf } from "../../documents";
import { editorOf, GENERATION } from "./editor";

describe("generating children", () => {
  test("level after level from an empty project, sharing weight and repeating columns", async () => {
    const { run, id, type, outline, workspace } = editorOf(emptyDocument());
    await run("generate", { ...GENERATION, parents: "top", rules: ["N, S"], levelName: "Region" });
    await type("N", "weight", "12");
    await run("addColumn", { name: "Coast", kind: "text" });
    await type("N", "column:Coast", "yes");
    await run("generate", { ...GENERATION, rules: ["#1 ~ town, farm", ". ~ town"] });
    const numbering = { prefix: "s", suffix: "", leadingZeros: 2, distinct: true };
    await run("generate", { ...GENERATION, rules: ["town ~ 2"], numbering, separator: null, levelName: "Shop" });
    expect(outline()).toBe("N(N.town(s01=3 s02=3) N.farm=6) S(S.town(s03= s04=))");
    const { attributes, levelNames } = workspace.document.classification;
    expect([attributes[0].texts[id("s02")], levelNames]).toEqual(["yes", ["Region", "", "Shop"]]);
  });

  test("positions follow a sorted view, and the preview shows what would be made", async () => {
    const { run, workspace } = editorOf();
    const sort = { column: "weight", descending: true };
    const { rows, summary, notes } = await run("previewChildren", { ...GENERATION, sort, rules: ["#1 ~ 100"] });
    expect(rows[0]).toMatchObject({ code: "1.2", position: 1, weight: 30 });
    expect(rows.slice(6, 9).map(({ label, weight }) => [label, weight])).toEqual([
      ["6", 0.3],
      ["93 more", null],
      ["100", 0.3],
    ]);
    expect([summary, notes]).toEqual(["100 children under 1 parent", ["No rule gives children to 4 parents."]]);
    expect(workspace.store.undoSummary).toBeNull();
  });

  test("codes that would repeat are refused", async () => {
    await expect(editorOf().run("generate", { ...GENERATION, rules: ["x"], separator: null })).rejects.toThrow(
      "code x: Two rows",
    );
  });
});

describe("crossing and regrouping", () => {
  const crossing = { ownName: "Product", otherName: "Region", otherFirst: true, decimalMark: "." };
  const RAGGED = [
    ["T", "", undefined, "All"],
    ["1", "T", undefined, "Food"],
    ["1.1", "1", 8, "Bread"],
    ["2", "T", 4, "Fuel"],
  ];
  const inUse = async (run) => (await run("dimensions")).filter((one) => one.inUse).map(({ key }) => key);

  test("ragged trees cross in either order, and regroup there and back", async () => {
    const { run, file, outline } = editorOf(documentOf(RAGGED));
    const regions = file(
      "regions.csv",
      "code,parent,label,weight\nUK,,Kingdom,\nN,UK,North,1\nS,UK,South,\nSE,S,East,3\n",
    );
    await run("cross", { ...crossing, other: { file: regions } });
    const byRegion = "All(North(Food(Bread=2) Fuel=1) South(East(Food(Bread=6) Fuel=3)))";
    expect(outline(null, "labels")).toBe(byRegion);
    expect(outline()).toBe("T(N(N/1(N/1.1=2) N/2=1) S(SE(SE/1(SE/1.1=6) SE/2=3)))");
    expect(await inUse(run)).toEqual(["column:Region", "column:Product"]);

    await run("regroup", { dimensions: ["column:Product", "column:Region"] });
    expect(outline(null, "labels")).toBe("All(Food(Bread(North=2 South(East=6))) Fuel(North=1 South(East=3)))");
    expect(outline()).toBe("T(1(1.1(N/1.1=2 1.1/S(SE/1.1=6))) 2(N/2=1 2/S(SE/2=3)))");
    expect((await run("problems", { weightSet: null, most: 5 })).groups).toEqual([]);
    await run("regroup", { dimensions: (await inUse(run)).reverse() });
    expect(outline(null, "labels")).toBe(byRegion);
  });

  test("a third dimension joins the first two", async () => {
    const { run, outline } = editorOf(
      documentOf([
        ["a", "", 8, "A"],
        ["b", "", 16, "B"],
      ]),
    );
    await run("cross", { ...crossing, other: { list: "N\nS" } });
    await run("cross", { ...crossing, otherName: "Outlet", other: { list: "Shop\t3\nWeb\t1" } });
    expect(outline(null, "labels")).toBe("Shop(N(A=3 B=6) S(A=3 B=6)) Web(N(A=1 B=2) S(A=1 B=2))");
  });

  test("an imported crossing regroups by its levels, and any tree by a column", async () => {
    const rows = ["North", "South"].flatMap((region, i) => [
      [region, "", undefined, region],
      [`${region}/Bread`, region, 1 + i, "Bread"],
      [`${region}/Fuel`, region, 10 + i, "Fuel"],
    ]);
    const { run, type, outline } = editorOf(documentOf(rows));
    await run("regroup", { dimensions: ["level:1", "level:0"] });
    expect(outline(null, "labels")).toBe("Bread(North=1 South=2) Fuel(North=10 South=11)");
    await run("addColumn", { name: "Taxed", kind: "text" });
    await type("Fuel", "column:Taxed", "Yes");
    await run("regroup", { dimensions: ["column:Taxed"] });
    expect(outline()).toBe("North/Bread=1 South/Bread=2 Yes(North/Fuel=10 South/Fuel=11)");
  });

  test("a faulty list names its lines", async () => {
    const other = { list: "N = 1\nN = 2\nS = lots\nW" };
    await expect(editorOf().run("cross", { ...crossing, other })).rejects.toThrow(
      /line 2.*\nline 3.*\nW has no weight/,
    );
  });
});
