import { describe, expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { parseNumber } from "../../src-main/import/cells/numbers";
import { firstLayout } from "../../src-main/project/table/first-layout";
import { readWhole, said } from "./readings";

const TABLE = { holds: ["table"] };
const totalOf = ({ table }) =>
  +table.columns
    .at(-1)
    .numbers.reduce((sum, value) => sum + (value || 0), 0)
    .toFixed(6);

/** The last column's total, the warnings, and the total after each thing that they offer. */
async function rolledUp(text) {
  const reading = await readWhole(text, TABLE);
  const warnings = reading.notes.filter(({ warning }) => warning);
  const fixes = warnings.flatMap(({ offers = [] }) => offers.map(({ fix }) => withChoice(TABLE, fix)));
  const offered = await Promise.all(fixes.map(async (fixed) => totalOf(await readWhole(text, fixed))));
  return { total: totalOf(reading), warned: said(warnings), offered };
}
const quietly = (total) => ({ total, warned: "", offered: [] });
const warning = (words, rest) => ({ warned: expect.stringContaining(words), ...rest });

describe("signs", () => {
  test.each([
    ["640,-", ",", 640],
    ["2.640,-- €", ",", 2640],
    ["1'640.–", ".", 1640],
    ["-640,-", ",", -640],
    ["640,00-", ",", -640],
    ["640-", ".", -640],
    ["△ 35", ".", -35],
    ["▲2,500", ".", -2500],
    ["▲-3", ".", undefined],
  ])("%s with the mark %s is %s", (cell, mark, value) => expect(parseNumber(cell, mark)).toBe(value));

  test("triangles that may point up are warned of", async () => {
    expect(await rolledUp("Shop,Change⏎Quay,90⏎Mill,▲20")).toEqual(quietly(70));
    expect(await rolledUp("Shop,Change⏎Quay,▲90⏎Mill,▲20")).toMatchObject(warning("read as a minus sign"));
  });
});

describe("subtotals with no name", () => {
  const rounded = "Parks,50.3⏎Lawns,30.1⏎Ponds,20.1⏎Roads,41.0⏎Tar,28.4⏎Signs,12.7";
  test("may miss their parts by their rounding", async () => {
    expect(await rolledUp(`Item,Cost⏎${rounded}`)).toMatchObject(warning("lines 2, 5", { offered: [91.3] }));
    expect(said((await readWhole(`Item,Weight⏎${rounded}`)).notes)).toContain("lines 2, 5");
  });

  test.each([
    "Parks,50.31⏎Lawns,30.12⏎Ponds,20.13⏎Roads,41.02⏎Tar,28.41⏎Signs,12.72",
    "Parks,31⏎Lawns,19⏎Ponds,11⏎Roads,24⏎Tar,16⏎Signs,9",
  ])("but by no more: %s", async (rows) => expect((await rolledUp(`Item,Cost⏎${rows}`)).warned).toBe(""));
});

describe("of which", () => {
  test.each([
    ["named parts", "Item,Cost⏎Parks,70⏎o/w lawns,30⏎o/w ponds,15⏎Roads,20⏎incl. signs,12⏎Total,90", 90],
    ["an indented list", "Item,Cost⏎Parks,70⏎of which:,⏎  Lawns,30⏎  Ponds,15⏎Roads,20", 90],
    ["a list that the total ends", "Item,Cost⏎Parks,70⏎of which:,⏎Lawns,30⏎Ponds,15⏎Roads,25⏎Total,95", 95],
    ["a list that makes the whole", "Item,Cost⏎Parks,70⏎of which:,⏎Lawns,45⏎Ponds,25⏎Roads,30", 100],
    ["a remark", "Item,Terms,Cost⏎Mower,net,70⏎Rake,incl. VAT,20", 90],
    ["the parts of a heading", "Item,Cost⏎Parks,⏎of which lawns,30⏎of which ponds,15⏎Roads,20", 65],
  ])("%s", async (_, text, total) => expect(await rolledUp(text)).toEqual(quietly(total)));

  test("a list with no end is warned of", async () => {
    expect(await rolledUp("Item,Cost⏎Parks,70⏎of which:,⏎Lawns,30⏎Ponds,15⏎Roads,60")).toEqual(
      warning('"Ponds" on line 5', { total: 145, offered: [] }),
    );
  });
});

describe("results", () => {
  const gross = "Item,Amount⏎Pay,410⏎Fuel,75⏎Gross cost,485⏎Less: Fees,60⏎Net cost,425";
  test.each([
    ["a deduction", gross, 425],
    ["a deduction that a total takes off", "Item,Amount⏎Pay,410⏎Fuel,75⏎Less fees,60⏎Total,425", 425],
    ["signed costs", "Item,Amount⏎Net sales,900⏎Goods,-350⏎Gross profit,550⏎Pay,-210⏎Net profit,340", 340],
    ["net assets", "Item,Value⏎Acme,410⏎Bolt,75⏎Total stocks,485⏎Other assets,12⏎NET ASSETS - 100%,497", 497],
    ["a name in another group", "Office,Item,Amount⏎IT,Desks,100⏎IT,Cables,200⏎HR,Operating costs,300⏎HR,Pay,90", 690],
    ["costs that are a difference by chance", "Item,Amount⏎Rent,500⏎Pay,300⏎Operating costs,200⏎Fuel,70", 1070],
    ["names alone", "Item,Amount⏎Less than a year,410⏎Net income,75⏎Gross pay,120", 605],
  ])("%s", async (_, text, total) => expect(await rolledUp(text)).toEqual(quietly(total)));

  test.each([
    ["Item,Amount⏎Pay,410⏎Fuel,75⏎Less: Fees,60", "Named like a deduction"],
    ["Item,Amount⏎Sales,900⏎Goods,350⏎Gross profit,550", "they have the same sign"],
    ["Item,Amount⏎Sales,900⏎Goods,-350⏎Gross profit,550⏎Pay,-210⏎Net profit,300", "Named like a result"],
    ["Item,Value⏎Acme,410⏎Bolt,75⏎Total stocks,485⏎Cash,12⏎Loans,9", "are counted too"],
  ])("%s is warned of", async (text, words) =>
    expect(await rolledUp(text)).toMatchObject(warning(words, { offered: [] })),
  );

  test("a profit for each shop stays, to be grouped by", async () => {
    const text =
      "Shop,Line,Amount⏎Quay,Sales,90⏎Quay,Costs,35⏎Quay,Profit,55⏎Mill,Sales,70⏎Mill,Costs,48⏎Mill,Profit,22";
    expect(await rolledUp(text)).toMatchObject(warning("they have the same sign", { total: 320 }));
  });

  test("among weights they are warned of", async () => {
    const { notes } = await readWhole("Item,Amount⏎Tax,710⏎Fees,200⏎Wages,550⏎Surplus,360");
    expect(said(notes)).toContain('counted twice among the weights: "Surplus" on line 5');
  });
});

describe("a fund with Total in its name", () => {
  const account = (total) => `Symbol,Name,Value⏎AC,Acme,1700⏎WT,World Total,2650⏎Cash,--,720⏎Account Total,--,${total}`;
  test("counts towards the account's total", async () => expect(await rolledUp(account(5070))).toEqual(quietly(5070)));

  test("is not offered with a total that does not add up", async () => {
    expect((await rolledUp(account(5600))).offered).toEqual([5070]);
  });
});

describe("weak evidence", () => {
  test.each([
    ["Fund,Value⏎Acme,400⏎Bolt,200⏎Total Return,600", "Total Return", 1200, 600],
    ["Fund,House,Value⏎Total Return,Ash,600⏎Acme,Elm,400⏎Bolt,Oak,200", "Total Return", 1200, 600],
    [
      "Fund,Class,Value⏎Acme,Shares,410⏎Bolt,Shares,230⏎Total Loans Fund,Debt,640⏎Dyke,Land,7",
      "Total Loans Fund",
      1287,
      647,
    ],
    ["Shop,Item,Value⏎Quay,Rods,700⏎Quay,Bait,200⏎Quay,Net,500", "Net", 1400, 900],
    ["Shop,Item,Value⏎Quay,Rods,700⏎Quay,Incl. carriage,45⏎Mill,Bait,20", "Incl. carriage", 765, 720],
    ["Shop,Item,Value⏎Quay,Rods,700⏎Quay,Rods (of which cane),45⏎Mill,Bait,20", "Rods (of which cane)", 765, 720],
    ["Item,Value⏎Rent,500⏎  Heat,300⏎  Light,200⏎Post,70", "Rent", 1070, 570],
    ["Item,Value⏎Rent,510⏎Post,70⏎Memo items:,⏎Wear,33⏎Pledges,8", "Memo items:", 621, 580],
  ])("counts the rows of %s, and offers to leave them out", async (text, name, total, rest) => {
    expect(await rolledUp(text)).toEqual(warning(`"${name}" on line`, { total, offered: [rest] }));
  });

  test.each([
    ["a sum with many digits", "Fund,Value⏎Acme,413⏎Bolt,208⏎Total listed,621", 621],
    ["the name of a whole", "Item,Value⏎Rent,400⏎Post,200⏎Total expenses,600", 600],
    ["a total that vouches for another", "Item,Value⏎Tea,40⏎Mate,20⏎Total drink,60⏎Oil,10⏎Total,70", 70],
    ["a total that counts a part", "Item,Value⏎Pay,910⏎incl. overtime,70⏎Rent,230⏎Total,1210", 1210],
    ["a name that only begins with Less", "Item,Value⏎Farms,910⏎Less wooded land,70⏎Ports,230", 1210],
  ])("gives way to %s", async (_, text, total) => expect(await rolledUp(text)).toEqual(quietly(total)));

  test("a small figure under the total is not taken for its rounding", async () => {
    const text = "Item,Value⏎Pay,9300⏎Rent,2150⏎Total,11450⏎Staff,12";
    expect(await rolledUp(text)).toEqual(warning("are counted too", { total: 11462, offered: [11450] }));
  });

  test("a net figure follows from two gross ones", async () => {
    const text = "Item,Value⏎Pay,413⏎Rent,75⏎Gross cost,488⏎Fees,61⏎Gifts,32⏎Gross income,93⏎Net cost,395";
    expect(await rolledUp(text)).toMatchObject(warning('to give "Net cost"', { total: 581 }));
  });

  test("a skipped row is named by the cell that gave the reason", async () => {
    const { notes } = await readWhole("Shop,Item,Value⏎Quay,Rods,70⏎Quay,of which cane,45⏎Mill,Bait,20", TABLE);
    expect(said(notes)).toContain('Line 3 is skipped as a part of a row above: "of which cane".');
  });

  test("a table stays one after an offer is taken", async () => {
    const text = "Side,Item,Amount⏎Income,Rates,520⏎Income,Fees,90⏎Spending,Pay,430⏎Spending,Fuel,140";
    const { fix } = (await readWhole(text)).notes.find(({ offers }) => offers).offers[1];
    expect(totalOf(await readWhole(text, fix))).toBe(570);
  });
});

describe("rows that must not be added", () => {
  const twice = (header, first, second) =>
    `${header}⏎Acme,${first},50⏎Bolt,${first},30⏎Acme,${second},54⏎Bolt,${second},37`;
  test.each([
    ["Item,Stage,Amount", "Approved", "Actual"],
    ["Ticker,Date,Market Value", "2025-01-31", "2025-02-28"],
    ["Ticker,Long/Short,Value", "Long", "Short"],
    ["Ticker,L/S,Value", "L", "S"],
    ["Posten,E/A,Betrag", "E", "A"],
  ])("%s", async (...table) => {
    expect(await rolledUp(twice(...table))).toMatchObject(warning("a total of all the rows", { offered: [80, 91] }));
  });

  test.each([
    ["Product,Year,Sales", "2024", "2025"],
    ["Product,Date,Sales", "2025-01-31", "2025-02-28"],
    ["Product,Region,Sales", "North", "South"],
    ["Ticker,Account,Market Value", "Pension", "Savings"],
    ["Ticker,Term,Gain", "Long", "Short"],
    ["Product,Grade,Sales", "E", "A"],
  ])("but not %s", async (...table) => expect(await rolledUp(twice(...table))).toEqual(quietly(171)));

  test.each([
    ["Ticker,Side,Value⏎Acme,Long,50⏎Bolt,Short,-30", 20],
    ["Item,Fiscal year,Kind,Cost⏎Pay,2024,Actual,50⏎Fuel,2024,Actual,9⏎Pay,2025,Budget,52⏎Fuel,2025,Budget,7", 118],
    [
      "Item,Month,Kind,Cost⏎Pay,2025-01,Actual,50⏎Fuel,2025-01,Actual,9⏎Pay,2025-02,Forecast,52⏎Fuel,2025-02,Forecast,7",
      118,
    ],
  ])("nor %s", async (text, total) => expect(await rolledUp(text)).toEqual(quietly(total)));

  test("positions and their lots", async () => {
    const text = "Row,Symbol,Value⏎Position,AC,170⏎Lot,AC,100⏎Lot,AC,70⏎Position,BO,55⏎Lot,BO,55";
    expect(await rolledUp(text)).toMatchObject(warning('"Position", "Lot"', { offered: [225, 225] }));
  });

  test.each([
    "Item,Cost⏎Income,⏎Rates,520⏎Fees,90⏎Total income,610⏎Expenses,⏎Pay,430⏎Fuel,140⏎Total expenses,570⏎Surplus,40",
    "Item,Cost⏎Revenue,610⏎  Rates,520⏎  Fees,90⏎Expenditure,570⏎  Pay,430⏎  Fuel,140⏎Overall balance,40",
    "Item,Cost⏎Total revenue,610⏎  Rates,520⏎  Fees,90⏎Total spending,570⏎  Pay,430⏎  Fuel,140",
    "Side,Item,Cost⏎Income,,⏎,Rates,520⏎,Fees,90⏎Expenses,,⏎,Pay,430⏎,Fuel,140",
  ])("each side of %s can be kept", async (text) => {
    expect(await rolledUp(text)).toMatchObject(
      warning("adds income to spending", { total: 1180, offered: [610, 570] }),
    );
  });
});

describe("indented names", () => {
  test("become levels where the rows above are their sums", async () => {
    const text = "Item,Cost⏎Parks,70⏎  Lawns,45⏎    Seed,5⏎    Mowing,40⏎  Ponds,25⏎Refunds,-8⏎Total,62";
    const { table } = await readWhole(text, TABLE);
    expect(table.columns.map(({ texts }) => texts.join())).toEqual([
      "Parks,Parks,Parks,Refunds",
      "Lawns,Lawns,Ponds,Refunds",
      "Seed,Mowing,Ponds,Refunds",
      "5,40,25,-8",
    ]);
  });

  test("a group that does not add up is warned of, and a stray space is not", async () => {
    const text = "Item,Cost⏎Parks,70⏎  Lawns,45⏎  Ponds,25⏎Roads,90⏎  Tar,31⏎  Signs,12";
    expect(await rolledUp(text)).toMatchObject(warning('both are counted: "Roads" on line 5'));
    expect(await rolledUp("Item,Cost⏎Parks,70⏎ Lawns,45⏎Roads,90")).toEqual(quietly(205));
  });
});

describe("first rules", () => {
  async function rules(text) {
    const { columns } = firstLayout((await readWhole(text, TABLE)).table.columns, null);
    return columns.map(({ source, rule, weightedBy }) => `${source}: ${weightedBy || rule}`).join(", ");
  }

  test("the terms of bonds are weighted by their value, and a year is no amount", async () => {
    expect(
      await rules("Issuer,Coupon,Maturity,Value,YTM,OAS⏎Acme,4.5,2031,9100,4.9,130⏎Bolt,2.25,2029,4700,3.1,45"),
    ).toBe("Coupon: Value, Value: sum, YTM: Value, OAS: Value");
  });

  test("one such name alone, or a code of a budget, shows no bond", async () => {
    expect(await rules("Item,Titel,SCO,WAL⏎Pay,42801,91,47⏎Fuel,51401,13,8")).toBe("SCO: sum, WAL: sum");
  });
});
