import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { programOf } from "../../app/cli/program";
import { portfolioSample } from "../../app/samples/portfolio";
import { pricesSample } from "../../app/samples/prices";
import { writeAtomically } from "../../src-main/export/write-atomically";
import { writeProject } from "../../src-main/storage/project-file";
import { documentOf, temporaryFolder } from "../documents";
import { BASKET, workbookIn } from "../export/sheets";
import { scene } from "../workspace/review/scene";
import { shellWith } from "./shell";

function run(...words) {
  const program = programOf(words[0]);
  for (const command of program.commands) command.configureOutput({ writeErr: () => {} });
  return program.parseAsync(words, { from: "user" });
}

async function exported(document, name, flags = "") {
  const folder = temporaryFolder();
  const project = join(folder, "basket.weighbridge");
  await writeProject(project, { document, history: [] });
  await run("export", project, ...flags.split(" ").filter(Boolean), "--out", join(folder, name));
  return readFileSync(join(folder, name));
}

const linesOf = async (document, flags) =>
  String(await exported(document, "out.csv", flags))
    .trim()
    .split("\n");

test("the default view is the one that the project has data for, or that the flags belong to", async () => {
  expect((await linesOf(documentOf(BASKET)))[0]).toBe("code,parent,label,Weight,Share");
  expect((await linesOf(pricesSample()))[0]).toMatch(/^code,parent,label,Weight,2022-12,/);
  expect((await linesOf(portfolioSample()))[0]).toMatch(/^id,parent,label,Market Value,/);
  expect((await linesOf(pricesSample(), "--against 2023"))[0]).toMatch(/^code,parent,label,2023,Weight,/);
});

test("a branch, a depth and a dialect can be chosen", async () => {
  expect(await linesOf(documentOf(BASKET), "--branch 01 --decimal comma")).toEqual([
    "code;parent;label;Weight;Share",
    "01;;Food;40;0,4",
    "01.1.1;01;Bread;30;0,3",
    "9.10;01;'=1+1;10;0,1",
  ]);
  expect(await linesOf(documentOf(BASKET), "--depth 1 --format sunburst")).toEqual([
    "id,parent,label,value",
    "T,,All items,100",
  ]);
});

test("the reports are the review and the classification's shapes", async () => {
  expect(await linesOf(documentOf(BASKET), "--report matrix")).toEqual([
    "code,01.1.1,9.10,02",
    "T,0.3,0.1,0.6",
    "01,0.75,0.25,0",
  ]);
  const workbook = await workbookIn(await exported(pricesSample(), "review.xlsx", "--report review --weights 2024"));
  expect(workbook.worksheets.length).toBeGreaterThan(2);
});

test("a page is titled by its project and view", async () => {
  expect(String(await exported(documentOf(BASKET), "out.html"))).toContain("<title>basket: Classification</title>");
});

test.each([
  ["out.csv", "--weights 1999", 'the project has only "Weights"'],
  ["out.csv", "--branch 99", "code 99: --branch names it"],
  ["out.csv", "--view indexes", /indexes or prices/i],
  ["out.csv", "--view table --show rate", "The table view does not take --show."],
  ["out.csv", "--format sunburst --value Share", 'This view has "Weight"'],
  ["out.csv", "--report review", "ends in .xlsx or .html"],
  ["out.pdf", "", "End the name with .csv"],
  ["absent/out.csv", "", "Its folder does not exist"],
])("--out %s %s is refused", async (name, flags, message) => {
  await expect(exported(documentOf(BASKET), name, flags)).rejects.toThrow(message);
});

test("no command replaces one of its inputs", async () => {
  const folder = temporaryFolder();
  const [input, overrides] = [join(folder, "in.csv"), join(folder, "overrides.csv")];
  await writeAtomically(input, ["kind,value\na,1\n"]);
  await writeAtomically(overrides, ["id,column,value\n"]);
  for (const out of [`${folder}/./in.csv`, overrides]) {
    await expect(run("rollup", input, "--group", "kind", "--overrides", overrides, "--out", out)).rejects.toThrow(
      "one of the inputs",
    );
  }
  expect(readFileSync(input, "utf8")).toBe("kind,value\na,1\n");
});

test("the summary of a saved project is that of aggregate, for the period asked for", async () => {
  const { run, done } = shellWith({
    "tree.csv": "code,parent,weight⏎T,,⏎A,T,3⏎B,T,1⏎",
    "data.csv": "code,2024-01,2024-02,2024-03⏎A,100,110,120⏎B,100,90,100⏎",
  });
  await done("import cpi.weighbridge --structure tree.csv --indexes data.csv");
  const exported = await done("export cpi.weighbridge --show summary --at Feb-2024");
  expect(exported.rows[1].slice(3).map(Number)).toEqual([4, 105, expect.closeTo(5), expect.closeTo(5)]);
  const printed = await done("aggregate --structure tree.csv --indexes data.csv --show summary --at 2024-02");
  expect(printed.rows[1].slice(1)).toEqual([...exported.rows[1].slice(3, 6), "", ""]);
  expect(await run("export cpi.weighbridge --show summary --at 2030-01")).toMatchObject({ status: 1 });
});

test.each([
  ["unscaled", /^$/],
  ["scaled", /^warning: Change is measured from the weights of 2024, scaled to the present total/],
  ["updated", /^warning: Change is measured from the weights of 2024, price-updated and scaled/],
])("the review on the %s basis warns if its rows do not subtract", async (basis, warning) => {
  const { ask, type, workspace } = scene();
  await type("bread", "130");
  await ask("review.saveChoices", { weightSet: 1, choices: { basis } });
  const { done, pathOf } = shellWith();
  await writeProject(pathOf("cpi.weighbridge"), workspace.store.project);
  const { rows, said } = await done("export cpi.weighbridge --view review");
  expect(rows[1].slice(3, 5).map(Number)).toEqual([expect.closeTo(100), 200]);
  expect(said).toMatch(warning);
});
