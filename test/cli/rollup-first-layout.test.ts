import { expect, test } from "vitest";
import { shellWith } from "./shell";

async function totalOf(text) {
  const { rows, said } = await shellWith({ "t.csv": text }).done("rollup t.csv");
  const cell = rows[1].at(-1);
  return { total: cell === "" ? null : Number(Number(cell).toFixed(2)), said };
}

test.each([
  [
    "a gain on value less gain",
    "Name,Market Value,Gain,Gain %⏎A,24000,12000,100%⏎B,5000,-5000,-50%⏎C,33000,3000,10%⏎D,10000,-10000,-50%",
    0,
  ],
  [
    "a variance with spending that had no budget",
    "Item,Budget,Actual,Variance %⏎Rent,1000,1100,10%⏎Heat,0,200,⏎Cloud,700,350,-50%⏎Kit,500,560,12%",
    0.45,
  ],
  [
    "ratios that happen to add up to 100",
    "Item,Budget,Actual,% of budget⏎a,1000,500,50%⏎b,2500,250,10%⏎c,3100,930,30%⏎d,4700,470,10%",
    19.03,
  ],
  ["a margin in money", "Name,Revenue,Gross margin⏎A,$1200,$40⏎B,$1000,$15⏎C,$3000,$33", 88],
  ["a change that may be an amount", "Name,Revenue,Change⏎A,1200,15⏎B,1000,-20⏎C,3000,90", null],
  ["a total with no label", "Sector,Name,Value⏎H,A,10⏎H,B,12⏎E,C,15⏎E,D,5⏎,,42", 42],
  ["a total of all regions", "Region,Product,Sales⏎North,A,10⏎North,B,12⏎South,A,15⏎South,B,5⏎All regions,,42", 42],
  [
    "a company called Total beside its equal",
    "Sector,Name,Value⏎H,A,10⏎H,B,12⏎H,Subtotal,22⏎E,Total SA,20⏎E,Shell,20⏎T,X,5⏎T,Y,6",
    73,
  ],
])("%s", async (_, text, total) => {
  expect((await totalOf(text)).total).toBe(total);
});

test("a last row that is the sum of the others is pointed out, whatever it is called", async () => {
  const { said } = await totalOf("Line,Amount⏎Sales,100⏎Fees,20⏎Wages,-50⏎Rent,-30⏎Left over,40");
  expect(said).toMatch(/Left over.*sum of the rows above.*--skip-rows 6/);
});

test("next month's file in another currency is shown in it, with a warning", async () => {
  const { done } = shellWith({ "a.csv": "Name,Value⏎A,$100⏎B,$50", "b.csv": "Name,Value⏎A,€100⏎B,€60" });
  await done("import p.weighbridge --table a.csv");
  expect((await done("import p.weighbridge --table b.csv")).said).toContain(
    "another currency or percent sign than before",
  );
});
