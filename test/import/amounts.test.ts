import { expect, test } from "vitest";
import { outline, read, readWhole, said } from "./readings";

const PIVOT =
  "Row Labels,Sum of Amount⏎Food,300⏎Bread,100⏎Meat,200⏎Home,1000⏎Rent,500⏎Power,500⏎Travel,70⏎Bus,70⏎Grand Total,1370";
const warnings = ({ notes }) => said(notes.filter(({ warning }) => warning));

test("a compact pivot table that has lost its indents is nested by its sums", async () => {
  expect(outline((await readWhole(PIVOT)).classification)).toBe(
    "Food=300(Food/Bread=100 Food/Meat=200) Home=1000(Home/Rent=500 Home/Power=500) Travel=70(Travel/Bus=70)",
  );
});

test("as a table to roll up, its groups become a column and count once", async () => {
  const { columns } = (await readWhole(PIVOT, { holds: ["table"] })).table;
  expect(columns.map(({ texts }) => texts.join())).toEqual([
    "Food,Food,Home,Home,Travel",
    "Bread,Meat,Rent,Power,Bus",
    "100,200,500,500,70",
  ]);
});

test("rows that only happen to add up to twice a total are not nested", async () => {
  const { classification } = await readWhole("name,weight⏎Tea,30⏎Rye,50⏎Jam,45⏎Oil,35⏎Ham,40⏎Total,100");
  expect([...classification.parents].every((parent) => parent < 0)).toBe(true);
});

test.each(["1.2M,300K,2.5M", "12,$1.2 bn,7"])("abbreviated amounts are named as the cause: %s", async (cells) => {
  const rows = cells.split(",").map((cell, row) => `Parks,Item ${row},${cell}`);
  expect(warnings(await read(`Office,Item,Amount⏎${rows.join("⏎")}`))).toMatch(/"Amount" is read as text.*abbreviated/);
  expect(said((await read(`office,code,weight⏎${rows.join("⏎")}`)).problems)).toContain("Write the number in full");
});

test("amounts in several currencies are not added up as weights without a warning", async () => {
  const holdings = (header) => `code,currency,${header}⏎A,USD,120⏎B,JPY,9000⏎C,USD,45`;
  expect(warnings(await readWhole(holdings("Market value")))).toContain('"currency" holds USD, JPY');
  expect(warnings(await readWhole(holdings("Weight")))).toBe("");
});

test("amounts in the first column are not taken for codes", async () => {
  expect(outline((await readWhole("Sum of Amount,Item⏎300,Tea⏎120,Rye")).classification)).toBe("Tea=300 Rye=120");
});
