import { expect, test } from "vitest";
import { publish } from "../../src-main/project/publishing/publish";
import { readProject, writeProject } from "../../src-main/storage/project-file";
import { figuresIn, shellWith } from "./shell";

const TREE = "code,parent,label⏎T,,All⏎F,T,Food⏎F1,F,Bread⏎F2,F,Meat⏎E,T,Energy⏎E1,E,Gas⏎E2,E,Oil⏎";
const FILES = {
  "tree.csv": TREE,
  "w2024.csv": "code,period,weight⏎F1,2024-12,25⏎F2,2024-12,25⏎E1,2024-12,25⏎E2,2024-12,25⏎",
  "i.csv": "code,2024-11,2024-12,2025-01⏎F1,100,110,121⏎F2,100,120,120⏎E1,100,100,110⏎E2,100,150,150⏎F3,,50,60⏎",
  "next.csv": TREE.replace("F2,F", "F2,E").replace("E2,E,Oil", "F3,F,Tea"),
  "w2025.csv": "code,period,weight⏎F1,2025-01,25⏎F3,2025-01,25⏎F2,2025-01,25⏎E1,2025-01,25⏎",
};

/** The project's indexes, without the columns that describe each row. */
async function exported({ done }) {
  const { rows } = await done("export p.weighbridge --view indexes");
  return figuresIn(rows.map((row) => row.toSpliced(1, 3)));
}

async function lastYear(more = {}) {
  const shell = shellWith({ ...FILES, ...more });
  await shell.done("import p.weighbridge tree.csv w2024.csv i.csv");
  return { ...shell, figures: () => exported(shell) };
}

test("next year's classification comes with its weights, holds from then, and changes nothing when given again", async () => {
  const { done, figures } = await lastYear();
  await done("import p.weighbridge next.csv w2025.csv");
  const expected = { T: [100, 120, 132], F: [100, 115, 132.25], E2: [100, 150, NaN], F3: [NaN, 115, 138] };
  expect(await figures()).toMatchObject(expected);
  const { rows } = await done("import p.weighbridge next.csv w2025.csv");
  expect(rows.map(([, change]) => change)).toEqual(["change", "kept", "kept", "headline"]);
  expect(await figures()).toMatchObject(expected);
});

test("a classification alone must be told its basket, and says what a correction revises", async () => {
  const { done, run, figures } = await lastYear({ "moved.csv": TREE.replace("F2,F", "F2,E") });
  await done("import p.weighbridge --weights w2025.csv");
  expect(await run("import p.weighbridge moved.csv")).toMatchObject({
    status: 1,
    said: expect.stringContaining("Add --holds-from 2025-01 or --holds-from all"),
  });
  await done("import p.weighbridge moved.csv --holds-from 2025");
  expect((await figures()).F[1]).toBe(115);
  const { rows } = await done("import p.weighbridge moved.csv --holds-from all");
  expect(rows.find(([, change]) => change === "revised")[2]).toContain("F Food, 2025-01: 126.50 → 121.00");
});

test("a reused code runs on with a warning, or starts again at its parent's level", async () => {
  const dated = "code,parent,label,from,until⏎T,,All,,⏎F1,T,Bread,,⏎E2,T,Oil,,2024-12⏎E2,T,Sweets,2025-01,⏎";
  const weights = "code,period,weight⏎F1,2024-12,1⏎E2,2024-12,1⏎F1,2025-01,1⏎E2,2025-01,1⏎";
  const { done } = shellWith({ ...FILES, "dated.csv": dated, "w.csv": weights });
  const call = "aggregate --structure dated.csv --weights w.csv --indexes i.csv";
  const plain = await done(call);
  expect(plain.said).toMatch(/E2 in 2025-01: Oil → Sweets.*--breaks all/);
  expect(figuresIn(plain.rows).E2).toEqual([100, 150, 150]);
  const { rows } = await done(`${call} --breaks E2`);
  expect(rows.filter(([code]) => code === "E2").map((row) => row.join())).toEqual(["E2,,130,130", "E2,100,150,"]);
});

test("a date inside a basket is refused, naming the baskets' starts", async () => {
  const { run } = shellWith({
    ...FILES,
    "dated.csv": "code,parent,from⏎T,,⏎F1,T,⏎F3,T,2025-01⏎",
    "w.csv": "code,period,weight⏎F1,2024-12,1⏎F1,2025-06,1⏎F3,2025-06,1⏎",
  });
  expect(await run("aggregate --structure dated.csv --weights w.csv --indexes i.csv")).toMatchObject({
    status: 1,
    said: expect.stringMatching(/changes in 2025-01, inside a basket.*2024-12, 2025-06/),
  });
});

test("a group is a leaf while only it has weight, whichever file comes first, and a group again after", async () => {
  const { done } = shellWith({
    ...FILES,
    "w.csv": "code,period,weight⏎F,2024-12,50⏎E1,2024-12,50⏎",
    "food.csv": "code,2024-11,2024-12⏎F,100,104⏎",
    "later.csv": "code,period,weight⏎F1,2025-01,50⏎F2,2025-01,50⏎",
  });
  for (const files of ["tree.csv w.csv i.csv", "food.csv", "later.csv"]) await done(`import p.weighbridge ${files}`);
  expect((await exported({ done })).F).toEqual([100, 104, 109.2]);
  expect((await done("export p.weighbridge --view classification")).rows.map(([code]) => code)).toContain("F1");
});

test("a file on a new base is kept apart, and the proposal to link it is named until it is taken", async () => {
  const rebased = "code,2025-01,2025-02⏎F1,100,110⏎F2,100,110⏎E1,100,110⏎E2,100,110⏎";
  const { done, figures } = await lastYear({ "rebased.csv": rebased });
  expect((await done("import p.weighbridge rebased.csv")).said).toContain("add --link-sources");
  expect((await done("import p.weighbridge rebased.csv --link-sources")).said).not.toContain("--link-sources");
  expect((await figures()).F1).toEqual([82.6446281, 90.90909091, 100, 110]);
});

test("an import that would revise a published figure is refused, unless it gives a reason", async () => {
  const { done, run, pathOf, figures } = await lastYear({
    "late.csv": "code,2024-12⏎F1,112⏎",
    "feb.csv": "code,2025-02⏎F1,130⏎",
  });
  const { project } = await readProject(pathOf("p.weighbridge"));
  const { document } = publish(project.document, "2025-01", "analyst", "2025-02-15T09:00:00.000Z");
  await writeProject(pathOf("p.weighbridge"), { ...project, document });
  await done("import p.weighbridge feb.csv");
  const refused = await run("import p.weighbridge late.csv");
  expect(refused).toMatchObject({
    status: 1,
    said: expect.stringMatching(/revise 3 published figures.*110.00 → 112.00.*--revise/),
  });
  expect((await figures()).F1[1]).toBe(110);
  await done("import p.weighbridge late.csv --revise 'A late return'");
  expect((await readProject(pathOf("p.weighbridge"))).project.history.at(-1)).toMatchObject({
    revised: 3,
    reason: "A late return",
  });
  const { rows } = await done("export p.weighbridge --view revisions");
  expect(
    rows
      .find(([code]) => code === "F1")
      .slice(-3)
      .map(Number),
  ).toEqual([110, 112, 2].map((x) => expect.closeTo(x)));
});
