import { expect, test } from "vitest";
import { read, readWhole, said } from "./readings";

const quotes = ({ codes, periods, products, code, period, product, price }) =>
  Array.from(price, (value, at) =>
    [codes[code[at]], products[product[at]], periods[period[at]], value].join(" "),
  ).sort();

test.each([
  "period,code,product,price⏎2024-02,A,1,2.5⏎2024-01,A,1,2⏎2024-01,B,1,7⏎2024-02,B,1,",
  "Price;Product ID;Year;Month;EA⏎2,50 €;1;2024;2;A⏎2;1;2024;1; A⏎7;1;2024;1;B⏎NA;1;2024;2;B",
  "code,product,Jan 2024,Feb 2024⏎A,1,2,2.5⏎B,1,7,",
])("prices from %s", async (text) => {
  const { prices } = await readWhole(text);
  expect(quotes(prices)).toEqual(["A 1 2024-01 2", "A 1 2024-02 2.5", "B 1 2024-01 7", "B 1 2024-02 NaN"]);
  expect(prices.products).toEqual(["1", "1"]);
});

test("prices keep their quantities and weights, in the chosen frequency alone", async () => {
  const text = "period,code,product,price,quantity,weight⏎2024,A,P,3,9,9⏎2024-01,A,P,2,10,0.5";
  const { prices } = await readWhole(text, { frequency: "month" });
  expect([quotes(prices), [...prices.quantity], [...prices.weight]]).toEqual([["A P 2024-01 2"], [10], [0.5]]);
});

test("every faulty quote is named", async () => {
  const { problems } = await read(
    "period,code,product,price⏎2024-01,A,P,2⏎⏎2024-01,A,Q,0⏎2024-01,A,,3⏎2024-01,A,R,free⏎Jan 2024,A,P,4",
  );
  expect(said(problems)).toMatch(
    /line 4, code A: The price of Q is 0[^]*line 5: This row has no product[^]*line 6.*"free"[^]*line 7.*P for 2024-01 is given again, after line 2/,
  );
});

test("a flat table keeps texts as typed, and finds its columns of numbers", async () => {
  const { table, origin, settings } = await readWhole(
    "Holdings⏎region;seat;value;gain⏎NA;1a;1.200,5;2%⏎EU;2b;300;soon⏎EU;3c;;⏎⏎Source: the ledger",
    { holds: ["table"] },
  );
  expect(table.columns.map(({ texts, numbers }) => (numbers ? [...numbers] : texts))).toEqual([
    ["NA", "EU", "EU"],
    ["1a", "2b", "3c"],
    [1200.5, 300, NaN],
    ["2%", "soon", ""],
  ]);
  expect([origin.lines, origin.notNumbers(3), settings.decimalMark]).toEqual([[3, 4, 5], [1], ","]);
});

test("a table with no codes and no weights is a flat table, without the row that adds it up", async () => {
  const { settings, table, notes } = await readWhole("sector,name,value,gain⏎Energy,One,4,1⏎Energy,Two,6,2⏎Total,,10,");
  expect([settings.holds, table.rowCount, said(notes)]).toEqual([
    ["table"],
    2,
    expect.stringMatching(/Line 4 is skipped as the total/),
  ]);
});
