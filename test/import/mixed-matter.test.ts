import { expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { prefixParents } from "../../src-main/import/hierarchy/prefixes";
import { outline, read, readWhole, said, series, sets } from "./readings";

const rows = (count, rowAt) => Array.from({ length: count }, (_, at) => rowAt(at)).join("⏎");
const warnings = ({ notes }) => said(notes.filter(({ warning }) => warning));
const sumOf = ({ table }, name) =>
  table.columns.find((column) => column.name === name).numbers.reduce((a, b) => a + (b || 0));

async function answered(content, label, fixed = {}) {
  const { questions, confirmations } = await read(content, fixed);
  const choice = [...questions, ...confirmations][0].choices.find((one) => one.label.includes(label));
  return readWhole(content, withChoice(fixed, choice.fix));
}

test("a period that is merged over two measures heads both", async () => {
  const content = "area,2024-01,,2024-02,⏎,Level,Rank,Level,Rank⏎North,101.5,2,102.5,1⏎South,103.5,1,99.5,2";
  expect(series((await answered(content, "Level")).indexes)).toBe(
    "2024-01 2024-02 | North 101.5 102.5 | South 103.5 99.5",
  );
});

test("a table's columns keep the names that the first release gave them, and a second header row is no data", async () => {
  const reading = await readWhole("dept,Staff,,Goods,⏎,Plan,Spent,Plan,Spent⏎Parks,10,9,400,410⏎Roads,20,22,700,650", {
    holds: ["table"],
  });
  expect(reading.table.columns.map(({ name }) => name).join()).toBe("dept,Staff,Column 3,Goods,Column 5");
  expect(sumOf(reading, "Column 5")).toBe(1060);
});

test("a filter on a header row keeps the codes, wherever they stand, and finds the row among namesakes", async () => {
  const content = ",item,2023,,2024,⏎,item,Low,High,Low,High⏎,Tea,100,101,102,103⏎,Rye,100,105,106,107";
  expect(series((await answered(content, "High")).indexes)).toBe("2023 2024 | Tea 101 103 | Rye 105 107");
});

test("counts beside a group of indexes are left out, and can be taken back", async () => {
  const content =
    "Quarter,Index,,Sales,⏎,Old,New,Old,New⏎2024-Q1,100,101,21000,8000⏎2024-Q2,102,103,24000,9000⏎2024-Q3,104,105,27000,9500";
  expect(series((await readWhole(content)).indexes)).toBe(
    "2024-Q1 2024-Q2 2024-Q3 | Old 100 102 104 | New 101 103 105",
  );
  const plain = "month,Flats HPI,Flats typical⏎2024-01,100,250000⏎2024-02,101,252500";
  const { indexes, notes } = await readWhole(plain);
  expect(indexes.codes).toEqual(["Flats HPI"]);
  const [{ fix }] = notes.find(({ offers }) => offers).offers;
  expect((await readWhole(plain, fix)).indexes.codes).toHaveLength(2);
});

test("series that may be no indexes can be left out alone", async () => {
  const content = "month,Tea,Staff⏎2024-01,100,5100⏎2024-02,101,5200";
  expect((await answered(content, "Leave them out")).indexes.codes).toEqual(["Tea"]);
});

test("rows in another unit are not read among the indexes", async () => {
  const content = "id,unit,2024-01,2024-02⏎A1,Index 2020=100,101,102⏎B1,Percentage,78,79⏎A2,Index 2020=100,99,98";
  expect((await answered(content, "Index")).indexes.codes).toEqual(["A1", "A2"]);
});

test("a code and a name for each level make a tree in any order, though levels share codes", async () => {
  const content = `fine,fine_txt,mid,mid_txt,top,top_txt⏎${rows(12, (i) => `${100 + i},Item ${i},${1 + (i >> 1)},Kind ${i >> 1},${1 + Math.floor(i / 6)},Branch ${Math.floor(i / 6)}`)}`;
  const { classification } = await readWhole(content);
  expect(outline(classification)).toMatch(/^1\(1\/1\(1\/1\/100 1\/1\/101\) 1\/2\(.* 2\(2\/4\(/);
  expect(classification.labels.slice(0, 3)).toEqual(["Branch 0", "Kind 0", "Item 0"]);
});

test("a zero inside a level of three digits makes no group", () => {
  const towns = Array.from({ length: 12 }, (_, i) => String(21 + 2 * i));
  const codes = towns.flatMap((town) => [`${town}000`, ...Array.from({ length: 14 }, (_, i) => `${town}${101 + i}`)]);
  const parents = prefixParents(codes);
  expect(parents.map((parent) => codes[parent])).toEqual(
    codes.map((code) => (code.endsWith("000") ? undefined : `${code.slice(0, 2)}000`)),
  );
});

test("securities on one date are holdings, though they have prices", async () => {
  const { weights } = await readWhole(
    "Date,Account,StockTicker,Shares,Price,Worth,Weightings⏎2024-03-28,F,ASH,10,5000.5,50005.25,50%⏎2024-03-28,F,ELM,20,1500.5,30010.75,30%⏎2024-03-28,F,OAK,40,500.5,20020.25,20%",
  );
  expect(sets(weights)).toMatch(/: ASH=50 ELM=30 OAK=20$/);
});

test("figures in the first line are doubted as a header", async () => {
  const reading = await read("Tea,61.86,63.84⏎Rye,68.59,69.05⏎Oil,76.50,77.23⏎Gas,79.93,80.13", { holds: ["table"] });
  expect(said(reading.confirmations)).toContain("Line 1 may be data");
});

test("what stands under the grand total is no part of the table", async () => {
  const reading = await readWhole(
    "name,coupon,value⏎Ash,5.5,300⏎Elm,6.5,200⏎Grand Total,,500⏎By rating,see below,⏎Prime,60.5,⏎Other,39.5,",
    { holds: ["table"] },
  );
  expect([reading.table.rowCount, sumOf(reading, "coupon")]).toEqual([2, 12]);
  expect(said(reading.notes)).toContain("Lines 5-7 are skipped");
});

test("a row named as a total that has the largest figure is warned of, and a small one is not", async () => {
  const table = (figure) =>
    read(`name,value⏎Tax,300⏎Total Receipts,${figure}⏎Loans,170⏎Deficit,55`, { holds: ["table"] });
  expect(warnings(await table(900))).toContain("Total Receipts");
  expect(warnings(await table(90))).toBe("");
});

test.each([
  ["side", "Revenue", "Expense", "income to spending"],
  ["currency", "EUR", "JPY", "one currency to another"],
  ["unit", "EUR thousand", "EUR million", "different units"],
])("a table whose %s differs from row to row is warned of, until one kind is kept", async (name, one, other, words) => {
  const content = `item,${name},amount⏎Ash,${one},310⏎Elm,${other},47⏎Oak,${one},1205`;
  const reading = await readWhole(content, { holds: ["table"] });
  expect(warnings(reading)).toContain(words);
  const [{ fix }] = reading.notes.find(({ warning }) => warning).offers;
  const kept = await readWhole(content, { holds: ["table"], ...fix });
  expect([sumOf(kept, "amount"), warnings(kept)]).toEqual([1515, ""]);
});

test("a code in parts makes a tree, and a date that never varies makes no series", async () => {
  const { classification } = await readWhole(
    "REG;DIS;TOWN;NAME;AS_OF⏎02;;;Upland;2020-01-01⏎02;01;;Ashby;2020-01-01⏎02;01;01;Ashby town;2020-01-01⏎02;01;02;Elmstead;2020-01-01⏎04;;;Lowland;2020-01-01⏎04;01;;Oakley;2020-01-01⏎04;01;01;Oakley town;2020-01-01",
  );
  expect(outline(classification)).toBe("02(02/01(02/01/01 02/01/02)) 04(04/01(04/01/01))");
  expect(classification.labels[3]).toBe("Elmstead");
});

test("the one column that speaks of an index is taken before a count", async () => {
  const { indexes } = await readWhole(
    "code,period,Sales volume,House index all types⏎N,2024-01,900,101⏎N,2024-02,950,102⏎S,2024-01,40,99⏎S,2024-02,45,98",
  );
  expect(series(indexes)).toBe("2024-01 2024-02 | N 101 102 | S 99 98");
});

test("a series that is given twice can be kept once, but only where the figures agree", async () => {
  const content = (last) => `month,Tea,Rye,Tea⏎2024-01,100,100,100⏎2024-02,101,103,${last}`;
  const [{ offers }] = (await read(content(101))).problems;
  expect(series((await readWhole(content(101), offers[0].fix)).indexes)).toBe(
    "2024-01 2024-02 | Tea 100 101 | Rye 100 103",
  );
  expect(JSON.stringify((await read(content(107))).problems)).not.toContain("Keep the first");
});

test("a cell may begin with a quoted word", async () => {
  const { classification } = await readWhole('code;name;weight⏎A1;"Red" wine;3⏎B2;"Rye; dark";4⏎C3;"Dry" gin;5⏎');
  expect(classification.labels).toEqual(['"Red" wine', "Rye; dark", '"Dry" gin']);
});

test("headings that carry their subtotals are not counted, and a line with no identifier is", async () => {
  const reading = await readWhole(
    "name,isin,value⏎Bonds,,1045.75⏎State,,425.5⏎Ash,X1,310.25⏎Elm,X2,115.25⏎Firms,,620.25⏎Oak,X3,400⏎Fir,X4,120.25⏎Yew,X5,100⏎Shares,,77.5⏎Box,X6,50.25⏎Bay,X7,20⏎Lime,X8,4⏎Pine,X9,3.25⏎Cash,,12.5",
    { holds: ["table"] },
  );
  expect([reading.table.rowCount, sumOf(reading, "value")]).toEqual([10, 1135.75]);
});

test("percentages that add up to far more than 100 are warned of", async () => {
  const content = (last) => `code,weight (%)⏎AA,61⏎BB,24⏎CC,${last}`;
  expect(warnings(await readWhole(content(70)))).toContain("add up to 155");
  expect(warnings(await readWhole(content(15)))).toBe("");
});

test("rows with figures under the total of all the others are warned of, and can be left out", async () => {
  const content = "name,value⏎Ash,310⏎Elm,205⏎Oak,40⏎Total net assets,555⏎Swap at notional value,-900";
  const reading = await readWhole(content, { holds: ["table"] });
  expect(warnings(reading)).toContain("The rows under it are counted too");
  const [{ fix }] = reading.notes.find(({ warning }) => warning).offers;
  expect(sumOf(await readWhole(content, { holds: ["table"], ...fix }), "value")).toBe(555);
});

test("a budget whose accounts fall into two equal sides is warned of, and one with signed sides is not", async () => {
  const content = (extra) =>
    `Account,Text,Plan⏎${rows(40, (i) => `${i < 20 ? 119 : 511}${10 + i},Line ${i},${1000 + 37 * (i % 20) + (i < 20 ? 0 : i % 2 ? 5 : -5) + (i === 39 ? extra : 0)}`)}`;
  expect(warnings(await readWhole(content(0), { holds: ["table"] }))).toContain(
    "up to class 1 add up to exactly as much",
  );
  expect(warnings(await readWhole(content(9), { holds: ["table"] }))).toBe("");
  const signed = "item,side,amount⏎Ash,Revenue,310⏎Elm,Expense,-47⏎Oak,Revenue,1205";
  expect(warnings(await readWhole(signed, { holds: ["table"] }))).toBe("");
});

test("accents that a web page spells out are read as letters", async () => {
  const page =
    "<html><table><tr><td>code</td><td>label</td></tr><tr><td>A1</td><td>Caf&eacute; &amp; t&eacute;</td></tr><tr><td>B2</td><td>Ni&ntilde;o</td></tr></table></html>";
  expect((await readWhole(Buffer.from(page))).classification.labels).toEqual(["Café & té", "Niño"]);
});
