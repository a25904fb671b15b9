import { withSource } from "../../src-main/project/assemble";
import { documentOf } from "../documents";

/** Leaves L1, L2, … under one root, each of weight 1, so that a leaf's id is its number. They have yearly indexes. */
export function flatProject(leaves, years = 2) {
  const codes = Array.from({ length: leaves }, (_, i) => `L${i + 1}`);
  const periods = Array.from({ length: years }, (_, t) => String(1900 + t));
  const values = Float64Array.from({ length: leaves * years }, (_, i) => 100 + Math.sin(i));
  const tree = documentOf([["T", ""], ...codes.map((code) => [code, "T", 1])]);
  const document = withSource(tree, "indexes.csv", { kind: "fixed-base", codes, periods, values, scale: 100 });
  return { document, history: [] };
}
