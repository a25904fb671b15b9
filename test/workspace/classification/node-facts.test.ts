import { expect, test } from "vitest";
import { documentOf } from "../../documents";
import { editorOf, FOOD, withSecondBasket } from "./editor";

test("a row's facts give its place, and its weight in each set, the latest first", async () => {
  const { run, id } = editorOf(withSecondBasket(documentOf(FOOD)));
  expect(await run("facts", { node: id("1"), weightSet: 0 })).toMatchObject({
    level: "Level 2",
    children: 3,
    leaves: 3,
    shareOfParent: 0.6,
    weights: [{ name: "2025" }, { name: "2024", weight: 60, share: 0.6 }],
  });
  expect(await run("facts", { node: id("T"), weightSet: null })).toMatchObject({ leaves: 5, shareOfParent: null });
});
