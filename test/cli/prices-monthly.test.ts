import { describe, expect, test } from "vitest";
import { figuresIn, shellWith } from "./shell";

const TREE = "code,parent,weight⏎T,,⏎A,T,1⏎B,T,1⏎";
const HEAD = "period,code,product,price";
const TIED = `${HEAD},replaces,adjustment`;
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2));

/** Imports the files in turn, and gives the index of A with what the last import said. */
async function imported(...files: string[]) {
  const { done } = shellWith({ "t.csv": TREE, ...Object.fromEntries(files.map((text, i) => [`${i}.csv`, text])) });
  let said = "";
  for (const i of files.keys()) {
    const outcome = await done(`import p.weighbridge ${i === 0 ? "t.csv" : ""} ${i}.csv`);
    said = outcome.said + outcome.rows.flat().join(",");
  }
  const { A } = figuresIn((await done("export p.weighbridge --view indexes")).rows);
  return { A: A.slice(3), said };
}

async function aggregated(text: string, flags = "") {
  const { status, rows, said } = await shellWith({ "t.csv": TREE, "p.csv": text }).run(
    `aggregate --structure t.csv --prices p.csv ${flags}`,
  );
  return { ...(status === 0 && figuresIn(rows)), status, said };
}

describe("an adjustment", () => {
  test("that a product repeats on its later rows is made once", async () => {
    const { A, said } = await aggregated(
      `${TIED}⏎2024-01,A,rye,2,,⏎2024-02,A,rye,2.4,rye,0.4⏎2024-03,A,rye,2.4,rye,0.4`,
    );
    expect([A, said]).toEqual([near([100, 100, 100]), expect.stringContaining("made only once")]);
  });

  test("is refused with no period, or in pence beside pounds", async () => {
    const wide = await aggregated("code,product,replaces,adjustment,2024-01,2024-02⏎A,rye,rye,0.4,2,2.4");
    const pence = await aggregated(`${TIED}⏎2024-01,A,rye,£2.00,,⏎2024-02,A,spelt,£2.05,rye,5p`);
    expect([wide, pence]).toEqual([
      { status: 1, said: expect.stringContaining("which period") },
      { status: 1, said: expect.stringContaining("same unit") },
    ]);
  });

  test.each([
    ["laspeyres", 125],
    ["geks-tornqvist", 124.98],
  ])("leaves the old product's spending alone under %s", async (formula, level) => {
    const rows = "1,A,small,2,,,100⏎2024-01,A,bun,1,,,200⏎2024-02,A,large,4,small,2,50⏎2024-02,A,bun,1.5,,,200";
    expect((await aggregated(`${TIED},quantity⏎2024-0${rows}`, `--elementary ${formula}`)).A).toEqual(
      near([100, level]),
    );
  });
});

test("a tie on a row with no price is reported", async () => {
  const { said } = await aggregated(`${TIED}⏎2024-01,A,rye,2,,⏎2024-02,A,spelt,,rye,⏎2024-03,A,spelt,3,,`);
  expect(said).toContain("it has no price then");
});

test("a price is not carried to another base price", async () => {
  const rows = ["1,A,rye,2,2", "2,A,rye,2.2,2", "3,A,rye,,3", "1,A,bun,1,1", "2,A,bun,1.1,1", "3,A,bun,1.1,1"];
  const file = `${HEAD},base_price⏎${rows.map((row) => `2024-0${row}`).join("⏎")}`;
  expect((await aggregated(file, "--impute carry-forward")).A).toEqual(near([100, 110, 110]));
});

describe("a later file", () => {
  const BUNS = "2024-01,A,bun,1,,⏎2024-02,A,bun,1,,⏎2024-01,A,rye,2,,";

  test("withdraws a tie where it has the column, and keeps it where it has not", async () => {
    const first = `${TIED}⏎${BUNS}⏎2024-02,A,spelt,3,rye,`;
    const { A, said } = await imported(first, `${TIED}⏎${BUNS}⏎2024-02,A,spelt,3,,`);
    expect([A, said]).toEqual([[100, 100], expect.stringContaining("1 earlier replacement")]);
    expect((await imported(first, `${HEAD}⏎2024-02,A,bun,1⏎2024-02,A,spelt,3`)).A).toEqual(near([100, 122.47]));
  });

  test("with no weights keeps each product's last", async () => {
    const { A, said } = await imported(
      `${HEAD},weight⏎2024-01,A,rye,2,9⏎2024-01,A,bun,1,1⏎2024-02,A,rye,2,9⏎2024-02,A,bun,1,1`,
      `${HEAD}⏎2024-03,A,rye,3⏎2024-03,A,bun,1`,
    );
    expect([A, said]).toEqual([near([100, 100, 144.04]), expect.stringContaining("keeps its last")]);
  });

  test("names the earlier prices that it lacks", async () => {
    const { said } = await imported(`${TIED}⏎${BUNS}⏎2024-02,A,rye,3,,`, `${TIED}⏎${BUNS}`);
    expect(said).toMatch(/still counts.*rye \(A\) in 2024-02/);
  });

  test("that needs the outlet in its names still continues the products that are in no doubt", async () => {
    const { A } = await imported(
      `${HEAD},outlet⏎2024-01,A,rye,2,N⏎2024-01,A,bun,1,N⏎2024-02,A,rye,2,N⏎2024-02,A,bun,1,N`,
      `${HEAD},outlet⏎2024-03,A,rye,2,N⏎2024-03,A,rye,9,S⏎2024-03,A,bun,1.5,N`,
    );
    expect(A).toEqual([100, 100, 150]);
  });

  test("says when a name in two leaves undoes an earlier change of leaf", async () => {
    const { said } = await imported(
      `${HEAD}⏎2024-01,A,rye,2⏎2024-01,A,bun,1⏎2024-01,B,coal,1⏎2024-02,B,rye,3⏎2024-02,A,bun,1⏎2024-02,B,coal,1`,
      `${HEAD}⏎2024-03,A,bun,1⏎2024-03,B,coal,1⏎2024-03,A,other,1⏎2024-03,B,other,1`,
    );
    expect(said).toMatch(/no longer followed.*rye \(B\) in 2024-02/);
  });
});
