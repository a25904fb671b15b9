import { expect, test } from "vitest";
import { listedClassification } from "../../src-main/project/classification/cross";

const weightsOf = (list, mark) => Array.from(listedClassification(list, mark).weightSets[0].weights);

test("a weight that would be read as thousands is refused beside far smaller ones", () => {
  expect(() => weightsOf("North = 1.125\nSouth = 2", ",")).toThrow("“1.125” would be read as 1125");
  expect(weightsOf("North = 1.125\nSouth = 2", ".")).toEqual([1.125, 2]);
  expect(weightsOf("North = 1.125\nSouth = 800", ",")).toEqual([1125, 800]);
  expect(weightsOf("North = 1.125\nSouth = 2,5", ",")).toEqual([1125, 2.5]);
});
