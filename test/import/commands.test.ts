import { Command } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { addIndexesCommand } from "../../app/cli/indexes/command";
import { addStructureCommand } from "../../app/cli/structure/command";
import { fileWith } from "./readings";

async function run(command, text, flags = "") {
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    const spy = vi.spyOn(process[stream], "write").mockImplementation((piece, done) => {
      printed[stream] += Buffer.from(piece).toString();
      done?.();
      return true;
    });
    onTestFinished(() => spy.mockRestore());
  }
  const program = new Command().exitOverride();
  addStructureCommand(program);
  addIndexesCommand(program);
  await program.parseAsync([command, fileWith(text.replaceAll("⏎", "\n")), ...flags.split(" ").filter(Boolean)], {
    from: "user",
  });
  return { rows: printed.stdout.trim().split(/\r?\n/), warnings: printed.stderr };
}

const LEAVES = "code,weight⏎1.1.1,1⏎1.1.2,1⏎2.1,1";

test("structure makes parents, adds a root, cuts, scales and rounds so that totals hold", async () => {
  const { rows } = await run("structure", LEAVES, "--split . --root ALL --cut 2 --total 100 --decimals 0");
  expect(rows).toEqual([
    "code,parent,label,level,weight,share",
    "ALL,,,1,100,1",
    "1,ALL,,2,67,0.67",
    "2,ALL,,2,33,0.33",
  ]);
});

test("what structure prints as levels reads back as the same tree", async () => {
  const levels = await run("structure", LEAVES, "--split . --as levels");
  expect((await run("structure", levels.rows.join("⏎"))).rows).toEqual(
    (await run("structure", LEAVES, "--split .")).rows,
  );
});

test("structure shows the latest of several baskets, and says so", async () => {
  const { rows, warnings } = await run("structure", "code,parent,2025,2024⏎T,,,⏎A,T,2,3");
  expect([rows.at(-1), warnings]).toEqual(["A,T,,2,2,1", expect.stringMatching(/starts in 2025/)]);
});

test("a root that the file has already is refused, and flags that disagree are a wrong call", async () => {
  await expect(run("structure", LEAVES, "--root 2.1")).rejects.toThrow(/code 2.1: The file has this code already/);
  await expect(run("structure", LEAVES, "--split . --widths 1")).rejects.toMatchObject({
    code: "commander.conflictingOption",
  });
});

test("every detection of indexes can be overridden", async () => {
  const text =
    "code,period⏎what~when~area~a~b⏎X~01/02/2024~N~1~1.100⏎X~01/03/2024~N~1~1.200⏎X~01/02/2024~S~1~9⏎X~x~N~1~1";
  const flags =
    "--separator ~ --header-row 2 --skip-rows 6 --layout long --code what --period when --value b --where area=N --decimal-mark , --date-order day-first --frequency month --encoding utf-8";
  expect((await run("indexes", text, flags)).rows).toEqual(["code,2024-02,2024-03", "X,1100,1200"]);
});

test("a control total is reported only beyond the figures' rounding", async () => {
  const warningsFor = async (total) =>
    (await run("structure", `code,parent,weight⏎T,,${total}⏎A,T,33.3⏎B,T,66.6`)).warnings;
  expect(await warningsFor(100)).toBe("");
  expect(await warningsFor(101)).toMatch(/line 2, code T: Its weight is given as 101, but its leaves add up to 99.9/);
});

test("a question is a refusal that names the flag", async () => {
  const text = "code,geo,period,value⏎A,XX,2024-01,100⏎A,YY,2024-01,90";
  await expect(run("indexes", text)).rejects.toThrow('Add --where "geo=XX" or --where "geo=YY".');
  expect((await run("indexes", text, "--where GEO=YY")).rows).toEqual(["code,2024-01", "A,90"]);
});
