import { expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { findCodePatterns } from "../../src-main/import/code-patterns";
import { outline, read, readWhole, said, series, sets } from "./readings";

const NODES = { holds: ["classification", "weights"] };
const INDEXES = { holds: ["indexes"] };
const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join("⏎");

test.each([
  [
    "a series named like a year",
    "month,AR,Time⏎2024-01,100,100⏎2024-02,130,99",
    "2024-01 2024-02 | AR 100 130 | Time 100 99",
  ],
  [
    "a steady series named like a code",
    "month,Kod,Eel⏎2024-01,100,100⏎2024-02,100,104",
    "2024-01 2024-02 | Kod 100 100 | Eel 100 104",
  ],
  [
    "periods that are named twice",
    "Year,Period,Name,Value⏎2024,M01,Jan 2024,101⏎2024,M02,Feb 2024,102⏎2024,M03,Mar 2024,103",
    "2024-01 2024-02 2024-03 | Value 101 102 103",
  ],
  [
    "rates under an unknown name",
    "year,Tea,Muutos⏎2021,100,1.5⏎2022,98,-2⏎2023,101,3.1",
    "2021 2022 2023 | Tea 100 98 101",
  ],
  [
    "status lines",
    "name,2022,2023⏎Tea,100,101⏎Status,A,A⏎Rye,100,103⏎Status,A,A",
    "2022 2023 | Tea 100 101 | Rye 100 103",
  ],
  [
    "names in a staircase of rows",
    ",All,,⏎,,Tea,Rye⏎2024-01,100,101,102⏎2024-02,103,104,105",
    "2024-01 2024-02 | All 100 103 | Tea 101 104 | Rye 102 105",
  ],
  [
    "a header that comes again as a subheading",
    "Food,2023,2024⏎Tea,100,101⏎Rye,100,102⏎Fuel,2023,2024⏎Oil,100,103⏎Gas,100,104",
    "2023 2024 | Tea 100 101 | Rye 100 102 | Oil 100 103 | Gas 100 104",
  ],
  [
    "months and years under unknown names",
    "t,Bulan,Thn,IHK⏎1,Januari,2023,100.5⏎2,Februari,2023,101.5",
    "2023-01 2023-02 | IHK 100.5 101.5",
  ],
  [
    "months down and years across",
    "Mes,2023,2024⏎Enero,101,105⏎Febrero,102,106⏎Marzo,103,⏎Abril,104,",
    "2023-01 2023-02 2023-03 2023-04 2024-01 2024-02 | Series 101 102 103 104 105 106",
  ],
  [
    "a year beside a whole date",
    "Year,Day,Tea⏎2023,2023-11-30,101⏎2023,2023-12-31,102⏎2024,2024-01-31,103",
    "2023-11 2023-12 2024-01 | Tea 101 102 103",
  ],
])("indexes with %s", async (_name, content, expected) => {
  expect(series((await readWhole(content, INDEXES)).indexes)).toBe(expected);
});

test.each([
  [
    "columns that never vary",
    "A,B,C,D,Weight⏎X1,0111,Oats,Index,2⏎X1,0112,Rye,Index,3⏎X1,0113,Buns,Index,5",
    "0111=2 0112=3 0113=5",
  ],
  [
    "a date for each row",
    "Name,Weight,Matures⏎Ash,4,2030-01-15⏎Elm,3,2031-06-15⏎Oak,2,2032-03-15",
    "Ash=4 Elm=3 Oak=2",
  ],
  ["item numbers that end in 0", "id,weight⏎5102,1⏎5207,1⏎5320,4⏎5321,2⏎5405,1", "5102=1 5207=1 5320=4 5321=2 5405=1"],
  [
    "padded groups whose sums hold",
    "id,weight⏎5102,1⏎5207,1⏎5320,2⏎5321,2⏎5405,1",
    "5102=1 5207=1 5320=2(5321=2) 5405=1",
  ],
  [
    "tickers that begin others",
    "ticker,name,weight⏎A,a,1⏎AB,b,5⏎C,c,2⏎CD,d,7⏎E,e,3⏎EF,f,1⏎G,g,1⏎H,h,1⏎J,j,1⏎K,k,1",
    "A=1 AB=5 C=2 CD=7 E=3 EF=1 G=1 H=1 J=1 K=1",
  ],
  ["shares under an unknown name", "code,Units,Osuus⏎A,17,50⏎B,40,30⏎C,9,20", "A=50 B=30 C=20"],
  ["a sort key", "Rank,code⏎3,A⏎5,B⏎8,C⏎13,D", "A B C D"],
  ["an of-which line", "name,weight⏎Tea,6⏎of which green,2⏎Rye,4", "Tea=6 Rye=4"],
  [
    "a group beside a whole basket",
    "code,label,weight⏎1,All goods,100⏎11,Tea,60⏎12,Rye,40⏎2,Brown things,25",
    "1=100(11=60 12=40)",
  ],
  ["one row that happens to equal the rest", "name,weight⏎Tea,50⏎Rye,30⏎Oats,20", "Tea=50 Rye=30 Oats=20"],
  ["lettered sections", "code,label⏎A,a⏎01,b⏎011,c⏎02,d⏎B,e⏎05,f", "A(01(011) 02) B(05)"],
  [
    "a staircase of codes",
    "Section,Division,Group,Activity⏎A,,,Farms⏎,01,,Crops⏎,,01.1,Rye⏎,02,,Woods",
    "A(01(01.1) 02)",
  ],
  [
    "rows that only come near the total",
    "name,weight⏎All,382.7⏎Tea,200.1⏎Rye,183.3⏎Oats,50.5",
    "All=382.7 Tea=200.1 Rye=183.3 Oats=50.5",
  ],
  [
    "a total in an unknown language",
    "name,2022,2024⏎Kaikki,100,100⏎Tee,60,55⏎Ruis,40,45",
    "Kaikki=100(Tee=55 Ruis=45)",
  ],
  [
    "amounts before the weights, and a closing note",
    "fund,firm,ticker,worth,weight⏎F,Ash Co,ASH,$6,6⏎F,Elm Co,ELM,$3,3⏎F,Oak Co,OAK,$1,1⏎Past results are no guide to the future",
    "ASH=6 ELM=3 OAK=1",
  ],
])("a classification with %s", async (_name, content, expected) => {
  expect(outline((await readWhole(content, NODES)).classification)).toBe(expected);
});

test("digits nest after a point only where many groups show it", async () => {
  const codes = (count) => `code⏎${rows(count, (i) => `1${i}⏎1${i}.1⏎1${i}.11`)}`;
  expect(outline((await readWhole(codes(6), NODES)).classification)).toMatch(/^10\(10\.1\(10\.11\)\)/);
  expect(outline((await readWhole(codes(2), NODES)).classification)).toMatch(/^10\(10\.1 10\.11\)/);
});

test("one code with several measures is not read as a column for each series", async () => {
  const { questions } = await read("code,period,RPI,HICP⏎100,2024-01,100,101⏎100,2024-02,102,103", INDEXES);
  expect(questions).toMatchObject([{ choices: [{ label: "RPI" }, { label: "HICP" }] }]);
});

test("rows of rates among rows of indexes are told apart by their unit", async () => {
  const content =
    "code,unit,2023,2024⏎A1,Year-on-year change,2,3⏎A2,Index,100,103⏎B1,Year-on-year change,1,1⏎B2,Index,100,101";
  const [{ choices }] = (await read(content, INDEXES)).questions;
  expect(series((await readWhole(content, { ...INDEXES, ...choices[0].fix })).indexes)).toBe(
    "2023 2024 | A2 100 103 | B2 100 101",
  );
});

test("a row of dates is no header in a table whose header has none", async () => {
  const content = "code,parent,weight,from,until⏎A,T,1,,⏎B,T,2,,⏎T,,,2020-01,2030-12⏎C,T,3,,⏎D,T,4,,";
  expect((await read(content, NODES)).preview.blocks).toEqual([]);
});

test("a level that varies only after the first rows is kept", async () => {
  const { classification } = await readWhole(
    `Wing,Shelf,Box,Weight⏎${rows(700, (i) => `${i < 600 ? "East" : "West"},S${i},B${i},1`)}`,
    NODES,
  );
  expect(classification.codes.filter((_, at) => classification.parents[at] < 0)).toEqual(["East", "West"]);
});

test("a total among long baskets does not count as a leaf", async () => {
  const basket = (year) => `Tea,${year},60⏎Rye,${year},40⏎Total,${year},100`;
  const { weights } = await readWhole(`name,year,weight⏎${basket(2023)}⏎${basket(2024)}`);
  expect(sets(weights)).toBe("2023: Tea=60 Rye=40 | 2024: Tea=60 Rye=40");
});

test("a slip in a file is reported, and does not make another reading win", async () => {
  const { problems } = await read(`code,2023,2024⏎${rows(8, (i) => `A${i},100,${i === 3 ? "1o4" : 104}`)}`);
  expect(problems).toMatchObject([{ line: 5, code: "A3" }]);
});

test("two close readings are one question, which shows how each turns out", async () => {
  const content = "Index (2023 weights)⏎code,2022,2023⏎A,95,104⏎B,98,109";
  const { questions } = await read(content);
  expect(questions).toHaveLength(1);
  expect(questions[0].choices.map(({ outcome }) => outcome)).toEqual([
    "2 series, 2022 to 2023; A ends 95, 104",
    "A weighs 95, B weighs 98",
  ]);
  for (const { fix } of questions[0].choices) expect((await readWhole(content, fix)).settings.holds).toEqual(fix.holds);
});

test("a reading says why it was chosen", async () => {
  const { reasons } = await readWhole(
    "Z,A,B,C,Weight⏎X,0111,Oats,Index,2⏎X,0112,Rye,Index,3⏎X,0113,Buns,Index,5",
    NODES,
  );
  expect(reasons.join()).toContain("turned down. It stands under Rye here, and under Oats on line 2.");
});

test("a budget with negative amounts is a table to roll up", async () => {
  const { table } = await readWhole(
    `Fund,Office,2023,2024⏎${rows(12, (i) => `F${i % 3} fund,O${i} office,${3 ** i},${i === 4 ? -7 : 3 ** i}`)}`,
  );
  expect(table.rowCount).toBe(12);
});

test.each([
  ["code,period,CPI,Quotes⏎A,2024-01,100,7⏎A,2024-02,102,9", INDEXES, "Quotes"],
  [
    "code,Weight 2024,Weight 2026⏎A,1,2⏎B,3,4",
    { ...NODES, roles: [{ column: "Weight 2024", role: "weight" }] },
    "Weight 2026",
  ],
  [
    "code,Weight 2024,Weight 2026⏎A,1,2⏎B,3,4",
    { holds: ["weights"], roles: [{ column: "Weight 2024", role: "weight" }] },
    "Weight 2026",
  ],
])("a column of figures that is not used is named, and can be used instead: %s", async (content, fixed, column) => {
  const note = (await readWhole(content, fixed)).notes.find(({ message }) =>
    message.includes(`"${column}" are not used`),
  );
  const { settings } = await readWhole(content, withChoice(fixed, note.offers[0].fix));
  expect(settings.roles.filter(({ role }) => role === "value" || role === "weight")).toMatchObject([{ column }]);
});

test.each([
  ["named in their headers", "North,2023,2024⏎A,100,101⏎B,100,102⏎⏎South,2023,2024⏎A,100,103⏎B,100,104"],
  ["named by titles", "North⏎code,2023,2024⏎A,100,101⏎B,100,102⏎South⏎code,2023,2024⏎A,100,103⏎B,100,104"],
  ["side by side", "North,,,,South,,⏎code,2023,2024,,code,2023,2024⏎A,100,101,,A,100,103⏎B,100,102,,B,100,104"],
])("tables %s are one question", async (_name, content) => {
  const { questions, problems } = await read(content, INDEXES);
  expect(problems).toEqual([]);
  expect(questions).toMatchObject([
    { choices: [{ label: "North" }, { label: "South", outcome: expect.stringContaining("A ends 100, 103") }] },
  ]);
  expect(series((await readWhole(content, { ...INDEXES, block: "south" })).indexes)).toBe(
    "2023 2024 | A 100 103 | B 100 104",
  );
  expect(said((await read(content, { ...INDEXES, block: "West" })).questions)).toContain('There is no table "West"');
});

test("special aggregates are found by the sums of every basket, and the user can overrule each row", async () => {
  const content = "name,2022,2024⏎All items,100,100⏎Tea,60,55⏎Green tea,15,12⏎Rye,40,45";
  const { weights, settings } = await readWhole(content, NODES);
  expect(sets(weights)).toBe("2022: All items=100 Tea=60 Rye=40 | 2024: All items=100 Tea=55 Rye=45");
  expect(settings.rowRoles).toEqual([
    { line: 4, role: "special" },
    { line: 2, role: "total" },
  ]);
  const overruled = async (rowRoles) => outline((await readWhole(content, { ...NODES, rowRoles })).classification);
  expect(await overruled([{ line: 4, role: "component" }])).toBe("All items=100(Tea=55 Green tea=12 Rye=45)");
  expect(await overruled([{ line: 2, role: "special" }])).toBe("Tea=55 Green tea=12 Rye=45");
  expect(
    await overruled([
      { line: 3, role: "total" },
      { line: 2, role: "special" },
    ]),
  ).toBe("Tea=55(Green tea=12 Rye=45)");
});

test("a code that lost its leading zero is repaired only on request", async () => {
  const content = "code,weight⏎03,10⏎03.1,6⏎3.2,4";
  expect(said((await read(content, NODES)).questions)).toContain("3.2 for 03.2");
  expect(outline((await readWhole(content, { ...NODES, restoreZeros: true })).classification)).toBe(
    "03=10(03.1=6 03.2=4)",
  );
});

test("codes are found inside longer ids, but not by chance", () => {
  const patterns = (ids, known) => findCodePatterns(ids, known).map(({ pattern }) => pattern);
  expect(patterns(["M.011.X", "M.012.X", "Q.011.X", "Q.012.X"], ["01", "011", "012"])).toEqual(["M.*.X", "Q.*.X"]);
  expect(patterns(["X1Y", "Z22", "Q3"], ["1", "2", "3"])).toEqual([]);
});
