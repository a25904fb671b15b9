import { describe, expect, test } from "vitest";
import { figuresIn, shellWith, wordsOf } from "./shell";

const TREE = "code,parent,weight⏎T,,⏎A,T,1⏎B,T,1⏎";
const HEAD = "period,code,product,price";

function aggregating(files: Record<string, string>, indexes?: string) {
  const { run, done } = shellWith({ "t.csv": TREE, ...files, ...(indexes && { "i.csv": indexes }) });
  const call = `aggregate --structure t.csv ${Object.keys(files)
    .map((name) => `--prices ${name}`)
    .join(" ")}`;
  return {
    run: (flags = "") => run(`${call} ${flags}`),
    async figures(flags = "") {
      const { rows, said } = await done(`${call} ${flags}`);
      return { ...figuresIn(rows), said };
    },
  };
}
const prices = (text: string) => aggregating({ "p.csv": text });

describe("a product", () => {
  test("is named by as many columns as it takes, whatever they are called", async () => {
    const rows = ["1,A,tea,X,N,1", "1,A,tea,X,S,1", "1,A,tea,Y,N,1", "2,A,tea,Y,N,8", "2,A,tea,X,S,1", "2,A,tea,X,N,1"];
    const file = prices(`period,code,product,Händler,region,price⏎${rows.map((row) => `2024-0${row}`).join("⏎")}`);
    const { A, said } = await file.figures();
    expect([A, said]).toEqual([[100, 200], expect.stringContaining('"product", "region", "Händler"')]);
    expect((await file.figures("--data-product product,Händler,region")).A).toEqual([100, 200]);
  });

  test("that is named too loosely is refused, with flags that serve", async () => {
    const file = prices(
      `${HEAD},outlet,quantity⏎2024-01,A,tea,1,N,1⏎2024-01,A,tea,3,S,1⏎2024-02,A,tea,1,N,1⏎2024-02,A,tea,3,S,3`,
    );
    const { status, said } = await file.run("--data-product product");
    expect([status, wordsOf(said)]).toEqual([1, expect.arrayContaining(["product,outlet", "--unit-values"])]);
    expect((await file.figures("--data-product product --unit-values")).A).toEqual([100, 125]);
  });

  test("that changes its unit or outlet is noticed", async () => {
    expect((await prices(`${HEAD},unit⏎2024-01,A,tea,2,kg⏎2024-02,A,tea,1,500g`).figures()).said).toContain(
      'change their "unit"',
    );
  });

  test("is not split to explain a stray repeat", async () => {
    const rows = ["1,A,x,Ann", "1,A,y,Ann", "2,A,x,Bob", "2,A,y,Ann", "2,A,y,Bob", "3,A,x,Ann", "3,A,y,Ann"];
    const result = await prices(
      `period,code,product,collector,price⏎${rows.map((row) => `2024-0${row},2`).join("⏎")}`,
    ).run();
    expect(result).toMatchObject({ status: 1, said: expect.stringContaining("line 6") });
  });

  test("may be an outlet of an item, or a number that is offered", async () => {
    const outlets = prices("period,item,outlet,price⏎2024-01,A,N,2⏎2024-02,A,N,3⏎2024-01,B,N,2⏎2024-02,B,N,2");
    expect((await outlets.figures()).T).toEqual([100, 125]);
    const { said } = await prices("period,code,ref,price⏎2024-01,A,11,2⏎2024-02,A,12,3").figures();
    expect(said).toContain('--data-product "ref"');
  });

  test("keeps its identity from file to file, however it is typed", async () => {
    const { A, said } = await aggregating({
      "a.csv": `${HEAD}⏎2024-01,A,Rye 500 g,2`,
      "b.csv": `${HEAD}⏎2024-02,A,RYE 500g,3`,
    }).figures();
    expect([A, said]).toEqual([[100, 150], expect.stringContaining('"RYE 500g" is "Rye 500 g"')]);
  });

  test("with no name is never taken for another leaf's", async () => {
    const { B } = await prices("period,code,price⏎2024-01,A,1⏎2024-02,B,4⏎2024-03,B,4").figures(
      "--show period-on-period",
    );
    expect(B).toEqual([100, NaN, 100]);
  });

  test("that comes back after a gap names the flags that count its change", async () => {
    const file = prices(
      `${HEAD}⏎2024-01,A,tea,1⏎2024-02,A,tea,1⏎2024-03,A,tea,1⏎2024-01,A,rent,100⏎2024-03,A,rent,121`,
    );
    expect((await file.figures()).said).toMatch(/rent \(A\) in 2024-03.*--absent missing --impute carry-forward/);
    expect((await file.figures("--absent missing --impute carry-forward")).A).toEqual([100, 100, 110]);
  });

  test("that blanks keep from ever counting is named", async () => {
    const { said } = await prices("code,product,2024-01,2024-02,2024-03⏎A,tea,1,1,1⏎A,rent,100,,121").figures();
    expect(said).toMatch(/rent \(A\) in 2024-03.*--impute carry-forward/);
  });
});

test("unit values leave out rows with no quantity, and pool the rows of several files", async () => {
  const head = `${HEAD},quantity⏎`;
  const files = {
    "a.csv": `${head}2024-01,A,tea,2,1⏎2024-01,A,tea,9,⏎2024-02,A,tea,2,1`,
    "b.csv": `${head}2024-02,A,tea,4,1`,
  };
  expect((await aggregating(files).figures("--unit-values")).A).toEqual([100, 150]);
});

describe("a replacement", () => {
  const head = `${HEAD},replaces,adjustment⏎`;
  const TIED = `${head}2024-01,A,old,8,,⏎2024-02,A,old,10,,⏎2024-03,A,new,18,Old,5⏎2024-04,A,new,21,Old,5`;

  test.each(["", "--compare link", "--elementary dutot", "--elementary geks-jevons --window 3"])(
    "carries the index on under every comparison: %s",
    async (flags) => expect((await prices(TIED).figures(flags)).A).toEqual([100, 125, 150, 175]),
  );

  test("may name a product of an earlier file, or itself", async () => {
    const files = {
      "a.csv": `${HEAD}⏎2024-01,A,old,10`,
      "b.csv": `${head}2024-02,A,new,11,old,⏎2024-03,A,new,22,new,11`,
    };
    expect((await aggregating(files).figures()).A).toEqual([100, 110, 110]);
  });

  test.each([
    ["new,18,oldd,5", "no earlier product has that name"],
    ["new,18,old,-10", "leaves nothing of the old price"],
    ["new,18,,5", "replaces nothing"],
    ["new,18,old,5%", "is a percentage"],
  ])("is refused as %s", async (row, cause) => {
    const result = await prices(`${head}2024-01,A,old,10,,⏎2024-02,A,${row}`).run();
    expect(result).toMatchObject({ status: 1, said: expect.stringContaining(cause) });
  });
});

describe("base prices", () => {
  const head = "period,code,price,base_price⏎";

  test("need no identifier, and those of several files all count", async () => {
    const files = { "a.csv": `${head}2024-02,A,2,1⏎2024-02,A,3,3`, "b.csv": `${head}2024-02,A,4,1⏎2024-02,A,4,2` };
    expect((await aggregating(files).figures()).A).toEqual([200]);
  });

  test("of a month that is sent again stand in for the old ones whole", async () => {
    const { done } = shellWith({
      "t.csv": TREE,
      "a.csv": `${head}2024-02,A,2,1⏎2024-02,A,3,1⏎2024-02,A,4,1`,
      "b.csv": `${head}2024-02,A,2,1⏎2024-02,A,4,2`,
    });
    await done("import p.weighbridge t.csv a.csv");
    await done("import p.weighbridge b.csv");
    expect(Number((await done("export p.weighbridge")).rows[1].at(-1))).toBeCloseTo(200);
  });

  test("are refused beside chained prices", async () => {
    const result = await aggregating({ "a.csv": `${head}2024-02,A,2,1`, "b.csv": `${HEAD}⏎2024-02,B,tea,1` }).run();
    expect(result).toMatchObject({ status: 1, said: expect.stringContaining("cannot be mixed") });
  });
});

test("a comparison with the link takes fixed-base indexes beside it, and names the prices that it cannot use", async () => {
  const file = aggregating(
    { "p.csv": `${HEAD}⏎2024-01,A,tea,2⏎2024-02,A,tea,3⏎2024-02,A,jam,7` },
    "code,2024-01,2024-02⏎B,120,132",
  );
  const { T, said } = await file.figures("--compare link --indexes i.csv");
  expect([T, said]).toEqual([[100, 130], expect.stringMatching(/no price at the link.*jam/)]);
});

test("a month with no prices names the flag that bridges it", async () => {
  const file = prices(`${HEAD}⏎2024-01,A,tea,2⏎2024-02,A,tea,⏎2024-03,A,tea,3`);
  expect(await file.figures()).toMatchObject({ T: [100, NaN, NaN], said: expect.stringContaining("--bridge") });
  expect((await file.figures("--bridge")).T).toEqual([100, 150]);
});

describe("units", () => {
  const two = (a: string, b: string) => `${HEAD}⏎2024-01,A,milk,${a}⏎2024-02,A,milk,${b}`;

  test.each([
    ["95p", "1.05"],
    ["€2", "$2"],
    ["2 EUR", "2 USD"],
    ["95c", "$1.05"],
  ])("%s beside %s is refused", async (a, b) => {
    expect(await prices(two(a, b)).run()).toMatchObject({ status: 1, said: expect.stringContaining("one unit") });
  });

  test.each([
    ["50p", "55p"],
    ["1.00", "1.10p"],
    ["£1", "1.10 GBP"],
  ])("%s beside %s is one unit", async (a, b) => {
    expect((await prices(two(a, b)).figures()).A).toEqual([100, 110]);
  });

  test("are held from file to file, and in a column of currencies", async () => {
    const files = { "a.csv": `${HEAD}⏎2024-01,A,milk,95p`, "b.csv": `${HEAD}⏎2024-02,A,milk,£1.05` };
    expect(await aggregating(files).run()).toMatchObject({ status: 1, said: expect.stringMatching(/a\.csv.*pence/s) });
    const named = await prices(`${HEAD},currency⏎2024-01,A,milk,15,HRK⏎2024-02,A,milk,2,EUR`).run();
    expect(named).toMatchObject({ status: 1, said: expect.stringContaining("HRK") });
  });

  test("that nothing marks show as a wild change", async () => {
    expect((await prices(two("95", "1.05")).figures()).said).toContain("1.05 against 95");
  });
});

test("a column that the formula does not use is named", async () => {
  const file = prices(`${HEAD},weight,quantity⏎2024-01,A,tea,2,1,1⏎2024-02,A,tea,3,1,1`);
  expect((await file.figures()).said).toContain("does not use the quantity column");
  expect((await file.figures("--elementary fisher")).said).toContain("does not use the weight column");
});
