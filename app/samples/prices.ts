import type { WeightTable } from "../../src-main/engine/data";
import { periodLabel } from "../../src-main/engine/periods";
import { documentFrom, weightSetFrom, withSource } from "../../src-main/project/assemble";
import { deriveWeights } from "../../src-main/project/derivation/derive";
import type { DerivationSteps } from "../../src-main/project/derivation/state";
import type { Document } from "../../src-main/project/document";

/** Code and label; then, for a leaf, its first weight, its yearly rise in percent, and its seasonal swing in percent. */
type Item = [code: string, label: string, weight?: number, rise?: number, swing?: number];

const ITEMS: Item[] = [
  ["00", "All items (synthetic)"],
  ["01", "Food and drink"],
  ["01.1", "Food"],
  ["01.1.1", "Bread and cereals", 22, 4.5],
  ["01.1.2", "Meat", 26, 5.2],
  ["01.1.3", "Fish", 7, 3.1, 1],
  ["01.1.4", "Milk, cheese and eggs", 17, 6.4],
  ["01.1.5", "Fresh fruit", 11, 3.8, 5],
  ["01.1.6", "Vegetables", 15, 2.9, -4],
  ["01.2", "Drinks"],
  ["01.2.1", "Coffee and tea", 5, 9.5],
  ["01.2.2", "Water and juices", 10, 3.3],
  ["01.2.3", "Beer and wine", 24, 2.6],
  ["02", "Clothing"],
  ["02.1", "Garments", 42, 0.8, 3],
  ["02.2", "Footwear", 11, 0.4, 2],
  ["03", "Housing"],
  ["03.1", "Rents", 168, 4.6],
  ["03.2", "Repairs", 19, 3.4],
  ["03.3", "Water and refuse", 16, 5.8],
  ["03.4", "Energy"],
  ["03.4.1", "Electricity", 34, -2.5, -2],
  ["03.4.2", "Gas", 23, -7.5, -4],
  ["04", "Furnishings"],
  ["04.1", "Furniture", 31, 1.2],
  ["04.2", "Appliances", 14, -1.1],
  ["04.3", "Cleaning products", 13, 2.4],
  ["05", "Health"],
  ["05.1", "Medicines", 18, 2.2],
  ["05.2", "Doctors and dentists", 25, 4.1],
  ["06", "Transport"],
  ["06.1", "Cars"],
  ["06.1.1", "New cars", 33, 2.3],
  ["06.1.2", "Used cars", 21, -3.6],
  ["06.1.3", "Motor fuel", 41, -1.8, 3],
  ["06.1.4", "Servicing", 27, 5.9],
  ["06.2", "Fares"],
  ["06.2.1", "Rail and bus", 17, 4.4],
  ["06.2.2", "Air", 9, 6.1, 14],
  ["07", "Communication"],
  ["07.1", "Phones and computers", 16, -6.2],
  ["07.2", "Subscriptions", 29, 3.0],
  ["08", "Recreation"],
  ["08.1", "Sport and culture", 44, 3.7],
  ["08.2", "Package holidays", 32, 5.5, 8],
  ["08.3", "Pets and gardens", 20, 2.0, 1],
  ["09", "Restaurants and hotels"],
  ["09.1", "Restaurants and cafés", 84, 5.4],
  ["09.2", "Hotels", 22, 4.8, 7],
  ["10", "Other services"],
  ["10.1", "Insurance", 26, 8.3],
  ["10.2", "Personal care", 27, 2.7],
];

const YEARS = [2023, 2024, 2025];
const TOTAL = 1000;
/** Fresh fruit has no index in January and February, so that there are imputed figures to look at. */
const OUT_OF_SEASON = "01.1.5";
const [ENERGY, UNDER_REPORTED] = ["03.4", "01.2.3"];

function seededRandom(): () => number {
  let state = 4711;
  return () => (state = (state * 16_807) % 2_147_483_647) / 2_147_483_647;
}

/** Each year's weights drift from the last, and the first leaf takes up what rounding leaves of the total. */
function yearlyWeights(leaves: Item[], random: () => number): WeightTable[] {
  let drifting = leaves.map(([, , weight = 0]) => weight);
  return YEARS.map((year) => {
    const sum = drifting.reduce((a, b) => a + b);
    const tenths = drifting.map((weight) => Math.round((10 * TOTAL * weight) / sum));
    tenths[0] += 10 * TOTAL - tenths.reduce((a, b) => a + b);
    drifting = drifting.map((weight) => weight * (0.88 + 0.24 * random()));
    return {
      name: String(year),
      start: `${year}-01`,
      codes: leaves.map(([code]) => code),
      weights: Float64Array.from(tenths, (count) => count / 10),
    };
  });
}

/** The months run from the December before the first basket, which is its link. */
function monthlyIndexes([code, , , rise = 0, swing = 0]: Item, months: number, random: () => number): number[] {
  let trend = 100;
  return Array.from({ length: months }, (_, t) => {
    if (t > 0) trend *= (1 + rise / 100) ** (1 / 12) * (0.996 + 0.008 * random());
    if (code === OUT_OF_SEASON && [1, 2].includes(t % 12)) return NaN;
    return Number((trend * (1 + (swing / 100) * Math.sin((Math.PI * t) / 12) ** 2)).toFixed(2));
  });
}

/**
 * A household survey with codes of its own, whose 2023 gives the latest basket's weights, and whose 2024 is there for the
 * next. Energy is one line for two leaves, and beer and wine is under-reported.
 */
function surveySteps(leaves: Item[], weightOf: (code: string) => number, random: () => number): DerivationSteps {
  const targets = [...new Set(leaves.map(([code]) => (code.startsWith(ENERGY) ? ENERGY : code)))];
  const codes = targets.map((_, row) => `S${101 + row}`);
  const amounts = targets.flatMap((target) => {
    const weight = leaves.reduce((sum, [code]) => sum + (code.startsWith(target) ? weightOf(code) : 0), 0);
    const amount = Math.round((50 * weight) / (target === UNDER_REPORTED ? 1.25 : 1));
    return [amount, Math.round(amount * (0.94 + 0.2 * random()))];
  });
  return {
    expenditure: {
      file: "Synthetic survey",
      years: ["2023", "2024"],
      codes,
      lines: Int32Array.from(codes, (_, row) => row + 2),
      amounts: Float64Array.from(amounts),
    },
    years: ["2023"],
    mapping: { file: "Survey to classes", links: targets.map((to, row) => ({ from: codes[row], to, share: 1 })) },
    adjustments: {
      file: "Adjustments",
      rows: [{ code: UNDER_REPORTED, factor: 1.25, reason: "Households under-report alcohol" }],
    },
    updateTo: null,
    total: TOTAL,
    decimals: 1,
  };
}

/** A consumer price index with three yearly baskets. Every figure is invented. */
export function pricesSample(): Document {
  const random = seededRandom();
  const codes = ITEMS.map(([code]) => code);
  const leaves = ITEMS.filter(([, , weight]) => weight !== undefined);
  const parentOf = (code: string): number =>
    code === codes[0] ? -1 : Math.max(0, codes.indexOf(code.split(".").slice(0, -1).join(".")));
  const classified = documentFrom({
    codes,
    labels: ITEMS.map(([, label]) => label),
    parents: Int32Array.from(codes, parentOf),
    levelNames: ["Total", "Division", "Group", "Class"],
    weights: null,
    attributes: [],
  });
  const weightSets = yearlyWeights(leaves, random).map((table, id) => weightSetFrom(classified, table, id));
  const periods = Array.from({ length: 12 * YEARS.length + 1 }, (_, t) => periodLabel(12 * YEARS[0] - 1 + t, 12));
  // The seasonal gap is meant to take its group's level.
  const method = { ...classified.method, declined: ["gaps"] };
  const document = withSource({ ...classified, weightSets, method }, "Synthetic indexes", {
    kind: "fixed-base",
    codes: leaves.map(([code]) => code),
    periods,
    values: Float64Array.from(leaves.flatMap((leaf) => monthlyIndexes(leaf, periods.length, random))),
    scale: 100,
  });
  const latest = weightSets.at(-1)!;
  const steps = surveySteps(leaves, (code) => latest.weights[codes.indexOf(code)], random);
  return deriveWeights({ document, history: [] }, latest, steps).document;
}
