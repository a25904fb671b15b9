import { expect, test } from "vitest";
import { Sum } from "../../../src-main/engine/rollup/sum";
import { queryOf } from "../../documents";
import { importer } from "../importing/importer";

test.each([{ name: "table" }, { name: "classification", weightSet: null }])(
  "a small amount does not show as zero in the $name view",
  async (view) => {
    const { apply, ask } = importer();
    await apply({
      "tree.csv": "code,parent,weight,Cost,Units\nT,,,,\nA,T,99.99998,0.00002,5\nB,T,0.00002,0.000031,-0.00004\n",
    });
    const block = { top: 0, bottom: 9, left: 0, right: 9 };
    const { columns, rows } = await ask("grid.page", { query: queryOf(view), block, follow: null });
    const textOf = (name) => rows[2].cells[columns.find(({ header }) => header === name).key].text;
    expect(["Weight", "Cost", "Units"].map(textOf)).toEqual(["0.00002", "0.00003", "−0.00004"]);
  },
);

test.each([
  [[1_000_000_000_000.1, 0.25, -1_000_000_000_000], 0.35],
  [[123_456_789.12, 0.25, -123_456_789.01], 0.36],
  [[-98_765_432.1234, 98_765_432.1235], 0.0001],
  [[1e12, 0.123456789, -1e12], 0.123456789],
])("large amounts that cancel leave no noise: %o", (terms, total) => {
  const sum = new Sum();
  for (const term of terms) sum.add(term);
  expect(sum.value).toBeCloseTo(total, 15);
});
