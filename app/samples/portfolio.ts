import type { ColumnFormat, TableColumn } from "../../src-main/contract/table-layout";
import { DEFAULT_THEME } from "../../src-main/contract/table-theme";
import type { DataColumn } from "../../src-main/engine/data";
import { type Document, emptyDocument } from "../../src-main/project/document";
import { formulaColumn, plainColumn } from "../../src-main/project/table/first-layout";

/** Asset class, sector, typical yield in percent, and the holdings. Every name and figure is made up. */
const SECTORS: [string, string, number, string[]][] = [
  [
    "Equities",
    "Technology",
    0.9,
    ["Chip maker", "Cloud services", "Office software", "Network equipment", "Payment systems"],
  ],
  ["Equities", "Health", 1.9, ["Medical devices", "Generic medicines", "Hospital operator", "Diagnostics"]],
  ["Equities", "Industry", 2.3, ["Machine tools", "Rail freight", "Building materials", "Electrical parts"]],
  ["Equities", "Consumer", 2.7, ["Grocery chain", "Soft drinks", "Sportswear", "Hotel operator"]],
  ["Equities", "Energy", 4.1, ["Wind farms", "Power grid", "Gas pipelines"]],
  ["Bonds", "Government", 3.2, ["Two-year note", "Five-year note", "Ten-year bond", "Index-linked bond"]],
  ["Bonds", "Corporate", 4.8, ["Bank senior debt", "Utility bond", "Telecoms bond"]],
  ["Property", "Commercial", 5.1, ["City offices", "Warehouses", "Retail parks"]],
  ["Property", "Residential", 3.7, ["Rental flats", "Student housing"]],
  ["Cash", "Deposits", 2.4, ["Call account", "Three-month deposit"]],
];
const REGIONS = ["Americas", "Europe", "Asia"];
/** The usual return in percent, and how far a holding strays from it. */
const RETURNS: Record<string, [number, number]> = { Equities: [8, 24], Bonds: [1, 5], Property: [-2, 9], Cash: [0, 0] };

/** An even scatter from 0 to 1 that is the same on every run. */
const scatter = (row: number, step: number): number => ((row + 1) * step) % 1;

const textColumn = (name: string, texts: string[]): DataColumn => ({ name, texts, numbers: null });

function numberColumn(name: string, values: number[], decimals: number): DataColumn {
  const texts = values.map((value) => value.toFixed(decimals));
  return { name, texts, numbers: Float64Array.from(texts, Number) };
}

/** A portfolio with no index data, which shows each kind of column. */
export function portfolioSample(): Document {
  const rows = SECTORS.flatMap(([assetClass, sector, income, names]) =>
    names.map((name) => ({ assetClass, sector, income, name })),
  );
  const costs = rows.map((_, row) => 1000 * Math.round(90 + 520 * scatter(row, 0.618)));
  const returns = rows.map(
    ({ assetClass }, row) => RETURNS[assetClass][0] + RETURNS[assetClass][1] * (2 * scatter(row, 0.414) - 1),
  );
  const cost = numberColumn("cost", costs, 0);
  const value = numberColumn(
    "market_value",
    costs.map((paid, row) => paid * (1 + returns[row] / 100)),
    0,
  );
  const income = numberColumn(
    "yield",
    rows.map((holding, row) => holding.income * (0.7 + 0.6 * scatter(row, 0.732))),
    2,
  );
  const risks = rows.map(({ assetClass }, row) => 1 + RETURNS[assetClass][1] * (0.14 + 0.2 * scatter(row, 0.236)));
  const risk = numberColumn("risk_score", risks, 0);
  const data = [
    textColumn(
      "asset_class",
      rows.map(({ assetClass }) => assetClass),
    ),
    textColumn(
      "sector",
      rows.map(({ sector }) => sector),
    ),
    textColumn(
      "region",
      rows.map((_, row) => REGIONS[Math.floor(3 * scatter(row, 0.387))]),
    ),
    textColumn(
      "holding",
      rows.map(({ name }) => name),
    ),
    value,
    cost,
    income,
    risk,
  ];

  const styled = (
    column: TableColumn,
    format: Partial<ColumnFormat>,
    more: Partial<TableColumn> = {},
  ): TableColumn => ({
    ...column,
    width: 108,
    format: { ...column.format, ...format },
    ...more,
  });
  const dollars = { style: "currency", prefix: "$", decimals: 0 } as const;
  const bySign = { colouring: { by: "sign", reversed: false } } as const;
  const byValue = { rule: "weighted", weightedBy: value.name } as const;
  const columns = [
    styled(plainColumn(0, value), dollars, { width: 140 }),
    styled(formulaColumn(1, "Gain", "[market_value] - [cost]"), { ...dollars, plus: true }, { ...bySign, width: 128 }),
    styled(
      formulaColumn(2, "Return", "sum([market_value]) / sum([cost]) - 1"),
      { style: "percent", fraction: true, plus: true, decimals: 1 },
      { ...bySign, width: 100 },
    ),
    styled(plainColumn(3, income), { style: "percent", decimals: 2 }, { ...byValue, width: 96 }),
    styled(
      plainColumn(4, risk),
      { decimals: 1 },
      {
        ...byValue,
        colouring: {
          by: "thresholds",
          below: null,
          thresholds: [
            { from: 6, tone: "warning" },
            { from: 8, tone: "bad" },
          ],
        },
      },
    ),
    styled(formulaColumn(5, "Holdings", "count([holding])"), {}, { width: 92 }),
  ];
  return {
    ...emptyDocument(),
    table: {
      flat: {
        name: "Synthetic portfolio",
        data: { rowCount: rows.length, columns: data },
        grouping: { groups: ["asset_class", "sector"], name: "holding", total: "Portfolio" },
        layout: { nameColumn: { header: "Holding", width: 240 }, columns, overrides: [] },
      },
      classification: null,
      theme: { ...DEFAULT_THEME, title: "Sample portfolio (synthetic: every holding and figure is made up)" },
    },
  };
}
