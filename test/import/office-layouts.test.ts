import { expect, test } from "vitest";
import { outline, readWhole, said, series } from "./readings";

const INDEXES = { holds: ["indexes"] };
const NODES = { holds: ["classification", "weights"] };
const QUARTERS = "code,period,value⏎A,2023.09,100⏎A,2023.12,101⏎A,2024.03,102";

test.each([
  ["quarters named by their last month", QUARTERS, "2023-Q3 2023-Q4 2024-Q1 | A 100 101 102"],
  ["months spelled the same way", "code,period,value⏎A,2024.03,100⏎A,2024.04,101", "2024-03 2024-04 | A 100 101"],
  [
    "the measure's name before each period",
    "group;Price level (2015=100) 2024M02;Price level (2015=100) 2024M01⏎A;102;101⏎B;104;103",
    "2024-01 2024-02 | A 101 102 | B 103 104",
  ],
  [
    "one header that ends in its base",
    "code,period,Level on 2015M12⏎A,2024-01,101⏎A,2024-02,102",
    "2024-01 2024-02 | A 101 102",
  ],
  [
    "codes beside their labels, after the figures",
    "v4_0,mmm-yy,Time,cpih1dim1aggid,Aggregate⏎101,Jan-24,Jan-24,X1,Tea⏎102,Feb-24,Feb-24,X1,Tea⏎103,Jan-24,Jan-24,X2,Jam⏎104,Feb-24,Feb-24,X2,Jam",
    "2024-01 2024-02 | X1 101 102 | X2 103 104",
  ],
])("indexes with %s", async (_name, content, expected) => {
  expect(series((await readWhole(content, INDEXES)).indexes)).toBe(expected);
});

test("reading last months as quarters is noted, and can be overruled", async () => {
  expect(said((await readWhole(QUARTERS, INDEXES)).notes)).toContain("read as quarters");
  const { indexes } = await readWhole(QUARTERS, { ...INDEXES, frequency: "month" });
  expect(indexes.periods).toEqual(["2023-09", "2023-12", "2024-03"]);
});

test.each([
  ["sequence numbers, which are no weights", "Seq. No.,Code,Title⏎1,11,Farms⏎2,111,Crops⏎3,112,Herds", "11(111 112)"],
  ["a run-together name for its codes", "section,hscode,description,parent⏎I,01,Animals,⏎I,0101,Horses,01", "01(0101)"],
])("a classification with %s", async (_name, content, expected) => {
  expect(outline((await readWhole(content, NODES)).classification)).toBe(expected);
});

test("a total that no rows add up to is noted", async () => {
  const { notes } = await readWhole("code,weight⏎CP00,1000⏎CP01,400⏎CP011,400⏎CP02,500⏎GD,550", NODES);
  expect(said(notes)).toContain("the others add up to 1450 and not 1000");
});

test.each([
  ["CP00,1000⏎CP01,400⏎CP011,400⏎CP02,600⏎GD,550", "CP00=1000(CP01=400(CP011=400) CP02=600)", '"GD"'],
  ["AP,50⏎CP00,1000⏎CP01,400⏎CP011,400⏎CP02,600", "CP00=1000(CP01=400(CP011=400) CP02=600)", '"AP"'],
  ["A,400⏎All items,1000⏎B,600", "All items=1000(A=400 B=600)", "read as their parent"],
])("a total becomes the parent of its components wherever it stands: %s", async (rows, tree, note) => {
  const { classification, notes } = await readWhole(`code,weight⏎${rows}`, NODES);
  expect(outline(classification)).toBe(tree);
  expect(said(notes)).toContain(note);
});
