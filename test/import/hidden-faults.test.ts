import { describe, expect, test } from "vitest";
import { openInput } from "../../src-main/importing/input-file";
import { planImport } from "../../src-main/importing/plan-import";
import { emptyDocument } from "../../src-main/project/document";
import { fileWith, outline, read, readWhole, said } from "./readings";

const warnings = ({ notes }) => said(notes.filter(({ warning }) => warning));
const GROUPS = "Health,730⏎Clinics,410⏎Drugs,320⏎Roads,555⏎Bridges,125⏎Paving,430";

describe("a pivot table that says its total twice", () => {
  const pivot = (name) => `name,weight⏎${GROUPS}⏎Grand Total,1285⏎${name},1285`;

  test.each(["Total", "Check"])("is nested, and neither total counts: %s", async (name) => {
    expect(outline((await readWhole(pivot(name))).classification)).toBe(
      "Health=730(Health/Clinics=410 Health/Drugs=320) Roads=555(Roads/Bridges=125 Roads/Paving=430)",
    );
  });

  test("counts each item once as a table to roll up", async () => {
    const { columns } = (await readWhole(pivot("Total"), { holds: ["table"] })).table;
    expect([...columns.at(-1).numbers]).toEqual([410, 320, 125, 430]);
  });

  test("is not mistaken for a holding named Total that weighs as much as the next", async () => {
    const { classification } = await readWhole("name,weight⏎Alder,20⏎Birch,20⏎Cedar,20⏎Total,20⏎Willow,20");
    expect(classification.codes).toEqual(["Alder", "Birch", "Cedar", "Total", "Willow"]);
  });
});

describe("totals that nothing names", () => {
  const BUDGET =
    "Office,Item,Amount⏎Health,Clinics,410⏎Health,Drugs,320⏎Health,Outlay,730⏎Roads,Paving,430⏎Roads,Tolls,-25⏎Roads,Outlay,405";

  test("are warned of in a list of weights", async () => {
    expect(warnings(await readWhole(`name,weight⏎${GROUPS}`))).toContain(
      "lines 2, 5 are each the sum of the rows under",
    );
  });

  test("are warned of in a table, with an offer that leaves the parts", async () => {
    const { offers } = (await readWhole(BUDGET)).notes.find(({ message }) => message.includes("count twice"));
    const mended = await readWhole(BUDGET, { holds: ["table"], ...offers[0].fix });
    expect([...mended.table.columns[2].numbers]).toEqual([410, 320, 430, -25]);
    expect(warnings(mended)).toBe("");
  });

  test("are warned of in any order, where the rows add up to twice the closing total", async () => {
    const text = "name,weight⏎Bridges,125⏎Clinics,410⏎Health,730⏎Paving,430⏎Drugs,320⏎Roads,555⏎Total,1285";
    expect(warnings(await readWhole(text))).toContain("add up to 2 times its weight");
  });

  test("come with no offer where some rows are left unexplained", async () => {
    const { notes } = await readWhole(`name,weight⏎Everything,1285⏎${GROUPS}`);
    expect(notes.find(({ message }) => message.includes("count twice")).offers).toBeUndefined();
  });

  test.each(["50,30,20", "50,30,20,41,17,9,64,12", "2,1,1,2,1,1,2,1,1"])("are not seen in %s", async (figures) => {
    const rows = figures.split(",").map((figure, row) => `Item ${"abcdefghi"[row]},${figure}`);
    expect(warnings(await readWhole(`name,weight⏎${rows.join("⏎")}`))).toBe("");
  });
});

describe("codes padded with zeros", () => {
  const listing = (codes) => `code,label⏎${codes.map((code) => `${code},Area ${code}`).join("⏎")}`;

  test("go in pairs of digits in every group if they do in most", async () => {
    const codes = ["KA00", "KA01", "KA02", "KB00", "KB01", "KB02", "KC00", "KC40", "KC41", "KC42"];
    expect(outline((await readWhole(listing(codes))).classification)).toBe(
      "KA00(KA01 KA02) KB00(KB01 KB02) KC00(KC40 KC41 KC42)",
    );
  });

  test("give a warning where several that look like groups begin nothing", async () => {
    const districts = ["71100", "71101", "71102", "72100", "72101", "72102", "73100", "73101", "73102"];
    expect(warnings(await readWhole(listing(districts)))).toBe("");
    expect(warnings(await readWhole(listing(["01000", "02000", "03000", ...districts])))).toContain(
      "01000, 02000, 03000 end in zeros as groups do",
    );
  });
});

test("a first row whose code is only shorter than the rest is not taken for the header unasked", async () => {
  const text = "K10,Tools⏎K101,Saws⏎K102,Drills⏎K103,Files⏎K11,Paints⏎K111,Oils⏎K112,Stains";
  const [question] = (await read(text)).questions;
  expect((await readWhole(text, question.choices[0].fix)).classification.codes).toContain("K10");
});

test("a table whose columns share their names gives a warning", async () => {
  const text = "Shop,Early,Mid,Late,Early,Mid,Late⏎North,5,61,7,80,9,13⏎South,14,3,52,6,27,8";
  expect(warnings(await readWhole(text, { holds: ["table"] }))).toContain('the same name: "Early", "Mid", "Late"');
});

test.each([
  ["$120,¥9000,$45", "they are in $, ¥"],
  ["1.2B,340,900", '"1.2B" is read as a flag'],
  ["$120,USD 90,45", ""],
  ["12 b,34 p,54", ""],
])("marks on the weights %s are warned of if they change the amount", async (cells, words) => {
  const rows = cells.split(",").map((cell, row) => `${"ABC"[row]},${cell}`);
  const told = warnings(await readWhole(`code,weight⏎${rows.join("⏎")}`));
  expect(words ? told.includes(words) : told === "").toBe(true);
});

test("one round quantity among small ones is not taken for shares of a whole", async () => {
  const { weights } = await read("code,label,Units held,Cost⏎A,Alder,10000,3.5⏎B,Birch,12,81.2⏎C,Cedar,30,17.9");
  expect((weights ?? []).map(({ name }) => name)).not.toContain("Units held");
});

describe("a budget by year", () => {
  const budget = (years) =>
    years
      .flatMap((year) =>
        ["General", "Water", "Parks"].flatMap((fund, i) =>
          ["Staff", "Supplies", "Debt"].map((kind, j) => `⏎${year},${fund},${kind},${(year - 1990 + i) * 13 ** j}`),
        ),
      )
      .join("");
  const HEADER = "Fiscal_Year,Fund,Category,Amount";

  test("can be kept whole where it might be stacked tables of weights", async () => {
    const text = HEADER + budget([2023, 2024]);
    const [question] = (await read(text)).questions;
    expect((await readWhole(text, question.choices[0].fix)).table.rowCount).toBe(18);
  });

  test("is not read as stacked series of indexes", async () => {
    const text = `${HEADER}${budget([2021, 2022, 2023, 2024])}⏎2024,Parks,Refunds,-40`;
    expect((await readWhole(text)).table.rowCount).toBe(37);
  });
});

test("a category named like a total loses no row that adds up by chance", async () => {
  const rows = Array.from({ length: 30 }, (_, row) => `Item ${row},Fund Total,${row === 0 ? 75 : 1000 + 37 * row}`);
  const text = `Item,Category,Amount⏎Fees,Other,50⏎Rents,Other,25⏎${rows.join("⏎")}`;
  expect((await readWhole(text, { holds: ["table"] })).table.rowCount).toBe(32);
});

test("a file of weights that gives way only for coming second has a warning", async () => {
  const contents = {
    "tree.csv": "code,parent\nT,\nA,T\nB,T",
    "first.csv": "code,weight\nA,1\nB,3",
    "second.csv": "code,weight\nA,3\nB,2",
  };
  const inputs = await Promise.all(
    Object.entries(contents).map(async ([name, text]) => ({
      file: await openInput({ name, path: fileWith(text, name) }),
      fixed: {},
    })),
  );
  const { files } = await planImport(emptyDocument(), inputs, { whole: true, remember: false });
  expect(files.map(warnings)).toEqual(["", "", expect.stringContaining("those of first.csv win")]);
});
