import { expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { outline, read, readWhole, said, series } from "./readings";

const INDEXES = { holds: ["indexes"] };
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const run = (from, count) => Array.from({ length: count }, (_, at) => from + at).join();

async function answered(content, label) {
  const [question] = (await read(content, INDEXES)).questions;
  const { fix } = question.choices.find((choice) => choice.label.includes(label));
  return readWhole(content, withChoice(INDEXES, fix));
}

const TWO_YEARS = "2023-11 2023-12 2024-01 2024-02 | Tea 100 101 102 103 | Rye 110 111 112 113";

test.each([
  ["above its months", "Period,Tea,Rye⏎2023,,⏎Nov,100,110⏎Dec,101,111⏎2024,,⏎Jan,102,112⏎Feb,103,113"],
  ["with its first month", "Period,Tea,Rye⏎2023 Nov,100,110⏎Dec,101,111⏎2024 Jan,102,112⏎Feb,103,113"],
])("a year that is written once, %s, holds for the rows under it", async (_, content) => {
  expect(series((await readWhole(content)).indexes)).toBe(TWO_YEARS);
});

test("a January that is left under the old year is warned of", async () => {
  const { notes: doubts } = await read(
    "Period,Tea,Rye⏎2023,,⏎Nov,100,110⏎Dec,101,111⏎Jan,102,112⏎Feb,103,113",
    INDEXES,
  );
  expect(said(doubts)).toContain("January follows December");
});

test("a year's own row of averages is not mixed with its months", async () => {
  const content = "Period,Tea,Rye⏎2023,99,109⏎Nov,100,110⏎Dec,101,111⏎2024,104,114⏎Jan,102,112⏎Feb,103,113";
  expect(series((await answered(content, "months")).indexes)).toBe(TWO_YEARS);
});

test.each([
  [
    "one header",
    "Group,Q1,Q2,Q3,Q4⏎2023⏎Tea,100,101,102,103⏎Rye,110,111,112,113⏎2024⏎Tea,104,105,106,107⏎Rye,114,115,116,117",
  ],
  [
    "a header each",
    "Index, 2015=100⏎Year 2023⏎Group,Q1,Q2,Q3,Q4⏎Tea,100,101,102,103⏎Rye,110,111,112,113⏎⏎Year 2024⏎Group,Q1,Q2,Q3,Q4⏎Tea,104,105,106,107⏎Rye,114,115,116,117",
  ],
  [
    "a heading for each series",
    "Year,Q1,Q2,Q3,Q4⏎Tea⏎2023,100,101,102,103⏎2024,104,105,106,107⏎Rye⏎2023,110,111,112,113⏎2024,114,115,116,117",
  ],
])("sections of years by quarters with %s make whole series", async (_, content) => {
  const { indexes } = await readWhole(content);
  expect([indexes.codes.join(), indexes.periods[7], indexes.values.join()]).toEqual([
    "Tea,Rye",
    "2024-Q4",
    `${run(100, 8)},${run(110, 8)}`,
  ]);
});

test("sections that repeat the same groups or the same periods are a question", async () => {
  const groups = "Group,2023,2024⏎Urban⏎Tea,100,101⏎Rye,100,102⏎Oil,100,99⏎Rural⏎Tea,100,103⏎Rye,100,104⏎Oil,100,98";
  expect(series((await answered(groups, "Rural")).indexes)).toBe("2023 2024 | Tea 100 103 | Rye 100 104 | Oil 100 98");
  const periods = "Period,Tea,Rye⏎Levels⏎2024-01,100,110⏎2024-02,101,111⏎Changes⏎2024-01,2.5,1.5⏎2024-02,2.6,1.6";
  expect(series((await answered(periods, "Levels")).indexes)).toBe("2024-01 2024-02 | Tea 100 101 | Rye 110 111");
});

test("months in Roman numerals are no quarters", async () => {
  const { indexes } = await readWhole(
    `Year,I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII⏎2023,${run(100, 12)}⏎2024,${run(112, 12)}`,
  );
  expect([indexes.periods[0], indexes.periods[23], indexes.values.join()]).toEqual([
    "2023-01",
    "2024-12",
    run(100, 24),
  ]);
});

test("columns 1 to 12 are asked about where they run on as months do, and not where they are divisions", async () => {
  const content = (step) =>
    `Year,${run(1, 12)}⏎2022,${run(100, 12)}⏎2023,${run(100 + step, 12)}⏎2024,${run(100 + 2 * step, 12)}`;
  expect((await answered(content(12), "months")).indexes.values.join()).toBe(run(100, 36));
  expect((await readWhole(content(2))).indexes.codes).toHaveLength(12);
});

test("a financial year runs into the next, and a single year over such months is warned of", async () => {
  const header = `Year,${[...MONTHS.slice(3), ...MONTHS.slice(0, 3)].join()}`;
  const { indexes } = await readWhole(`${header}⏎2022-23,${run(100, 12)}⏎2023-24,${run(112, 12)}`);
  expect([indexes.periods[0], indexes.periods[23], indexes.values.join()]).toEqual([
    "2022-04",
    "2024-03",
    run(100, 24),
  ]);
  const { notes: doubts } = await read(`${header}⏎2022,${run(100, 12)}⏎2023,${run(112, 12)}`, INDEXES);
  expect(said(doubts)).toContain("January follows December");
});

test("years beside amounts do not make the amounts' commas decimal", async () => {
  const { table } = await readWhole('year,item,amount⏎2023,Tax,"70,460"⏎2023,Fees,920⏎2024,Tax,"71,000"', {
    holds: ["table"],
  });
  expect(table.columns[2].numbers.join()).toBe("70460,920,71000");
});

test("parents are found by their codes under any name, and the top need not have a row", async () => {
  const towns = [210, 320, 430].flatMap((county) => [
    `${county};County ${county};1`,
    ...[1, 2, 3, 4].map((town) => `${county + town};Town ${county + town};${county}`),
  ]);
  const { classification } = await readWhole(`UNIT;DENLOC;UNITSUP⏎${towns.join("⏎")}`);
  expect(outline(classification)).toBe("210(211 212 213 214) 320(321 322 323 324) 430(431 432 433 434)");
});

test("the parts of a code before a name and an amount are levels, and the groups' amounts are not counted again", async () => {
  const { classification } = await readWhole(
    "Ch;Sub;Item;Text;Sum⏎01;08;;Fees;30⏎01;08;01;Permits;10⏎01;08;02;Fines;20⏎01;09;;Grants;75⏎01;09;01;Free;75",
  );
  expect(outline(classification)).toBe("01(01/08=30(01/08/01=10 01/08/02=20) 01/09=75(01/09/01=75))");
});

test.each([
  [
    "that begin with their group's",
    "Major,Sub,Unit,Text⏎1,,,Managers⏎1,11,,Chiefs⏎1,11,1111,Mayors⏎2,,,Experts⏎2,21,,Engineers⏎2,21,2111,Physicists",
    "1(11(1111)) 2(21(2111))",
  ],
  [
    "with a kind before the name",
    "First,Second,Kind,Title⏎UA010,,O,Upland⏎UA010,UA777,P,Ashby⏎UA010,UA512,P,Elmstead⏎UA020,,O,Lowland⏎UA020,UA301,P,Oakley",
    "UA010(UA777 UA512) UA020(UA301)",
  ],
])("whole codes in a column for each level, %s, stay as they are", async (_, content, expected) => {
  expect(outline((await readWhole(content)).classification)).toBe(expected);
});

test("codes that count upwards stay flat beside one that stands apart", async () => {
  const codes = [...run(1, 20).split(","), "255"];
  const { classification } = await readWhole(`code,name⏎${codes.map((code) => `${code},Kind ${code}`).join("⏎")}`);
  expect(outline(classification)).toBe(codes.join(" "));
});

test("an index of a variation is kept, and a summary under the periods is skipped", async () => {
  const { indexes, notes } = await readWhole(
    "Month,Index of variation of rents,Costs⏎2024-01,120.5,110⏎2024-02,121.5,111⏎2024-03,122.5,112⏎⏎Latest change,0.8,0.9",
  );
  expect(series(indexes)).toBe(
    "2024-01 2024-02 2024-03 | Index of variation of rents 120.5 121.5 122.5 | Costs 110 111 112",
  );
  expect(said(notes)).toContain("Line 6 is skipped as a summary");
});

test("account numbers above a table's names are not its header", async () => {
  const { table } = await readWhole(",63,64,part of 61⏎Town,Grants,Rents,Tax⏎Ashby,10,20,30⏎Oakley,40,55,60", {
    holds: ["table"],
  });
  expect(table.columns.map(({ name }) => name).join()).toBe("Town,Grants,Rents,Tax");
});
