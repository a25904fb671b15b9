import { describe, expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { outline, read, readWhole, said, series, sets } from "./readings";

const STRUCTURE = { holds: ["classification", "weights"] };
const named = (role, ...columns) => columns.map((column) => ({ column, role }));

describe.each([
  ["when asked for a classification", STRUCTURE],
  ["with nothing fixed", {}],
])("shapes, %s", (_, fixed) => {
  test.each([
    ["parent links in any order", "weight,parent,code⏎3,G,A⏎,T,G⏎1,T,B⏎,,T", "T(G(A=3) B=1)"],
    ["parent links under other names", "id,parent_id,name,wgt⏎1,,All,⏎2,1,Rice,3⏎3,1,Fuel,1", "1(2=3 3=1)"],
    ["links between names", "name,parent,weight⏎All,,⏎Rice,All,3", "All(Rice=3)"],
    ["a root marked NA", "code,parent,weight⏎T,NA,NA⏎A,T,3", "T(A=3)"],
    ["a root that is its own parent", "code,parent,weight⏎T,T,⏎A,T,3", "T(A=3)"],
    ["no weights, the root last", "code,parent⏎A,T⏎B,T⏎T,⏎⏎Prepared for the yearly review", "T(A B)"],
    [
      "what the structure command prints",
      "code,parent,label,level,weight,share⏎T,,,1,4,1⏎A,T,,2,3,0.75⏎B,T,,2,1,0.25",
      "T=4(A=3 B=1)",
    ],
    ["a serial number beside the code", "No.,code,parent,weight⏎1,T,,⏎2,A,T,3", "T(A=3)"],
    ["captions above", "Base year,2015⏎Region,North⏎⏎code,parent,weight⏎T,,⏎A,T,3", "T(A=3)"],
    ["a unit row", "code,parent,weight⏎,,per 1000⏎T,,⏎A,T,3", "T(A=3)"],
    ["comments", "# made by hand⏎code,parent,weight⏎T,,⏎# goods⏎A,T,3", "T(A=3)"],
    ["spaces after commas", 'code, parent, label, weight⏎T, , All,⏎A, T, "Rice, white", 3', "T(A=3)"],
    ["German names", "Code;Übergeordnet;Bezeichnung;Gewicht in ‰⏎T;;Alles;⏎A;T;Reis;3,5", "T(A=3.5)"],
    ["codes guarded for a spreadsheet", 'code,parent,weight⏎="01",,⏎="011",="01",3', "01(011=3)"],
    [
      "level columns",
      "division,group,item,weight⏎Food,Grain,Rice,2⏎Food,Grain,Oats,3⏎Fuel,,,5",
      "Food(Grain(Rice=2 Oats=3)) Fuel=5",
    ],
    ["levels with unknown names", "a,b,weight⏎X,P,2⏎X,Q,3⏎Y,R,5", "X(P=2 Q=3) Y(R=5)"],
    ["a short branch with a gap", "level1,level2,ea,weight⏎01,01.1,01.1.1,2⏎01,,01.4,3", "01(01.1(01.1.1=2) 01.4=3)"],
    [
      "a short branch padded",
      "level1,level2,level3,weight⏎Food,Grain,Rice,2⏎Fuel,Fuel,Fuel,5",
      "Food(Grain(Rice=2)) Fuel=5",
    ],
    [
      "levels above codes",
      "level1,level2,code,label,weight⏎Food,Grain,R1,Rice,2⏎Food,Grain,O1,Oats,3",
      "Food(Grain(R1=2 O1=3))",
    ],
    [
      "a code and a name for each level",
      "group code,group name,item code,item name,weight⏎G,Grain,R,Rice,2⏎G,Grain,O,Oats,3⏎F,Fuel,C,Coal,5",
      "G(R=2 O=3) F(C=5)",
    ],
    [
      "a pivot table's totals",
      "group,item,weight⏎Food,Rice,2⏎,Oats,3⏎Food Total,,5⏎Fuel,Coal,4⏎Fuel Total,,4⏎Grand Total,,9",
      "Food=5(Rice=2 Oats=3) Fuel=4(Coal=4)",
    ],
    ["a closing total", "code,parent,weight⏎T,,⏎A,T,3⏎B,T,1⏎Total,,4", "T(A=3 B=1)"],
    ["an opening total", "code,label,weight⏎00,All items,4⏎01,Food,3⏎01.1,Rice,3⏎02,Fuel,1", "00=4(01=3(01.1=3) 02=1)"],
    ["listed prefixes", "code,weight⏎1,⏎11,⏎111,2⏎112,3⏎2,5", "1(11(111=2 112=3)) 2=5"],
    ["prefixes end at a separator", "code,weight⏎1,⏎1.1,2⏎1.10,3⏎10,⏎10.1,5", "1(1.1=2 1.10=3) 10(10.1=5)"],
    [
      "padded codes",
      "code,weight⏎0100,⏎0110,⏎0111,2⏎1000,⏎1010,3⏎1100,⏎1110,5",
      "0100(0110(0111=2)) 1000(1010=3) 1100(1110=5)",
    ],
    ["padded pieces", "code,weight⏎01.0.0,⏎01.1.0,⏎01.1.1,2", "01.0.0(01.1.0(01.1.1=2))"],
    ["ranges", "code,title⏎31-33,Making⏎311,Food⏎332,Metal⏎42,Trade⏎423,Goods", "31-33(311 332) 42(423)"],
    ["dashes that are no range", "code,label⏎01,Food⏎01-01,Rice⏎01-02,Oats⏎02,Fuel", "01(01-01 01-02) 02"],
    ["a parent listed last", "code,weight⏎011,2⏎012,3⏎01,", "01(011=2 012=3)"],
    ["codes like years", "code,label,weight⏎2011,Gas,2⏎2012,Dye,3", "2011=2 2012=3"],
    ["a code and a label in one cell", "item,weight⏎01 Food,⏎01.1 Rice,2⏎02 Fuel,5", "01(01.1=2) 02=5"],
    ["names that begin alike", "item,weight⏎Gas,2⏎Gasoline,3⏎Gas oil,1", "Gas=2 Gasoline=3 Gas oil=1"],
    ["indented names", "item,weight⏎All,⏎  Food,⏎    Other,2⏎  Other,3", "All(All/Food(All/Food/Other=2) All/Other=3)"],
    ["indented labels beside codes", "code,label,weight⏎X,All,⏎F,  Food,⏎R,    Rice,2⏎C,  Coal,3", "X(F(R=2) C=3)"],
    ["names indented with dots", "item,weight⏎All,⏎..Food,⏎....Rice,2", "All(All/Food(All/Food/Rice=2))"],
    [
      "groups under their parts",
      "item,weight⏎  Rice,2⏎  Oats,3⏎Food,5⏎  Coal,1⏎Fuel,1",
      "Food=5(Food/Rice=2 Food/Oats=3) Fuel=1(Fuel/Coal=1)",
    ],
    ["a stray space", "item,weight⏎Rice,2⏎ Oats,3⏎Coal,1", "Rice=2 Oats=3 Coal=1"],
    [
      "level numbers",
      "item_code,item_name,display_level,selectable,sort_sequence⏎SA0,All,0,T,1⏎SAF,Food,1,T,2⏎SEF,Rice,2,T,3⏎SAH,Rent,1,T,4",
      "SA0(SAF(SEF) SAH)",
    ],
    [
      "a staircase",
      "Item,,,Weight⏎Rent,,,⏎,Rent,,⏎,,Flats,2⏎,Water,,3",
      "Rent(Rent/Rent(Rent/Rent/Flats=2) Rent/Water=3)",
    ],
    ["a staircase of weights", "Group,Class,Share,Share⏎Food,,5,⏎,Rice,,2⏎,Oats,,3", "Food=5(Food/Rice=2 Food/Oats=3)"],
    ["a staircase beside codes", "code,group,class,weight⏎F,Food,,⏎R,,Rice,2⏎O,,Oats,3", "F(R=2 O=3)"],
    ["no header", "01,Food,⏎011,Rice,2.5⏎012,Oats,3", "01(011=2.5 012=3)"],
  ])("%s", async (_name, text, expected) => {
    expect(outline((await readWhole(text, fixed)).classification)).toBe(expected);
  });
});

test.each([
  [{ shape: "widths", widths: [2, 1] }, "code,weight⏎0111,2⏎012,3", "01(011(0111=2) 012=3)"],
  [
    { shape: "widths", widths: [1], roles: [...named("code", "trade"), ...named("leaf", "firm")] },
    "firm,trade,weight⏎F1,11,2⏎F2,11,3",
    "1(11(F1=2 F2=3))",
  ],
  [{ shape: "split", splitAt: "-" }, "code,weight⏎A-1-x,2⏎A-2,3⏎A,5", "A=5(A-1(A-1-x=2) A-2=3)"],
  [{ roles: named("level", "B", "a") }, "a,b,weight⏎P,X,2⏎Q,X,3", "X(P=2 Q=3)"],
  [{ roles: named("weight", "spent") }, "code,weight,spent⏎A,1,20⏎B,1,30", "A=20 B=30"],
  [{ skipRows: [3], headerRow: 2 }, "code,weight⏎thing,mass⏎A,1⏎B,2", "B=2"],
  [{ filters: [{ column: "area", value: "south" }] }, "code,area,weight⏎A,North,1⏎A,South,2", "A=2"],
  [
    {},
    `code,weight⏎${Array.from({ length: 11 }, (_, i) => `${i + 1},1`).join("⏎")}`,
    "1=1 2=1 3=1 4=1 5=1 6=1 7=1 8=1 9=1 10=1 11=1",
  ],
])("follows %j", async (fixed, text, expected) => {
  expect(outline((await readWhole(text, { ...STRUCTURE, ...fixed })).classification)).toBe(expected);
});

test("names every problem with its line", async () => {
  const { problems } = await read(
    'code,parent,label,weight⏎T,,"All⏎items",⏎A,T,,3⏎A,T,,4⏎B,X,,1⏎C,T,,-2⏎G,H,,⏎H,G,,⏎D,T,,12k',
    STRUCTURE,
  );
  expect(problems.map(({ line, code }) => `${line} ${code}`)).toEqual(["5 A", "6 B", "7 C", "8 G", "10 D"]);
});

test.each([
  ["code,parent,weight⏎01,,⏎011,1,2", {}, /parent 1 is not among the codes. It may be 01, with its leading zeros lost/],
  ["code,parent,weight⏎T,,⏎A,A,2", {}, /code A: It is given as its own parent/],
  ["code,weight⏎0111,2⏎111,3", { shape: "widths", widths: [2] }, /line 3, code 111: It does not end at any cut/],
  ["group,item,weight⏎G,A,1⏎G,A,2", {}, /line 3, code A: This code is given again/],
  ["coicop,label,weight⏎01,Rice,1⏎01,Oats,2⏎02,Coal,2", {}, /line 3, code 01: This code is given again/],
  ["code,weight⏎A,1", { roles: named("weight", "mass") }, /no column "mass". The columns are "code", "weight"/],
  [
    "code,area,weight⏎A,North,1",
    { filters: [{ column: "area", value: "East" }] },
    /No row matches the filter. "area" holds "North"/,
  ],
  ["code,weight⏎A,12,5⏎B,7,5", {}, /line 2: This row has 3 cells/],
  ["⏎ ⏎", {}, /empty/],
])("refuses %s", async (text, fixed, cause) => {
  expect(said((await read(text, { ...STRUCTURE, ...fixed })).problems)).toMatch(cause);
});

test.each([
  ["region,item,weight⏎N,Rice,1⏎S,Rice,2", "N(N/Rice=1) S(S/Rice=2)"],
  ["group,item,weight⏎Rent,Rent,1⏎Rent,Water,2", "Rent(Rent/Rent=1 Rent/Water=2)"],
])("offers to qualify the names of %s", async (text, expected) => {
  const { questions } = await read(text, STRUCTURE);
  expect(outline((await readWhole(text, withChoice(STRUCTURE, questions[0].choices[0].fix))).classification)).toBe(
    expected,
  );
});

test.each([
  ["code,label⏎01,Crops⏎01.1,Yearly⏎01.11,Grain", /code 01.11: A prefix ends at a separator/],
  ["code,weight⏎A,12%⏎B,0.88", /mixes percentages/],
  ["code,weight,,⏎A,12,5,⏎B,7,5,", /no header are left out: Column 3/],
  ["code,parent,spent,saved⏎T,,,⏎A,T,1,2", /every leaf weighs 1/],
  ["code,weight⏎A,3⏎B,1⏎Total,5", /given as 5, but the weights add up to 4/],
])("a doubt about %s is noted", async (text, note) => {
  expect(said((await readWhole(text, STRUCTURE)).notes)).toMatch(note);
});

test("other columns are kept, as numbers where they are numbers", async () => {
  const { classification } = await readWhole("code,parent,weight,cost,postcode⏎A,T,3,$5,0100⏎T,,,,");
  expect(classification.attributes).toEqual([
    { name: "cost", texts: ["", "$5"], numbers: Float64Array.of(NaN, 5) },
    { name: "postcode", texts: ["", "0100"], numbers: null },
  ]);
});

test.each([
  ["code,weight⏎A,3⏎B,", "Weights: A=3"],
  ["code,period,weight⏎A,2025,2⏎A,2024,3⏎B,2024,1", "2024: A=3 B=1 | 2025: A=2"],
  ["code,period,weight⏎A,2024,3⏎A,2024-02,2", "2024: A=3 | 2024-02: A=2"],
  ["code,year,value⏎A,2024,90⏎B,2024,10⏎A,2025,80⏎B,2025,20", "2024: A=90 B=10 | 2025: A=80 B=20"],
  ['code,year,weight⏎A,"2,024",3.5⏎A,"2,025",2', "2024: A=3.5 | 2025: A=2"],
  ["code,Weight 2025,Weight 2024⏎A,2,3", "2024: A=3 | 2025: A=2"],
  ["code,2024,2025⏎A,300,200⏎B,10,20", "2024: A=300 B=10 | 2025: A=200 B=20"],
  ["code,Weights,⏎,2024,2025⏎A,3,2", "2024: A=3 | 2025: A=2"],
  ["Basket weights⏎year,A,B⏎2024,3,2⏎2025,2,2", "2024: A=3 B=2 | 2025: A=2 B=2"],
  ["code,old weight,weight⏎A,3,2", "Weights: A=2 | old weight: A=3"],
  ["code,weight,date⏎A,3,2024-03-05⏎B,1,2024-06-11", "Weights: A=3 B=1"],
])("reads the weights of %s", async (text, expected) => {
  expect(sets((await readWhole(text, { holds: ["weights"] })).weights)).toBe(expected);
  expect(sets((await readWhole(text)).weights)).toBe(expected);
});

test.each([
  "code,parent,weight,2024-01,2024-02⏎T,,,,⏎A,T,3,100,101⏎B,T,1,100,99",
  "code,parent,weight,period,value⏎T,,,,⏎A,T,3,2024-01,100⏎A,T,3,2024-02,101⏎B,T,1,2024-01,100⏎B,T,1,2024-02,99",
  "group,item,weight,Jan 2024,Feb 2024⏎T,A,3,100,101⏎T,B,1,100,99",
  "code,T,A,B⏎parent,,T,T⏎weight,,3,1⏎2024-01,,100,100⏎2024-02,,101,99",
])("one file gives a classification, weights and indexes: %s", async (text) => {
  const { settings, classification, indexes } = await readWhole(text);
  expect(settings.holds).toEqual(["classification", "weights", "indexes"]);
  expect(outline(classification)).toBe("T(A=3 B=1)");
  expect(series(indexes)).toMatch(/^2024-01 2024-02 .*A 100 101 \| B 100 99$/);
  expect(outline((await readWhole(text, STRUCTURE)).classification)).toBe("T(A=3 B=1)");
});

test("beside indexes, a basket starts where the weights change", async () => {
  const { weights } = await readWhole("code,period,weight,index⏎A,2024-11,3,100⏎A,2024-12,3,101⏎A,2025-01,2,102");
  expect(sets(weights)).toBe("2024-11: A=3 | 2025-01: A=2");
});

test("a tree may be 10,000 deep, and no deeper", async () => {
  const chain = (depth) =>
    `code,parent⏎${Array.from({ length: depth }, (_, i) => `N${i},${i ? `N${i - 1}` : ""}`).join("⏎")}`;
  expect((await readWhole(chain(10_000))).classification.parents.at(-1)).toBe(9_998);
  expect(said((await read(chain(10_001))).problems)).toMatch(/limit is 10,000 levels/);
});
