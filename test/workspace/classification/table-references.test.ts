import { expect, test } from "vitest";
import { renameColumn } from "../../../src-main/project/classification/columns";
import { renameSet } from "../../../src-main/project/review/manage-sets";
import { addTableColumn } from "../../../src-main/project/table/edit-layout";
import { columnFiguresOf } from "../../../src-main/project/table/figures";
import { sourceOf } from "../../../src-main/project/table/source-of";
import { documentOf } from "../../documents";
import { FOOD, withSecondBasket } from "./editor";

function tableWith(formula) {
  let document = withSecondBasket(documentOf(FOOD));
  for (const wanted of [
    { kind: "numbers", name: "min" },
    { kind: "numbers", name: "unit cost" },
    { kind: "formula", name: "Result", formula },
  ])
    document = addTableColumn(document, sourceOf(document), wanted).document;
  return document;
}

function formulaIn(document) {
  const source = sourceOf(document);
  expect(source.layout.columns.flatMap((column) => columnFiguresOf(source, column).problem ?? [])).toEqual([]);
  return source.layout.columns.at(-1).source;
}

test("a formula follows a renamed column however it spelt it, and keeps its text and functions", () => {
  const document = tableWith('if(label = "unit_cost", min (min, 1e3), Unit_Cost * [unit cost])');
  const renamed = renameColumn(document, "unit cost", "price [net]").document;
  expect(formulaIn(renamed)).toBe('if(label = "unit_cost", min (min, 1e3), [price [net]]] * [price [net]]])');
  expect(sourceOf(renamed).layout.columns.at(-2)).toMatchObject({ source: "price [net]", header: "Price [net]" });
  expect(formulaIn(renameColumn(document, "min", "floor").document)).toContain("min ([floor], 1e3)");
});

test("a formula follows a renamed weight set", () => {
  const document = tableWith("weight - [weight 2024]");
  expect(formulaIn(renameSet(document, document.weightSets[0], "Old").document)).toBe("weight - [weight Old]");
});
