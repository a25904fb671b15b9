import { DEFAULT_THEME } from "../../src-main/contract/table-theme";
import { emptyDocument } from "../../src-main/project/document";
import { formulaColumn, plainColumn } from "../../src-main/project/table/first-layout";

const WHEN = "2025-01-15T09:30:00.000Z";
const PERIODS = ["2023-Q4", "2024-Q1", "2024-Q2", "2024-Q3", "2024-Q4", "2025-Q1"];
const _ = NaN;

const floats = (...values) => Float64Array.from(values);
const integers = (...values) => Int32Array.from(values);
const numbers = (name, ...values) => ({
  name,
  texts: values.map((x) => (Number.isNaN(x) ? "" : String(x))),
  numbers: floats(...values),
});
const texts = (name, ...values) => ({ name, texts: values, numbers: null });

const outlets = numbers("outlets", _, _, 12, 7, _, 3, 9, 1, 4);

/** Node 7 has been deleted, and node 8 was added out of order. */
const version = {
  codes: ["00", "01", "01.1", "01.2", "02", "02.1", "02.2", "02.9", "01.3"],
  labels: ["All items", "Food", "Bread", "Café, thé", "Travel", "Rail", "=Air <b>", "Gone", "食品"],
  parents: integers(-1, 0, 1, 1, 0, 4, 4, 4, 1),
  order: integers(0, 1, 8, 2, 3, 4, 5, 6),
  parts: integers(),
  follows: integers(),
};

/** Node 8 has two parts, of which one follows the series of node 2. */
const laterVersion = {
  codes: [...version.codes, "01.4", "01.5"],
  labels: [...version.labels, "Rice", "Noodles"],
  parents: integers(...version.parents, 8, 8),
  order: version.order,
  parts: integers(9, 10),
  follows: integers(-1, -1, -1, -1, -1, -1, -1, -1, -1, 2),
};

const classification = {
  versions: [version, laterVersion],
  levelNames: ["Total", "Division", "Group"],
  attributes: [outlets, texts("kind", "", "", "good", "good", "", "service")],
};

const derivation = {
  expenditure: {
    file: "survey.csv",
    years: ["2023", "2024"],
    codes: ["S1", "S9"],
    lines: integers(2, 3),
    amounts: floats(9, 11, 1, _),
  },
  years: ["2023", "2024"],
  mapping: { file: "map.csv", links: [{ from: "S1", to: "01.2", share: 1 }] },
  adjustments: { file: "factors.csv", rows: [{ code: "01", factor: 1.2, reason: "Under-reported" }] },
  updateTo: "2024-Q4",
  total: 12,
  decimals: 1,
  proportions: floats(_, _, 30, 10),
  flows: { row: integers(0), target: integers(3), share: floats(1), leaf: integers(3), portion: floats(1) },
  lost: [{ code: "S9", amount: 1, cause: "It is not in map.csv." }],
  excused: ["S9"],
  adjusted: [integers(3)],
  priceChanges: floats(_, _, _, 1),
  scale: 1,
  weights: floats(_, _, _, 12),
  kept: integers(2),
  since: 0,
};

const weightSets = [
  {
    id: 0,
    name: "2024",
    basket: true,
    start: "2023-Q4",
    version: 0,
    reference: null,
    partWeights: floats(),
    weights: floats(_, _, 30, 10, _, 35, 20, _, 5),
    imported: floats(100, 45, 30, 10, 55, 35, 20),
    derivation: null,
    signOff: { who: "analyst", when: WHEN },
  },
  {
    id: 1,
    name: "2025",
    basket: true,
    start: "2025",
    version: 1,
    reference: "2024",
    partWeights: floats(_, _, _, _, _, _, _, _, _, 4, 2),
    weights: floats(_, _, 1 / 3, 12, _, 30, 25, _, 6),
    imported: null,
    derivation,
    signOff: null,
  },
  {
    id: 3,
    name: "Current",
    basket: false,
    start: null,
    version: 0,
    reference: null,
    partWeights: floats(),
    weights: floats(_, _, 28, 9, _, 38, 21, _, 4),
    imported: null,
    derivation: null,
    signOff: null,
  },
];

const sources = [
  {
    id: 0,
    name: "indexes.csv",
    data: {
      kind: "fixed-base",
      codes: ["01.1", "02", "99"],
      periods: PERIODS,
      values: floats(100, 101, _, 104, 105, 107, 100, 99, 102, 103, 103, 106, 1, 1, 1, 1, 1, 1),
      scale: 100,
    },
  },
  {
    id: 1,
    name: "changes.csv",
    data: {
      kind: "period-on-period",
      codes: ["02.1"],
      periods: PERIODS,
      values: floats(_, 1.01, 1, 0.98, 1.03, 1.02),
      scale: 1,
      fromRates: true,
    },
  },
  {
    id: 2,
    name: "prices.csv",
    data: {
      kind: "prices",
      codes: ["01.2"],
      periods: PERIODS.slice(0, 2),
      products: ["tea", "coffee"],
      code: integers(0, 0, 0, 0),
      period: integers(0, 0, 1, 1),
      product: integers(0, 1, 0, 1),
      price: floats(2, 4, 2.1, _),
      weight: floats(1, 2, 1, 2),
      quantity: floats(10, 5, 9, 6),
      pooled: integers(2, 1, 3, 0),
      ties: [{ product: 0, period: PERIODS[1], replaces: "tea", adjustment: 0.05 }],
      currency: "GBP",
    },
  },
];

const method = {
  settings: {
    order: 0,
    missing: "parent",
    currentWeights: [3],
    elementary: "fisher",
    priceFill: "carry-forward",
    compare: "previous",
    absent: "missing",
    window: 5,
    splice: "half",
    bridge: true,
    reference: "2024",
    linkSources: true,
  },
  rules: [
    { node: 4, rule: "supplied" },
    { node: 8, rule: "no-change" },
    { node: 6, rule: "donor", donor: 5 },
  ],
  corrections: [
    { node: 5, period: "2024-Q2", kind: "period-on-period", value: 100.5 },
    { node: 2, period: "2024-Q3", kind: "fixed-base", value: null },
  ],
  priceCorrections: [{ code: "01.2", product: "tea", period: PERIODS[0], imported: 2, value: 2.05 }],
  ties: [{ code: "01.2", product: "coffee", period: PERIODS[1], replaces: "coffee", adjustment: null }],
  specials: [
    { id: 0, name: "All but air", mode: "exclude", nodes: [6] },
    { id: 1, name: "Bread and rail", mode: "include", nodes: [2, 5] },
  ],
  declined: ["gaps"],
  checks: { tolerance: 0.1, threshold: 4 },
};

const choices = { against: 0, basis: "scaled", index: 1, period: "2025-Q1", unit: "rate", thresholds: { share: 1 } };
const format = { decimals: 1, scale: 100, suffix: "%", plus: true };
const reportTable = {
  title: "Summary",
  columns: [{ header: "Item" }, { header: "Value", format }],
  rows: [["Total", _]],
};
const report = {
  project: "Every feature",
  title: "Review of the weights: 2025",
  opening: ["One weight has changed."],
  summary: reportTable,
  chart: { periods: ["2025-Q1"], before: [101], after: [102], effects: [{ node: 2, name: "Bread", effect: 1 }] },
  index: reportTable,
  ranked: [reportTable],
  changes: reportTable,
  briefChanges: reportTable,
  remarks: [reportTable],
  method: reportTable,
  weights: {
    codes: ["00"],
    labels: ["All items"],
    parents: integers(-1),
    columns: [
      {
        key: "weight",
        header: "Weight",
        tip: "In 2025",
        kind: "number",
        width: 80,
        format,
        values: floats(100),
        lookOf: integers(0),
        looks: [{ text: "new", marks: ["locked"], tip: "Locked", tone: "muted", badge: true }],
      },
    ],
  },
};

const published = {
  who: "analyst",
  when: WHEN,
  periods: PERIODS.slice(0, 2),
  nodes: integers(0, 7),
  codes: ["00", "02.9"],
  labels: ["All items", "Gone"],
  levels: floats(100, 101, _, 99),
};

const review = {
  sets: [
    {
      weightSet: 1,
      copiedFrom: 0,
      locks: Uint8Array.of(0, 0, 0, 1),
      statuses: Uint8Array.of(0, 2, 3, 1),
      notes: [{ node: 1, text: "Ask about\nthe survey" }],
      dropped: [6],
      choices,
    },
  ],
  seals: [{ weightSet: 1, name: "2025", who: "analyst", when: WHEN, choices, report }],
  hold: 2,
  reasonsRequired: true,
  firstUnusedSet: 4,
};

const value = numbers("value", 120, 80, 55.5);
const income = numbers("yield", 0.02, _, 0.045);
const table = {
  flat: {
    name: "holdings.csv",
    added: ["class"],
    edited: ["value"],
    data: {
      rowCount: 3,
      columns: [texts("class", "Shares", "Shares", "Bonds/bills"), texts("holding", "A", "B", "C"), value, income],
    },
    grouping: { groups: ["class", "[value] > 100"], name: "holding", total: "Fund" },
    layout: {
      nameColumn: { header: "Holding", width: 220, fixed: true },
      columns: [
        {
          ...plainColumn(0, value),
          format: {
            style: "currency",
            decimals: 1,
            prefix: "€",
            suffix: "m",
            thousands: " ",
            plus: false,
            fraction: false,
          },
          colouring: { by: "thresholds", below: "muted", thresholds: [{ from: 100, tone: "good" }] },
        },
        {
          ...plainColumn(1, income),
          rule: "weighted",
          weightedBy: "value",
          format: {
            style: "percent",
            decimals: 2,
            prefix: "",
            suffix: "",
            thousands: null,
            plus: true,
            fraction: true,
          },
          colouring: { by: "sign", reversed: true },
        },
        formulaColumn(2, "Median", "median([value])"),
      ],
      overrides: [{ node: { path: "Shares", groups: ["class"] }, column: 0, value: 210 }],
    },
  },
  classification: {
    nameColumn: { header: "Item", width: 200 },
    columns: [{ ...plainColumn(0, outlets), rule: "mean" }],
    overrides: [{ node: 1, column: 0, value: 8 }],
  },
  period: "2025-Q1",
  withoutSummary: true,
  theme: { ...DEFAULT_THEME, title: "Every feature", headerBackground: "#123456", shadow: "strong" },
};

const importMemory = {
  files: [
    {
      signature: "code,label,weight",
      name: "weights.csv",
      sheets: ["Indexes"],
      fixed: {
        holds: ["classification", "weights"],
        encoding: "windows-1252",
        debits: "positive",
        keepTotals: true,
        separator: ";",
        decimalMark: ",",
        sheet: "Weights",
        headerRow: 2,
        layout: "list",
        roles: [{ column: "COICOP", role: "code" }],
        shape: "widths",
        widths: [2, 1],
        splitAt: ".",
        qualify: false,
        codeInLabel: true,
        filters: [{ column: "region", value: "North" }],
        mainWeights: "2024",
        frequency: "quarter",
        dateOrder: "day-first",
        indexKind: "fixed-base",
        scale: 100,
      },
      choices: {
        classification: "update",
        listCodes: true,
        weights: "basket",
        keepUnlisted: true,
        keepEdits: true,
        series: "merge",
        repair: true,
        groupWeights: "scale",
      },
    },
  ],
};

const record = { who: "analyst", when: WHEN, reason: "", subjects: [], weights: [], fields: [] };
const history = [
  { ...record, id: 0, origin: "import", summary: "Import weights.csv" },
  {
    ...record,
    id: 1,
    origin: "manual",
    summary: "Set the weight of 01 Food",
    reason: "New survey",
    subjects: [1],
    weights: [{ weightSet: 1, nodes: integers(2, 8), before: floats(30, _), after: floats(1 / 3, 6) }],
  },
  {
    ...record,
    id: 3,
    origin: "undo",
    summary: "Undo: Rename 02.1",
    from: 1,
    revised: 2,
    statuses: { weightSet: 1, nodes: integers(3), before: integers(0), after: integers(1) },
    fields: [
      { node: 5, field: "Label", before: "Trains", after: "Rail" },
      { node: null, field: "Reference period", before: "", after: "2024" },
    ],
  },
];

/** A small synthetic project that uses every field of the present format. The format's fixture is written from it. */
export const everyFeature = {
  document: { ...emptyDocument(), classification, weightSets, sources, method, review, published, table, importMemory },
  history,
};

export const everyView = [
  { name: "classification", weightSet: null },
  { name: "review", weightSet: null },
  { name: "indexes" },
  { name: "table", source: "flat" },
  { name: "table", source: "classification" },
];
