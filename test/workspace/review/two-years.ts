import { withSource } from "../../../src-main/project/assemble";
import { documentOf } from "../../documents";

const rows = (bread, meat, bus, rail) => [
  ["T", "", NaN, "Total"],
  ["F", "T", NaN, "Food"],
  ["bread", "F", bread],
  ["meat", "F", meat],
  ["V", "T", NaN, "Travel"],
  ["bus", "V", bus],
  ["rail", "V", rail],
];

/** Two yearly baskets: bus is dropped in 2025, and rail is new. In 2025 bread rises 20%, meat stays, and rail rises 5%. */
export function twoYears({ indexes = true } = {}) {
  const [earlier, later] = [documentOf(rows(40, 40, 20, NaN)), documentOf(rows(30, 50, NaN, 20))];
  const weightSets = [
    { ...earlier.weightSets[0], id: 0, name: "2024", start: "2024" },
    { ...later.weightSets[0], id: 1, name: "2025", start: "2025" },
  ];
  if (!indexes) return { ...later, weightSets };
  return withSource({ ...later, weightSets }, "Indexes", {
    kind: "fixed-base",
    codes: ["bread", "meat", "bus", "rail"],
    periods: ["2023", "2024", "2025"],
    values: Float64Array.of(100, 125, 150, 100, 100, 100, 100, 100, 110, 100, 100, 105),
    scale: 100,
  });
}
