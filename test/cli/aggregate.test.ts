import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { addAggregateCommand } from "../../app/cli/aggregate/command";
import { temporaryFolder } from "../documents";

const FILES = {
  tree: "code,parent,weight\nT,,\n01,T,\n011,01,1\n012,01,1\n02,T,2\n",
  indexes: "code,2024-01,2024-02\n011,100,110\n012,100,\n02,100,104\n",
  complete: "code,2024-01,2024-02\n011,100,110\n012,100,90\n02,100,104\n",
  groups: "code,2024-01,2024-02\n01,100,110\n02,100,100\n",
  stacked: "geo,code,period,value\nA,02,2024-01,100\nB,02,2024-01,150\n",
  damaged: "code,2024-01,2024-02\n11,100,110\n02,100,104\n",
  weights: "code,weight\n01,50\n011,4\n012,4\n02,2\n",
  baskets: "code,period,weight\n011,2024-02,1\n02,2024-02,1\n011,2024-03,3\n02,2024-03,1\n",
  dated: "code,period,weight\n011,2024-02,1\n02,2024-02,1\n",
  quarterly: `period,code,product,price
2023-Q4,011,a,10\n2024-Q1,011,a,11\n2024-Q2,011,a,11\n2024-Q3,011,a,11\n2024-Q4,011,a,13.2
2023-Q4,02,b,10\n2024-Q1,02,b,10\n2024-Q2,02,b,10\n2024-Q3,02,b,10\n2024-Q4,02,b,10
2023-Q4,02,gone,10\n2024-Q1,02,gone,12\n2024-Q4,02,new,7\n`,
  moved: "period,code,product,price\n2024-01,011,a,10\n2024-01,02,b,10\n2024-02,02,a,12\n2024-02,02,b,10\n",
  prices: "period,code,product,price\n2024-01,011,1,2\n2024-02,011,1,3\n2024-01,02,1,5\n2024-02,02,1,5.5\n",
};

/** Runs `aggregate` on the tree. A word that names one of the files above stands for its path. */
async function aggregate(line) {
  const folder = temporaryFolder();
  const pathOf = (name) => join(folder, `${name}.csv`);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(pathOf(name), text);
  const words = `aggregate --structure tree ${line}`.split(" ");
  const paths = words.map((word, i) => (word in FILES && words[i - 1] !== "--show" ? pathOf(word) : word));
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => stderr.mockRestore());
  const program = new Command().exitOverride();
  addAggregateCommand(program);
  await program.parseAsync([...paths, "--out", pathOf("out")], { from: "user" });
  const rounded = readFileSync(pathOf("out"), "utf8").replace(/-?\d+\.\d+(e-\d+)?/g, (digits) =>
    String(Number(Number(digits).toFixed(4))),
  );
  return { lines: rounded.trim().split(/\r?\n/), warnings: stderr.mock.calls.join("") };
}

test.each([
  ["--indexes indexes --long", ["code,period,value,imputed", "T,2024-02,107,false", "012,2024-02,110,true"]],
  ["--indexes indexes --rebase Feb-24", ["02,96.1538,100"]],
  ["--indexes indexes --rebase 2024-02-01", ["02,96.1538,100"]],
  [
    "--prices quarterly --elementary carli --show product-contributions --over year",
    ["a,,,,,16", "b,,,,,0", "gone,,,,,5", "new,,,,,"],
  ],
  ["--indexes indexes --exclude 011", ["T,100,106", "012,100,110"]],
  ["--indexes indexes --show contributions --to 01", ["01,,10", "011,,5"]],
  ["--indexes indexes --weights weights --total 100 --show weights", ["T,100,108.8"]],
  ["--indexes groups --weights weights --cut 2", ["T,100,108"]],
  ["--indexes complete --show effect --against weights", ["T,0,1.2", "02,0,0.96"]],
  [
    "--indexes complete --show effect --against weights --order 0",
    [expect.stringMatching(/^\(remainder\),0,-?0\.\d+$/)],
  ],
  ["--indexes stacked --data-where geo=B", ["02,150"]],
  ["--prices prices --show product-contributions", ["product,2024-01,2024-02", "011/1,0,25", "02/1,0,5"]],
])("%s", async (line, expected) => {
  expect((await aggregate(line)).lines).toEqual(expect.arrayContaining(expected));
});

test.each([
  ["--indexes indexes", "imputed from their parents: 1, such as 012 in 2024-02"],
  ["--indexes damaged", "11 may be 011"],
  ["--indexes indexes --weights weights", "is given as 50, but its leaves add up to 8"],
  ["--indexes indexes --indexes complete", "It overlaps"],
  ["--indexes indexes --weights dated", "To link them on 2024-01"],
  ["--indexes indexes --weights baskets --show effect --against weights", "with the present ones on 2024-01"],
  ["--indexes indexes --elementary dutot", "--elementary has no bearing"],
])("%s warns", async (line, warning) => {
  expect((await aggregate(line)).warnings).toContain(warning);
});

test.each([
  ["--indexes indexes --rebase 2015", "2015 is not in the data"],
  ["--indexes indexes --exclude 01,99", "code 99: --exclude names it"],
  ["--indexes indexes --average year", "no complete year"],
  ["--indexes stacked", "--data-where"],
  ["--indexes indexes --current-weights baskets", "it would be based on 2024-01"],
  ["--prices prices --elementary fisher", "needs quantities"],
  ["--indexes absent.csv --prices gone.csv", /absent\.csv[^]*gone\.csv/],
  ["--indexes indexes --show effect", "--against"],
  ["--order 0", "--indexes or --prices"],
])("%s is refused", async (line, cause) => {
  await expect(aggregate(line)).rejects.toThrow(cause);
});

test("a product that moves to another leaf is still matched", async () => {
  expect((await aggregate("--prices moved --elementary carli")).lines).toContain("02,100,110");
  expect((await aggregate("--prices moved --elementary carli --show product-contributions")).lines.slice(1)).toEqual([
    "a,0,10",
    "b,0,0",
  ]);
});
