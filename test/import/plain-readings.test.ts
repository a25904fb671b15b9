import { CFB, utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { outline, readWhole, series } from "./readings";

const NODES = { holds: ["classification", "weights"] };

test.each([
  ["names that start with a count", "name,weight⏎1 Year Bill,3⏎10 Year Note,4", "1 Year Bill=3 10 Year Note=4"],
  ["a name that ends in a note's number", "name,weight⏎Region 1,3⏎North,4⏎⏎1 Provisional", "Region 1=3 North=4"],
  ["listed footnotes", "name,weight⏎Food 1,3⏎Fuel,4⏎⏎Footnotes:⏎1,Provisional", "Food=3 Fuel=4"],
  ["a small leaf called Total", "name,weight⏎A,3⏎B,4⏎Total,2", "A=3 B=4 Total=2"],
  [
    "levels in which nothing repeats",
    "aisle,shelf,weight⏎Dairy,Milk,1⏎Bakery,Bread,2",
    "Dairy(Milk=1) Bakery(Bread=2)",
  ],
  ["a subtotal", "group,item,weight⏎F,A,1⏎F,B,2⏎F,Subtotal,3⏎G,C,4", "F(A=1 B=2) G(C=4)"],
  ["linked roots that add up by chance", "code,parent,weight⏎0,,5⏎1,,2⏎2,,3", "0=5 1=2 2=3"],
  ["one root above a single space", "name,weight⏎T,⏎ A,1⏎ B,2", "T(T/A=1 T/B=2)"],
  ["rows sorted by level", "code,level,weight⏎1,1,⏎2,1,⏎11,2,3⏎21,2,4", "1(11=3) 2(21=4)"],
  ["a sort sequence", "code,level,sort_sequence,weight⏎A,0,1,⏎B,0,3,⏎X,1,2,5⏎Y,1,4,6", "A(X=5) B(Y=6)"],
  ["a range above padded codes", "code,weight⏎31-33,⏎311000,⏎311100,2", "31-33(311000(311100=2))"],
  ["a stray zero byte", Buffer.from("code,weight\nAlpha\0,3\nBeta,4\n"), "Alpha=3 Beta=4"],
])("a classification with %s", async (_name, content, expected) => {
  expect(outline((await readWhole(content, NODES)).classification)).toBe(expected);
});

test("a closing total is not cut into widths", async () => {
  const { classification } = await readWhole("code,weight⏎11,1⏎12,2⏎Total,3", { ...NODES, shape: "widths" });
  expect(outline(classification)).toBe("1(11=1 12=2)");
});

test.each([
  ["periods that skip", "code,0,5,10⏎A,100,101,102", "0 5 10 | A 100 101 102"],
  ["numbers for codes and periods", "period,011,012⏎1,100,100⏎2,101,99", "1 2 | 011 100 101 | 012 100 99"],
  ["a series called Item", "month,Item,B⏎2024-01,100,100⏎2024-02,101,99", "2024-01 2024-02 | Item 100 101 | B 100 99"],
  ["a series that passes 1,000", 'code,2023,2024⏎A,998,"1,004"', "2023 2024 | A 998 1004"],
  [
    "a date among the titles",
    "Prices,⏎01/01/1900,From 2023 on⏎An office,⏎year,A⏎2023,100⏎2024,101",
    "2023 2024 | A 100 101",
  ],
  ["a blank numbered period", "code,1,2,3⏎A,100,,102", "1 2 3 | A 100 _ 102"],
])("indexes with %s", async (_name, content, expected) => {
  expect(series((await readWhole(content, { holds: ["indexes"] })).indexes)).toBe(expected);
});

test("a table keeps a named column that counts, and a member called Total", async () => {
  const { table } = await readWhole("n,group,name,value⏎1,E,A,1⏎2,E,B,2⏎3,E,Total,3", { holds: ["table"] });
  expect([table.rowCount, table.columns.length]).toEqual([3, 4]);
});

function workbook(bookType, names = ["Food", "Rice", "Oats"]) {
  const sheet = utils.aoa_to_sheet([["name", "weight"], ...names.map((name, at) => [name, at || null])]);
  return write(utils.book_new(sheet, "Data"), { bookType, type: "buffer" });
}

test("an apostrophe in a workbook is the user's own", async () => {
  expect((await readWhole(workbook("xlsx", ["A", "'=B", "C"]), NODES)).classification.codes).toContain("'=B");
});

test("cell indents in an .ods file make a hierarchy", async () => {
  const parts = unzipSync(workbook("ods"));
  const style = '<style:style style:name="in"><style:paragraph-properties fo:margin-left="0.35cm"/></style:style>';
  const content = strFromU8(parts["content.xml"])
    .replace("</office:automatic-styles>", `${style}$&`)
    .replace(/<table:table-cell(?=[^>]*><text:p>(?:Rice|Oats))/g, '$& table:style-name="in"');
  const bytes = Buffer.from(zipSync({ ...parts, "content.xml": strToU8(content) }));
  expect(outline((await readWhole(bytes, NODES)).classification)).toBe("Food(Food/Rice=1 Food/Oats=2)");
});

test("cell indents in an .xls file make a hierarchy", async () => {
  const file = CFB.read(workbook("biff8"), { type: "buffer" });
  const entry = CFB.find(file, "Workbook");
  const stream = (entry.content = Buffer.from(entry.content));
  // The second format, which no cell uses, is indented and given to the names in the last two rows.
  for (let at = 0, formats = 0; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const kind = stream.readUInt16LE(at);
    if (kind === 0xe0 && formats++ === 1) stream[at + 12] = 1;
    if ((kind === 0x204 || kind === 0xfd) && stream[at + 4] > 1) stream.writeUInt16LE(1, at + 8);
  }
  const bytes = Buffer.from(CFB.write(file, { type: "buffer" }));
  expect(outline((await readWhole(bytes, NODES)).classification)).toBe("Food(Food/Rice=1 Food/Oats=2)");
});

test("the fence around a pasted table is no row", async () => {
  expect((await readWhole("```csv⏎group,value⏎A,1⏎B,2⏎```", { holds: ["table"] })).table.rowCount).toBe(2);
});
