import { expect, test } from "vitest";
import { shellWith } from "../../cli/shell";
import { read } from "../../import/readings";
import { recall } from "../../../src-main/project/importing/memory";
import { importer, project, TREE } from "./importer";

const yearly = (year, bread) => ({ [`w${bread}.csv`]: `code,Weight ${year}\n011,${bread}\n012,30\n02,50` });
const basketsIn = ({ sets }) =>
  sets()
    .map(([, start, [bread]]) => `${start}: ${bread}`)
    .sort();

test.each([
  ["together", [{ ...yearly(2023, 20), ...yearly(2024, 25) }], ["2023: 20", "2024: 25"]],
  ["one after the other", [yearly(2023, 20), yearly(2024, 25)], ["2024: 25", "null: 20"]],
  ["with the earlier year last", [yearly(2024, 25), yearly(2023, 20)], ["2023: 20", "2024: 25"]],
  ["and then corrected", [yearly(2023, 20), yearly(2024, 25), yearly(2023, 21)], ["2024: 25", "null: 21"]],
  ["unless the year is the same", [yearly(2023, 20), yearly(2023, 21)], ["null: 21"]],
])("files of weights that are headed by years are baskets, imported %s", async (_how, imports, baskets) => {
  const made = importer();
  await made.apply({ "tree.csv": TREE });
  for (const files of imports) await made.apply(files);
  expect(basketsIn(made)).toEqual(baskets);
});

const JANUARY = "code,period,CPI,CPIH\nA,2024-01,100,100\nA,2024-02,102,103";

test("the dialog asks which of two columns holds the indexes, and remembers it in any order of columns", async () => {
  const { plan, apply, headline } = importer();
  const [{ choices }] = (await plan({ "a.csv": JANUARY })).files[0].reading.questions;
  expect(choices.map(({ outcome }) => outcome.slice(-3))).toEqual(["102", "103"]);
  await apply({ "a.csv": [JANUARY, { fixed: choices[1].fix }] });
  await apply({ "b.csv": "period,CPIH,code,CPI\n2024-03,107,A,104" });
  expect((await headline()).value).toBeCloseTo(107);
});

test("a script is warned of the second column of indexes, and goes on", async () => {
  const { rows, said } = await shellWith({ "a.csv": JANUARY }).done("import p.weighbridge a.csv");
  expect(rows.at(-1)[2]).toContain("102.00");
  expect(said).toContain('--data-value "CPIH"');
});

test("settings that a project kept by the order of the columns are still found", async () => {
  const stored = { signature: "ea6a519665f68bba", name: "a.csv", fixed: {}, choices: {}, sheets: [] };
  const { signatures } = await read("period,code,CPI,CPIH⏎2024-01,A,100,100⏎2024-02,A,102,103");
  expect(recall({ files: [stored] }, { signatures, name: "b.csv" })).toBe(stored);
});

test("a month that lacks the project's base prices is refused, unless it is told where to go", async () => {
  const { done, run } = shellWith({
    "a.csv": "period,code,product,price,base_price⏎2024-01,A,x,10,10⏎2024-02,A,x,11,10",
    "b.csv": "period,code,product,price⏎2024-03,A,x,12",
  });
  await done("import p.weighbridge a.csv");
  const refused = await run("import p.weighbridge b.csv");
  expect(refused).toMatchObject({ status: 1, said: expect.stringContaining("It has no base prices, but a.csv has") });
  expect((await done("import p.weighbridge b.csv --data-as replace")).rows.at(-1)[2]).toContain("110.00 in 2024-02 →");
});

test("figures far from 100 are asked about at first, but not where they continue a source", async () => {
  const next = { "next.csv": "code,2025-01\n011,140\n012,150\n02,160" };
  expect((await importer().plan(next)).files[0].reading.questions).toHaveLength(1);
  expect((await (await project()).plan(next)).ready).toBe(true);
});
