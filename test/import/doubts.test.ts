import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { outline, read, readWhole, said, series, sets } from "./readings";

const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join("⏎");
const warnings = ({ notes }) => said(notes.filter(({ warning }) => warning));

/** Reads a file again with the choice of this label, from its question or its first problem. */
async function choosing(content, label) {
  const { questions, problems } = await read(content);
  const { fix } = (questions[0]?.choices ?? problems[0].offers).find((choice) => choice.label.includes(label));
  return readWhole(content, withChoice({}, fix));
}

test("yearly figures that nothing marks as weights are a question, and each answer works", async () => {
  const text = "Entity,Code,Year,Spending⏎Aa,A,2020,14⏎Aa,A,2021,15⏎Bb,B,2020,55⏎Bb,B,2021,58";
  expect(sets((await choosing(text, "weights")).weights)).toBe("2020: A=14 B=55 | 2021: A=15 B=58");
  expect(series((await choosing(text, "indexes")).indexes)).toBe("2020 2021 | A 14 15 | B 55 58");
  expect((await choosing(text, "table")).table.rowCount).toBe(4);
});

test.each([
  ["month,Gas in dollars⏎2024-01,1.1⏎2024-02,1.2", /"Gas in dollars" are read as indexes, but/],
  ["month,Tea,Output⏎2024-01,100,640⏎2024-02,101,700", /figures in "Output" are read as indexes, but/],
  ["month,CPI⏎Janv 2O24,99⏎2024-02,100⏎2024-03,101", /line 2: This row has figures, but is skipped/],
  ["month,CPI⏎2024-01,310⏎2024-02,311", /^$/],
  ["month,Tea⏎2024-01,100⏎2024-02,170", /^$/],
  [`place,kind,x,y⏎${rows(6, (i) => `P${i % 2},K${i % 3},10${i}.5,${i * i}`)}`, /table to roll up.*"x" lie near 100/],
])("warns or asks where little shows what the figures are: %s", async (text, expected) => {
  const reading = await readWhole(text);
  expect(warnings(reading) + said(reading.confirmations)).toMatch(expected);
});

test("a first row that is like the rest is a question, which a script that gives the role passes with a warning", async () => {
  const text = "Alpha,EQ⏎Beta,EQ⏎Gamma,EQ⏎Delta,EQ";
  expect(outline((await choosing(text, "as data")).classification)).toBe("Alpha Beta Gamma Delta");
  expect(said((await readWhole(text, { holds: ["classification"] })).confirmations)).toMatch(/Line 1 may be data/);
});

test("a row far down a table is not taken for its header", async () => {
  const text = `one,two,three⏎${rows(30, (i) => (i === 20 ? "Ar,Region,Name" : `a${"x".repeat(i)},b,c`))}`;
  expect((await read(text)).settings.headerRow).toBe(1);
});

test("a list of sources is not read in place of a sheet of figures", async () => {
  const book = utils.book_new();
  const data = Array.from({ length: 30 }, (_, i) => [`Fuel ${i % 3}`, `Part ${i % 2}`, i, i * 7]);
  utils.book_append_sheet(book, utils.aoa_to_sheet([["fuel", "part", "x", "y"], ...data]), "Figures");
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([
      ["id", "name"],
      ["a", "Office"],
    ]),
    "Sources",
  );
  expect((await choosing(write(book, { type: "buffer", bookType: "xlsx" }), "Figures")).table.rowCount).toBe(30);
});

test("a few faulty rows may be left out", async () => {
  const text = `ticker,weight⏎${rows(11, (i) => `T${"ABCDEFGHIJK"[i]},${i === 4 ? -0.1 : 10}`)}`;
  expect((await choosing(text, "Leave out line 6")).weights[0].codes).not.toContain("TE");
});

test("shares of each group give way to shares of the whole, on request", async () => {
  const group = (g, weight) => `${g},,${weight},${weight}⏎${g}1,${g},75,${weight * 0.75}⏎${g}2,${g},25,${weight / 4}`;
  const text = `code,parent,weight,overall⏎${group("A", 40)}⏎${group("B", 40)}⏎${group("C", 20)}`;
  expect(outline((await choosing(text, "overall")).classification)).toContain("C=20(C1=15 C2=5)");
});

test("a table of funds and their holdings asks for the fund", async () => {
  const text = `isin,holding,weight⏎${rows(30, (i) => `F${Math.floor(i / 5)},Stock ${"abcdefghijklmnopqrstuvwxyz"[i % 26]},${i + 1}`)}`;
  expect((await choosing(text, "F1")).weights[0].codes).toHaveLength(5);
});

test.each([
  [
    "a total beside indexes",
    "code,label,weight,2024-01,2024-02⏎00,All items,100,100,102⏎01,Food,20,100,110⏎02,Rent,80,100,100",
    "00=100(01=20 02=80)",
  ],
  [
    "groups beside indexes",
    "code,weight,2024-01,2024-02⏎01,5,100,102⏎011,2,100,110⏎012,3,100,100",
    "01=5(011=2 012=3)",
  ],
  [
    "special aggregates before the components",
    "code,label,weight⏎T,All items,100⏎S,Services,41⏎G,Goods,67⏎A,Food,20⏎B,Rent,50⏎C,Fuel,30",
    "T=100(A=20 B=50 C=30)",
  ],
  [
    "codes that the indents contradict",
    "code,label,weight⏎1,Food,10⏎11,  Meat,6⏎111,  Pork,2⏎112,  Beef,4⏎12,  Eggs,4",
    "1=10(11=6(111=2 112=4) 12=4)",
  ],
  ["codes with parts", "code,part code,name⏎11,,Care⏎11,91,Data⏎11,92,Staff⏎22,,Roads", "11(91 92) 22"],
  [
    "levels of two digits",
    `SOCCode,SOCTitle⏎01,Top⏎${rows(5, (i) => `01.0${i},Group ${i}⏎01.0${i}01,Leaf ${i}`)}`,
    "01(01.00(01.0001) 01.01(01.0101) 01.02(01.0201) 01.03(01.0301) 01.04(01.0401))",
  ],
])("finds the tree in %s", async (_, text, expected) => {
  expect(outline((await readWhole(text)).classification)).toBe(expected);
});

test.each([
  ["Taiwan's years", "期別,指數⏎99Q4,100⏎100Q1,101⏎100Q2,102", "2010-Q4 2011-Q1 2011-Q2 | 指數 100 101 102"],
  [
    "names that run over several rows",
    ",Real,Real,Long,Long⏎Date,Price,Price,Price,Yield⏎,a,b,a,a⏎1871.01,100,100,100,100⏎1871.02,101,102,103,104",
    "1871-01 1871-02 | Real Price a 100 101 | Real Price b 100 102 | Long Price a 100 103 | Long Yield a 100 104",
  ],
])("reads %s", async (_, text, expected) => {
  expect(series((await readWhole(text)).indexes)).toBe(expected);
});

test("months that all end a quarter stay months, and a note offers quarters", async () => {
  const text = "Quarter,CPI⏎Mar-97,100⏎Jun-97,101⏎Sep-97,102";
  const { indexes, notes } = await readWhole(text);
  expect(indexes.periods).toEqual(["1997-03", "1997-06", "1997-09"]);
  const [{ fix }] = notes.find(({ message }) => message.includes("end a quarter")).offers;
  expect((await readWhole(text, fix)).indexes.periods).toEqual(["1997-Q1", "1997-Q2", "1997-Q3"]);
});
