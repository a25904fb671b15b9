import fc from "fast-check";
import { expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { calculate } from "../../src-main/project/indexes/calculation";
import { readProject } from "../../src-main/storage/project-file";
import { arbitraryRows } from "../documents";
import { importer } from "../workspace/importing/importer";
import { figuresIn, shellWith } from "./shell";

const PERIODS = ["2022-12", "2023-01", "2023-12", "2024-01", "2024-02"];
const csv = (rows) => rows.map((row) => row.join(",")).join("\n");

function figuresOfDocument(document) {
  const { tree, periods, level } = calculate(document);
  return figuresIn([[], ...tree.codes.map((code, at) => [code, ...periods.map((_, t) => level(at, t))])]);
}

function expectSameFigures(actual, expected) {
  const close = (row) => row.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 5)));
  expect(actual).toEqual(Object.fromEntries(Object.entries(expected).map(([code, row]) => [code, close(row)])));
}

const scenes = fc.record({
  rows: arbitraryRows,
  seeds: fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 37, maxLength: 37 }),
  inTree: fc.constantFrom("none", "blank", "plain", "dated"),
  inFile: fc.constantFrom("none", "plain", "total", "dated"),
  beside: fc.boolean(),
  long: fc.boolean(),
  split: fc.boolean(),
  turn: fc.nat(3),
});

/** The files of a scene, and the root's index in the last period as the weights that should win give it. */
function filesOf({ rows, seeds, inTree, inFile, beside, long, split }) {
  const leaves = rows.map(([code]) => code).filter((code) => !rows.some(([, parent]) => parent === code));
  const drawn = (kind, code) => seeds[(kind * 11 + Number(code.slice(1)) * (kind + 1)) % seeds.length];
  const value = (code, t) => 80 + drawn(5 + t, code);
  const own = { none: [], blank: ["weight"], plain: ["weight"], dated: ["Weight 2023", "Weight 2024"] }[inTree];
  const files = {
    "tree.csv": csv([
      ["code", "parent", ...own],
      ...rows.map(([code, parent]) => [
        code,
        parent,
        ...own.map((_, i) => (inTree !== "blank" && leaves.includes(code) ? drawn(i, code) : "")),
      ]),
    ]),
  };
  const total = inFile === "total" ? [["Total", leaves.reduce((sum, code) => sum + drawn(2, code), 0)]] : [];
  if (inFile === "dated")
    files["weights.csv"] = csv([
      ["code", "period", "weight"],
      ...leaves.flatMap((code) => [
        [code, "2023-01", drawn(2, code)],
        [code, "2024-01", drawn(3, code)],
      ]),
    ]);
  else if (inFile !== "none")
    files["weights.csv"] = csv([["code", "weight"], ...leaves.map((code) => [code, drawn(2, code)]), ...total]);
  const parts = split && leaves.length > 1 ? [leaves.slice(0, 1), leaves.slice(1)] : [leaves];
  parts.forEach((part, i) => {
    const start = (code) => (beside ? [code, drawn(4, code)] : [code]);
    const header = beside ? ["code", "weight"] : ["code"];
    files[`indexes-${i}.csv`] = long
      ? csv([
          [...header, "period", "value"],
          ...part.flatMap((code) => PERIODS.map((period, t) => [...start(code), period, value(code, t)])),
        ])
      : csv([
          [...header, ...PERIODS],
          ...part.map((code) => [...start(code), ...PERIODS.map((_, t) => value(code, t))]),
        ]);
  });

  const mean = (kind, figure) => {
    const weight = (code) => (kind === null ? 1 : drawn(kind, code));
    return (
      leaves.reduce((sum, code) => sum + weight(code) * figure(code), 0) /
      leaves.reduce((sum, code) => sum + weight(code), 0)
    );
  };
  const weighted = inTree === "plain" || inTree === "dated";
  const [kind, dated] =
    inFile !== "none" ? [2, inFile === "dated"] : weighted ? [0, inTree === "dated"] : [beside ? 4 : null, false];
  const last = dated
    ? 100 *
      mean(kind, (code) => value(code, 2) / value(code, 0)) *
      mean(kind + 1, (code) => value(code, 4) / value(code, 2))
    : mean(kind, (code) => value(code, 4));
  return { files, last: kind === null && inTree === "blank" ? NaN : last };
}

test("the dialog, import and aggregate give the same figures from the same files, by the weights that should win", async () => {
  const law = fc.asyncProperty(scenes, async (scene) => {
    const { files, last } = filesOf(scene);
    const sorted = Object.keys(files);
    const names = sorted.map((_, i) => sorted[(i + scene.turn) % sorted.length]);
    const { workspace, apply } = importer();
    await apply(Object.fromEntries(names.map((name) => [name, files[name]])));
    const inWindow = figuresOfDocument(workspace.document);
    expectSameFigures({ N0: inWindow.N0.slice(-1) }, { N0: [last] });

    const { done, pathOf } = shellWith(files);
    const named = names
      .map((name) => `--${name === "tree.csv" ? "structure" : name.split(/[-.]/)[0]} ${name}`)
      .join(" ");
    expectSameFigures(figuresIn((await done(`aggregate ${named}`)).rows), inWindow);
    for (const [project, words] of [
      ["detected.weighbridge", names.join(" ")],
      ["named.weighbridge", named],
    ]) {
      await done(`import ${project} ${words}`);
      expectSameFigures(figuresOfDocument((await readProject(pathOf(project))).project.document), inWindow);
    }
  });
  await fc.assert(law, { numRuns: 60 });
});

const doubts = fc.record({
  measures: fc.constantFrom(null, ["RPI_INDEX", "CPI_INDEX"], ['The "old" $one', "Tom's"]),
  stacked: fc.constantFrom(null, "geo", "base (2015=100)"),
  dates: fc.constantFrom("plain", "either way", "mixed"),
  damaged: fc.boolean(),
});

/** Long indexes for one leaf, which leave open all that `doubt` says. */
function doubtfulIndexes(code, { measures, stacked, dates, damaged }) {
  const periods = {
    plain: ["2024-01", "2024-02"],
    "either way": ["01/01/2024", "02/03/2024"],
    mixed: ["2024-01", "2024-02", "2024-Q1", "2024-Q2"],
  }[dates];
  const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
  return csv([
    ["code", "period", ...(stacked ? [stacked] : []), ...(measures ?? ["value"]).map(quoted)],
    ...(stacked ? [["North"], ["South"]] : [[]]).flatMap((area, a) =>
      periods.map((period, t) => [
        damaged ? code.slice(1) : code,
        period,
        ...area,
        ...(measures ?? [0]).map((_, m) => 100.5 + t + 3 * a + 7 * m),
      ]),
    ),
  ]);
}

const WEIGHT_FILES = [
  "code,weight\n011,1\n012,3",
  "code,Urban weight,Rural weight\n011,1,2\n012,3,1",
  "code\tweight\n011\t1,234\n012\t2,345",
  "code,period,Urban weight,Rural weight\n011,2024,1,2\n012,2024,3,1",
  "code,area,weight\n011,N,1\n012,N,3\n011,S,2\n012,S,2",
  "North\ncode,weight\n011,1\n012,3\n\nSouth\ncode,weight\n011,2\n012,2",
  "id,weight\nW.011.X,1\nW.012.X,3",
];
const TREE_FILES = [
  "code,parent\nT,\n011,T\n012,T",
  "code,parent,Old weight,New weight\nT,,,\n011,T,1,2\n012,T,1,3",
  "code\tparent\tweight\nT\t\t\n011\tT\t1,500\n012\tT\t2,500",
  "code,label\n01,Food\n011,Bread\n012,Meat\n02,Rent\n2.1,Flats",
];

const doubtfulFiles = fc
  .tuple(fc.constantFrom(...TREE_FILES), fc.constantFrom(...WEIGHT_FILES), doubts, doubts, fc.boolean())
  .map(([tree, weights, a, b, alike]) => ({
    "tree.csv": tree,
    "weights.csv": weights,
    "a.csv": doubtfulIndexes("011", a),
    "b.csv": doubtfulIndexes("012", alike ? a : b),
  }));

const MOST_QUESTIONS = 14;
const ROLES = "--structure tree.csv --weights weights.csv --indexes a.csv --indexes b.csv";
const CALLS = [
  `aggregate ${ROLES}`,
  `import new.weighbridge --dry-run ${ROLES}`,
  "import new.weighbridge --dry-run a.csv tree.csv b.csv weights.csv",
  "indexes a.csv",
  "structure tree.csv",
];

const errorsIn = (said) => said.split("\n").filter((line) => line.startsWith("error"));
const offersIn = (error) => /(?: Add|, add) (--.*)\.$/.exec(error)?.[1].split(/ or (?=--)/) ?? [];
const withoutOffers = (error) => error.replace(/(?: Add|, add) --.*/, "");

test("every flag that a refusal offers is accepted by its command, settles its question and spoils no other file", async () => {
  let followed = 0;
  const law = fc.asyncProperty(doubtfulFiles, fc.constantFrom(...CALLS), fc.nat(), async (files, start, pick) => {
    const { run } = shellWith(files);
    let [line, result] = [start, await run(start)];
    for (let asked = 0; errorsIn(result.said).some((error) => offersIn(error).length > 0); asked++) {
      expect(asked).toBeLessThan(MOST_QUESTIONS);
      const question = errorsIn(result.said).find((error) => offersIn(error).length > 0);
      const outcomes = [];
      for (const offer of offersIn(question)) {
        const next = await run(`${line} ${offer}`);
        expect(next.status, `${line} ${offer}\n${next.said}`).not.toBe(2);
        expect(errorsIn(next.said).map(withoutOffers)).not.toContain(withoutOffers(question));
        outcomes.push([`${line} ${offer}`, next]);
        followed++;
      }
      [line, result] = outcomes[(pick >> asked) % outcomes.length];
    }
    // One file may have been told to keep its months and the other its quarters.
    expect(
      errorsIn(result.said).filter((error) => !/one frequency|None of its codes is a leaf/.test(error)),
      line,
    ).toEqual([]);
  });
  await fc.assert(law, { numRuns: 60 });
  expect(followed).toBeGreaterThan(200);
});

test("every choice that the dialog offers is accepted and settles its question", async () => {
  const questionsIn = (plan, items) =>
    plan.files.flatMap(({ name, reading, decisions }, i) => {
      const changed = (part) => items.with(i, { ...items[i], ...part });
      return [
        ...reading.questions.map(({ message, choices }) => ({
          message: name + message,
          answers: choices.map(({ fix }) => changed({ fixed: withChoice(items[i].fixed ?? {}, fix) })),
        })),
        ...decisions
          .filter(({ chosen }) => chosen < 0)
          .map(({ cause, options }) => ({
            message: name + cause,
            answers: options.map(({ choose }) => changed({ choices: { ...items[i].choices, ...choose } })),
          })),
      ];
    });
  const law = fc.asyncProperty(doubtfulFiles, fc.nat(), async (files, pick) => {
    const { ask, itemsOf } = importer();
    const open = async (items) => questionsIn(await ask("import.plan", { items, whole: true }), items);
    let items = itemsOf(files);
    for (let asked = 0, [question] = await open(items); question; asked++, [question] = await open(items)) {
      expect(asked).toBeLessThan(MOST_QUESTIONS);
      for (const answered of question.answers)
        expect((await open(answered)).map(({ message }) => message)).not.toContain(question.message);
      items = question.answers[(pick >> asked) % question.answers.length];
    }
    expect((await ask("import.apply", { items })).summary).toMatch(/^Import/);
  });
  await fc.assert(law, { numRuns: 40 });
});

test.each([
  ["import new.weighbridge --dry-run a.csv", "Index (2023 weights)\ncode,2022,2023\nA,95,104\nB,98,109"],
  ["indexes a.csv", "North,2023,2024\nA,100,101\nB,100,102\n\nSouth,2023,2024\nA,100,103\nB,100,104"],
  ["indexes a.csv", "code,period,CPI,CPIH\nA,2024-01,100,101\nA,2024-02,102,103"],
  ["structure a.csv", "code,weight\n03,10\n03.1,6\n3.2,4"],
  ["structure a.csv", "name,weight\nAll items,100\nTea,60\nRye,40\nGreen tea,15"],
  ["structure a.csv", "name,weight\nAll items,100\nTea,60\nRye,30"],
  ["structure a.csv", "id,weight\n5102,1\n5207,1\n5320,4\n5321,2\n5405,1"],
  ["structure a.csv", "ticker,name,weight\nA,Ash,1\nB,Elm,2\nA,Oak,3\nC,Fir,1\nD,Yew,1"],
])("every flag that a question or a note about the reading offers works: %s %s", async (line, content) => {
  const { run } = shellWith({ "a.csv": content });
  const messages = (await run(line)).said.split("\n").filter((message) => offersIn(message).length > 0);
  expect(messages).not.toEqual([]);
  for (const message of messages)
    for (const offer of offersIn(message)) {
      const next = await run(`${line} ${offer}`);
      expect(next.status, `${offer}\n${next.said}`).toBe(0);
      expect(next.said).not.toContain(withoutOffers(message));
    }
});

test("a file that is chosen twice, or under two names, is imported once", async () => {
  const indexes = "code,2024-01,2024-02\nA,100,110\nB,100,120";
  const { done, run } = shellWith({ "tree.csv": "code,parent\nT,\nA,T\nB,T", "a.csv": indexes, "a2.csv": indexes });
  const line = "aggregate --structure tree.csv --indexes a.csv";
  expect((await done(`${line} --indexes a2.csv`)).rows).toEqual((await done(line)).rows);
  expect((await run(`${line} --indexes a.csv`)).said).toMatch(/the same as .*a\.csv, which is chosen already/);
});
