import { expect, test } from "vitest";
import { portfolioSample } from "../../../app/samples/portfolio";
import { setGrouping } from "../../../src-main/project/table/edit-layout";
import { tableSchema } from "../../../src-main/project/table/schema";
import { tableSheet } from "../../../src-main/sheets/table/sheet";
import { flatDocumentOf, flatTableOf, HOLDINGS, withFlatTable } from "../../flat-tables";

test("a portfolio is grouped by what repeats, with amounts summed and rates weighted", () => {
  const { grouping, layout } = flatDocumentOf().table.flat;
  expect(grouping).toEqual({ groups: ["sector", "region"], name: "name", total: "Total" });
  expect(
    layout.columns.map(({ header, rule, weightedBy, colouring }) => [header, rule, weightedBy, colouring.by]),
  ).toEqual([
    ["Market Value", "sum", "", "none"],
    ["Price", "weighted", "market_value", "none"],
    ["Gain", "weighted", "market_value", "sign"],
  ]);
});

test("years group and are not added up, and the file's currency and percent signs come back", () => {
  const { grouping, layout } = flatDocumentOf([
    "year,team,spend,margin",
    "2024,A,$5,1.5%",
    "2025,A,$6,2%",
    "2024,B,$7,3%",
    "2025,B,$8,4%",
  ]).table.flat;
  expect(grouping).toEqual({ groups: ["team", "year"], name: null, total: "Total" });
  expect(layout.columns.map(({ format, rule }) => [format.style, format.prefix, rule])).toEqual([
    ["currency", "$", "sum"],
    ["percent", "", "undecided"],
  ]);
});

test("a budget's numbers of accounts and centres are labels, and its variance is weighted by the budget", () => {
  const { grouping, layout } = flatDocumentOf([
    "Cost centre,Account,Description,Budget,Actual,Variance,Variance %",
    "100,4010,Rent,1000,1100,100,10.0",
    "100,4020,Heat,300,290,-10,-3.3",
    "200,4010,Lease,700,650,-50,-7.1",
    "200,4030,Travel,450,500,50,11.1",
  ]).table.flat;
  expect(grouping).toMatchObject({ groups: ["Cost centre"], name: "Description" });
  expect(layout.columns.map(({ source, rule, weightedBy }) => `${source} ${rule} ${weightedBy}`.trim())).toEqual([
    "Budget sum",
    "Actual sum",
    "Variance sum",
    "Variance % weighted Budget",
  ]);
});

test("a new file with the same columns keeps the settings, and another starts afresh", () => {
  const { document } = setGrouping(flatDocumentOf(), { groups: ["region"], name: null, total: "Fund" });
  const next = withFlatTable(document, "next.csv", flatTableOf(HOLDINGS[0], "Energy,Africa,Solar,50,1,1"));
  expect(tableSheet(next, { name: "table" }).tree.codes).toEqual(["Fund", "Fund/Africa"]);
  const other = withFlatTable(document, "other.csv", flatTableOf("item,cost", "Rent,5", "Heat,2"));
  expect(tableSheet(other, { name: "table" }).tree.codes).toEqual(["Total", "Total/Rent", "Total/Heat"]);
});

test("the sample says that it is synthetic, can be saved, and has every figure", () => {
  const document = portfolioSample();
  const { title, tree, columns } = tableSheet(document, { name: "table" });
  expect(title).toMatch(/synthetic/);
  expect(tableSchema.parse(document.table)).toEqual(document.table);
  expect(columns.slice(1).every((column) => Number.isFinite(column.value(0)))).toBe(true);
  expect(columns.at(-1).value(0)).toBe(tree.leaves);
});

test("a saved table whose columns differ in length is refused", () => {
  const { table } = flatDocumentOf();
  const short = { ...table, flat: { ...table.flat, data: { ...table.flat.data, rowCount: 7 } } };
  expect(() => tableSchema.parse(short)).toThrow("not as long");
});

test("figures with a stray word are shown with the reason, and do not name the rows", () => {
  const document = flatDocumentOf(["asset,cost", "A,1", "B,2", "C,pending", "D,4"]);
  expect(document.table.flat.grouping.name).toBe("asset");
  expect(tableSheet(document, { name: "table" }).columns[1].tip).toContain('such as "pending"');
});
