import { expect, test } from "vitest";
import { shellWith } from "./shell";

const BY_SECTOR = "--group sector --total All --column value";
const call = (lines, flags = BY_SECTOR) => shellWith({ "t.csv": `${lines}⏎` }).run(`rollup t.csv ${flags}`);
const totals = ({ rows }) => Object.fromEntries(rows.slice(1).map(([, , label, value]) => [label, Number(value)]));

test.each([
  ["after their rows", "Health,a,10⏎Health,b,20⏎Health Total,,30⏎Energy,c,12⏎Energy Total,,12⏎Grand Total,,42"],
  ["before their rows", "Total,,42⏎Health,Total,30⏎Health,a,10⏎Health,b,20⏎Energy,Total,12⏎Energy,c,12"],
  ["called subtotal", "Health,a,10⏎Health,b,20⏎,Sub-total,30⏎Energy,c,12⏎,Sub-total,12"],
  ["together at the end", "Health,a,10⏎Energy,c,12⏎Health,b,20⏎Health,Total,30⏎Total Energy,,12⏎TOTAL:,,42"],
  ["of a pivot table", "Health,a,10⏎,b,20⏎Health Total,,30⏎Energy,c,5⏎,d,7⏎Energy Total,,12"],
  ["that are out of date", "Health,a,10⏎Health,b,20⏎Health Total,,25⏎Energy,c,12⏎Grand Total,,37"],
])("totals %s are not counted again", async (_, lines) => {
  const result = await call(`sector,name,value⏎${lines}`);
  expect(totals(result)).toEqual({ All: 42, Health: 30, Energy: 12 });
  expect(result.said).toContain("skipped as the total");
});

test("an item called Total is data, and totals can be kept", async () => {
  const oil = await call("sector,name,value⏎Energy,Shell,10⏎Energy,Total,7⏎Funds,Total Return,17");
  expect(totals(oil).All).toBe(34);
  expect(oil.said).toMatch(/"Total Return" on line 4.*--skip-rows 3\./);
  const kept = await call("sector,name,value⏎A,a,1⏎A,b,2⏎Grand Total,,3", `${BY_SECTOR} --keep-totals`);
  expect(totals(kept).All).toBe(6);
});

test("a row of units is skipped", async () => {
  expect(totals(await call("sector,name,value⏎,,EUR m⏎A,a,1⏎A,b,2"))).toEqual({ All: 3, A: 3 });
});

test("spellings of a group are one group, unless it is asked for exactly", async () => {
  const lines = "sector,value⏎Aa,1⏎AA,2";
  expect(totals(await call(lines))).toEqual({ All: 3, Aa: 3 });
  expect(totals(await call(lines, "--group exact([sector]) --column value"))).toEqual({ Aa: 1, AA: 2 });
});

test.each(["20 D⏎A,8 C", "20.00DR⏎A,8.00CR", "20⏎A,8 Cr"])("debits and credits are asked about: %s", async (cells) => {
  const lines = `sector,value⏎A,${cells}`;
  expect(await call(lines)).toMatchObject({ status: 1, said: expect.stringContaining("--debits positive or") });
  expect(totals(await call(lines, `${BY_SECTOR} --debits positive`)).All).toBe(12);
  expect(totals(await call(lines, `${BY_SECTOR} --debits flags`)).All).toBe(28);
});

test("status flags are not taken for credits", async () => {
  expect(totals(await call("sector,value⏎A,20 p⏎A,8 c⏎A,1 d")).All).toBe(29);
});

test("currencies are refused only where they would be rolled up together", async () => {
  const lines = "sector,value,units⏎US,$1,1⏎US,USD 2,1⏎Japan,¥300,1";
  expect(await call(lines)).toMatchObject({ status: 1, said: expect.stringContaining("several currencies") });
  expect((await call(lines, "--total All --column units:weighted:value")).status).toBe(1);
  expect(totals(await call(lines, "--group sector --column value"))).toEqual({ US: 3, Japan: 300 });
  expect(totals(await call(lines, "--total All --column n=count(value)"))).toEqual({ All: 3 });
  const beside = await call("sector,currency,value⏎A,USD,1⏎A,JPY,300");
  expect(beside.said).toContain("USD, JPY");
});

test("a ratio names the rule that suits it, and shares have rules of their own", async () => {
  const lines = "sector,value,cost⏎A,12,10⏎A,33,30⏎B,15,20";
  expect((await call(lines, "--total All --column r=value/cost")).said).toContain("add :formula");
  const flags =
    "--column r=value/cost-1:formula --column value:share-of-total --column s=value/total(value) --column t=total(cost)";
  const { rows } = await call(lines, `--group sector ${flags}`);
  expect(rows[1].slice(3).map(Number)).toEqual([0.125, 0.75, 0.75, 60]);
});
