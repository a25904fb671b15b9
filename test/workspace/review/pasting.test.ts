import { describe, expect, test } from "vitest";
import { idOf, queryOf } from "../../documents";
import { importer } from "../importing/importer";

const FILES = {
  "tree.csv": "code,parent,weight\nT,,\nF,T,\nA,F,10\nB,F,20\nV,T,\nC,V,30\nD,T,40\n",
  "indexes.csv": "code,2024-01,2024-02\nA,100,110\nB,100,120\nC,100,100\nD,100,100\n",
};

describe.each([
  { name: "review", weightSet: 0 },
  { name: "classification", weightSet: 0 },
  { name: "indexes" },
  { name: "table" },
])("while the total is held, in the $name view", (view) => {
  /** Pastes into the weights from a row down, and gives those of the leaves. */
  async function pasted(top, text, closed = []) {
    const { apply, ask, sets, workspace } = importer();
    await apply(FILES);
    await ask("review.setHold", { hold: "total" });
    const query = queryOf(view, { closed: closed.map((code) => idOf(workspace.document, code)) });
    const { columns } = await ask("grid.page", { query, block: { top, bottom: top, left: 0, right: 0 }, follow: null });
    const left = columns.findIndex(({ header }) => header === "Weight");
    await ask("grid.paste", { query, block: { top, bottom: top, left, right: left }, text });
    return sets()[0][2].map((weight) => Number(weight.toFixed(9)));
  }

  test("a weight that is pasted as it was absorbs nothing", async () => {
    expect(await pasted(2, "17\n20\n")).toEqual([17, 20, 27, 36]);
  });

  test("nor does a closed group, but a subtotal follows its leaves", async () => {
    expect(await pasted(1, "30\n17\n20\n30\n", ["V"])).toEqual([17, 20, 30, 33]);
  });

  test("a whole column must add up", async () => {
    expect(await pasted(0, "100\n30\n15\n20\n30\n30\n35\n")).toEqual([15, 20, 30, 35]);
    await expect(pasted(0, "100\n30\n15\n20\n30\n30\n40\n")).rejects.toThrow("is to stay at 100");
  });
});
