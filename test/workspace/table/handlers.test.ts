import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { replacementOf } from "../../../src-main/project/table/flat-table";
import { tableSchema } from "../../../src-main/project/table/schema";
import { tableSheet } from "../../../src-main/sheets/table/sheet";
import { documentOf, idOf, queryOf, temporaryFolder, workspaceWith } from "../../documents";
import { flatDocumentOf, flatTableOf, HOLDINGS, withFlatTable } from "../../flat-tables";

const view = { name: "table" };

function tableOf(document = flatDocumentOf()) {
  const { workspace, ask } = workspaceWith(document);
  const sheet = () => tableSheet(workspace.document, view);
  const at = (code) => sheet().tree.codes.indexOf(code);
  const id = (code) => sheet().tree.ids[at(code)];
  const column = (header) => sheet().columns.find((other) => other.header === header);
  const settings = () => ask("table.settings", { view });
  return {
    workspace,
    ask,
    sheet,
    id,
    column,
    settings,
    value: (code, header) => column(header).value(at(code)),
    async cell(code, header) {
      const page = await ask("grid.page", {
        query: queryOf(view),
        block: { top: 0, bottom: 99, left: 0, right: 99 },
        follow: null,
      });
      return page.rows.find((row) => row.code === code).cells[column(header).key];
    },
    type: (code, header, text) =>
      ask("grid.edit", { query: queryOf(view), nodes: [id(code)], column: column(header).key, text }),
    group: (groups, name = "name", total = "Total") => ask("table.setGrouping", { grouping: { groups, name, total } }),
    add: (added) => ask("table.addColumn", { view, column: added }),
    async change(header, changes) {
      const old = (await settings()).columns.find((state) => state.column.header === header).column;
      await ask("table.setColumn", {
        view,
        column: { ...old, ...changes, format: { ...old.format, ...changes.format } },
      });
    },
    async exported(node, holding) {
      const path = join(temporaryFolder(), "groups.json");
      await ask("table.exportGroups", { view, node, holding, file: workspace.grant(path, "write").handle });
      return JSON.parse(readFileSync(path, "utf8"));
    },
  };
}

describe("a flat table", () => {
  test("an edited row moves its groups, and undo restores the document", async () => {
    const table = tableOf();
    const before = table.workspace.document;
    await table.type("Total/Energy/Asia/Wind", "Market Value", "1,100");
    expect(table.value("Total", "Market Value")).toBe(2000);
    expect(table.workspace.store.project.history[0].fields).toEqual([
      { node: null, field: "Market Value of Total/Energy/Asia/Wind", before: "100", after: "1100" },
    ]);
    await expect(table.type("Total/Energy/Asia/Wind", "Price", "dear")).rejects.toThrow(
      'Price takes a number, and "dear"',
    );
    await table.ask("project.undo");
    expect(table.workspace.document).toEqual(before);
  });

  test("ids stay when an edit moves a row across a condition and reorders the groups", async () => {
    const table = tableOf();
    await table.group(["[price] > 5"]);
    const ids = ["Total/FALSE", "Total/TRUE", "Total/FALSE/Wind"].map(table.id);
    await table.type("Total/FALSE/Wind", "Price", "50");
    expect(table.sheet().tree.codes[1]).toBe("Total/TRUE");
    expect(["Total/FALSE", "Total/TRUE", "Total/TRUE/Wind"].map(table.id)).toEqual(ids);
  });

  test("rows with one name under one parent stay apart", async () => {
    const table = tableOf(flatDocumentOf(["name,value", "a,1", "a (2),2", "a,4", "b\\/c,8"]));
    expect(table.sheet().tree.codes).toEqual(["Total", "Total/a", "Total/a (2)", "Total/a (3)", "Total/b\\\\\\/c"]);
  });

  test("an override is marked, weights its parent's means, waits out a regrouping and can be cleared", async () => {
    const table = tableOf();
    await table.type("Total/Energy", "Market Value", "1500");
    expect(await table.cell("Total/Energy", "Market Value")).toMatchObject({
      text: "1,500",
      marks: ["overridden"],
      tip: "Overridden. The computed value is 500.",
    });
    expect(table.value("Total", "Price")).toBeCloseTo((1500 * 6 + 500 * 6.6) / 2000, 12);
    expect(tableSchema.parse(table.workspace.document.table)).toEqual(table.workspace.document.table);

    await table.group(["region"]);
    expect(table.value("Total", "Market Value")).toBe(1000);
    expect((await table.settings()).warnings).toEqual([expect.stringContaining("1 override is kept")]);
    await table.group(["sector"], null, null);
    expect(table.value("Energy", "Market Value")).toBe(1500);
    await table.type("Energy", "Market Value", "");
    expect(table.value("Energy", "Market Value")).toBe(500);
    await expect(table.ask("table.clearOverrides", { view, nodes: null })).rejects.toThrow("no override");
  });

  test("an override of one condition's group does not pass to another's", async () => {
    const table = tableOf();
    await table.group(["price > 5"]);
    await table.type("Total/TRUE", "Market Value", "1");
    await table.group(["gain > 5"]);
    expect(table.value("Total/TRUE", "Market Value")).toBe(300);
  });

  test("formulas are checked, computed for each group, and can weight another column", async () => {
    const table = tableOf();
    const check = (text, use = "column") => table.ask("table.checkFormula", { view, text, use, decimalMark: "." });
    expect(await check("sum(prize)")).toEqual({ problem: expect.stringContaining('no column "prize"') });
    expect(await check("median(price)")).toEqual({ result: "Over all rows: 5", summarises: true });
    expect(await check("price > 8", "grouping")).toEqual({ result: "FALSE: 5 rows; TRUE: 1 row" });
    await expect(table.add({ kind: "formula", name: "Bad", formula: "sum(" })).rejects.toThrow("closing )");

    await table.add({ kind: "formula", name: "Middle", formula: "median(price)" });
    await table.add({ kind: "formula", name: "Units", formula: "market_value / price" });
    await table.change("Price", { weightedBy: "Units" });
    await table.change("Units", { header: "Shares" });
    expect(table.value("Total/Health", "Middle")).toBe(6);
    expect(table.value("Total/Energy", "Price")).toBeCloseTo(500 / 112.5, 12);
    expect(["Middle", "Shares", "Price"].map((header) => table.column(header).live)).toEqual([
      undefined,
      { rule: "sum" },
      { rule: "weighted-leaves", by: table.column("Shares").key },
    ]);
  });

  test("a ratio is computed from each group's figures, overrides included, and a difference is summed", async () => {
    const table = tableOf(
      flatDocumentOf(["desk,name,value,cost", "A,p,120,100", "A,q,330,300", "B,r,90,100", "B,s,60,100"]),
    );
    await table.add({ kind: "formula", name: "Return", formula: "[value] / [cost] - 1" });
    await table.add({ kind: "formula", name: "Gain", formula: "[value] - [cost]" });
    expect(["Total", "Total/A", "Total/B/s"].map((code) => table.value(code, "Return"))).toEqual([0, 0.125, -0.4]);
    expect(table.value("Total/A", "Gain")).toBe(50);
    await table.type("Total/B", "Cost", "100");
    expect(table.value("Total", "Return")).toBeCloseTo(0.2, 12);
  });

  test("shares of the total and of the parent follow the column that they are of", async () => {
    const table = tableOf();
    const { mainColumn: of } = await table.settings();
    await table.add({ kind: "share-of-total", of });
    await table.add({ kind: "share-of-parent", of });
    const shares = (code) => ["total", "parent"].map((whole) => table.value(code, `Market Value, share of ${whole}`));
    expect(["Total", "Total/Energy/Europe"].map(shares)).toEqual([
      [1, 1],
      [0.3, 0.6],
    ]);
    await table.type("Total/Health", "Market Value", "1500");
    expect(shares("Total/Energy")).toEqual([0.25, 0.25]);
    await expect(table.add({ kind: "share-of-total", of: 1 })).rejects.toThrow("Price does not");
    await expect(table.add({ kind: "formula", name: "S", formula: "[price] / sum([price])" })).rejects.toThrow(
      "sum([price]) / total([price])",
    );
  });

  test("a group in two currencies has no figure until one is typed for its part", async () => {
    const document = flatDocumentOf(["land,name,value", "US,a,$1", "US,b,$2", "JP,c,$300", "JP,d,$400"]);
    document.table.flat.data.columns[2].texts = ["$1", "$2", "¥300", "¥400"];
    const table = tableOf(document);
    expect(["Total", "Total/US", "Total/JP"].map((code) => table.value(code, "Value"))).toEqual([NaN, 3, 700]);
    expect((await table.settings()).warnings).toEqual([expect.stringContaining("several currencies")]);
    await table.type("Total/JP/c", "Value", "100");
    await table.type("Total/JP/d", "Value", "100");
    expect(table.value("Total", "Value")).toBeNaN();
    await table.type("Total/JP", "Value", "2");
    expect(table.value("Total", "Value")).toBe(5);
  });

  test("yen typed into a column of dollars are not added to them", async () => {
    const table = tableOf(flatDocumentOf(["name,value", "a,$1", "b,$2"]));
    await table.type("Total/b", "Value", "¥300");
    expect(table.value("Total", "Value")).toBeNaN();
  });

  test("a list pasted below the last row joins its group, as one undo step", async () => {
    const table = tableOf();
    const before = table.workspace.document;
    const rowCount = table.sheet().tree.size;
    const paste = (top, text) =>
      table.ask("grid.paste", { query: queryOf(view), block: { top, bottom: top, left: 0, right: 0 }, text });
    await paste(rowCount, "Dental\t50\nVision\t25\t4\n");
    expect([table.value("Total/Health/Asia/Vision", "Price"), table.value("Total", "Market Value")]).toEqual([4, 1075]);
    await table.ask("project.undo");
    expect(table.workspace.document).toEqual(before);
    await expect(paste(rowCount, "Dental\tlots\n")).rejects.toThrow("lots");
    expect(table.workspace.document).toEqual(before);
  });

  test("a column typed by hand follows its rows into the next file", async () => {
    const table = tableOf();
    await table.add({ kind: "numbers", name: "target" });
    const typed = {
      "Energy/Asia/Wind": "1",
      "Energy/Asia/Other": "2",
      "Health/Asia/Other": "3",
      "Health/Asia/Labs": "4",
    };
    for (const [code, text] of Object.entries(typed)) await table.type(`Total/${code}`, "Target", text);
    const lines = [HOLDINGS[0], HOLDINGS[3], "Energy,Asia,Solar,1,1,1", HOLDINGS[4], "Energy,Asia,WIND,1,1,1"];
    const { flat, lost } = replacementOf(table.workspace.document.table.flat, "next.csv", flatTableOf(...lines));
    expect([...flat.data.columns.at(-1).numbers]).toEqual([3, NaN, 2, 1]);
    expect(lost).toMatchObject([{ rows: [5], cause: "no row" }]);
    expect(tableSchema.shape.flat.parse(flat).added).toEqual(["target"]);
  });

  test("two columns may be weighted by each other", async () => {
    const table = tableOf();
    await table.change("Market Value", { rule: "weighted", weightedBy: "price" });
    expect(table.value("Total/Health/Asia", "Market Value")).toBeCloseTo(3300 / 18, 12);
    expect(table.value("Total/Health/Asia", "Price")).toBeCloseTo(6.6, 12);
  });

  test("formats and colours show in the cell, and a figure can be typed as it is shown", async () => {
    const table = tableOf();
    const wind = "Total/Energy/Asia/Wind";
    await table.change("Market Value", {
      format: { style: "currency", prefix: "CHF ", suffix: " k", thousands: "'", decimals: 1 },
    });
    await table.type(wind, "Market Value", "CHF 2'500 k");
    expect((await table.cell(wind, "Market Value")).text).toBe("CHF 2'500.0 k");
    expect(await table.cell("Total/Energy/Europe", "Gain")).toMatchObject({ text: "−2.0", tone: "bad" });

    const thresholds = [
      { from: 50, tone: "good" },
      { from: 7, tone: "warning" },
    ];
    await table.change("Gain", {
      format: { style: "percent", fraction: true },
      colouring: { by: "thresholds", below: "bad", thresholds },
    });
    await table.type(wind, "Gain", "7%");
    expect(table.value(wind, "Gain")).toBe(0.07);
    expect(await table.cell(wind, "Gain")).toMatchObject({ text: "+7.0%", tone: "warning", tip: "From 7 to below 50" });
  });

  test("what a new file lacks is reported, and the rest still shows", async () => {
    const lines = HOLDINGS.map((line) => line.split(",").slice(1, -1).join(","));
    const table = tableOf(withFlatTable(flatDocumentOf(), "next.csv", flatTableOf(...lines)));
    expect((await table.settings()).warnings).toEqual([
      expect.stringContaining("by sector is skipped"),
      expect.stringContaining("Gain is empty"),
    ]);
    expect(table.value("Total/Asia", "Market Value")).toBe(700);
  });

  test("the rows behind a group are listed, and exported as rows or as values", async () => {
    const table = tableOf();
    const node = table.id("Total/Energy");
    const { rows } = await table.ask("table.sourceRows", { view, node, top: 0 });
    expect(rows.map((cells) => cells.join(","))).toEqual([HOLDINGS[1], HOLDINGS[2], HOLDINGS[4]]);

    const nested = await table.exported(node, "rows");
    expect(nested.children.map(({ id, rows }) => [id, rows.length])).toEqual([
      ["Total/Energy/Asia", 2],
      ["Total/Energy/Europe", 1],
    ]);
    expect(nested.children[0].rows[1]).toEqual({
      sector: "Energy",
      region: "Asia",
      name: "Other",
      market_value: 100,
      price: 2,
      gain: null,
    });
    await table.group(["sector"], null, null);
    expect(await table.exported(null, "values")).toEqual({
      id: null,
      label: "holdings",
      children: [
        { id: "Energy", label: "Energy", values: { "Market Value": 500, Price: 6, Gain: 1 } },
        { id: "Health", label: "Health", values: { "Market Value": 500, Price: 6.6, Gain: 5 } },
      ],
    });
  });
});

describe("the classification's table", () => {
  const basket = () =>
    documentOf([
      ["T", ""],
      ["A", "T"],
      ["A1", "A", 1],
      ["A2", "A", 3],
      ["B", "T", 6],
    ]);

  test("takes new columns, and edits of leaves and of their weights", async () => {
    const table = tableOf(basket());
    await table.add({ kind: "numbers", name: "cost" });
    await table.add({ kind: "text", name: "owner" });
    await expect(table.add({ kind: "text", name: "Weight" })).rejects.toThrow("already");
    await table.change("Cost", { rule: "weighted", weightedBy: "weight" });
    await table.ask("grid.paste", {
      query: queryOf(view),
      block: { top: 2, bottom: 2, left: 1, right: 1 },
      text: "2\t10\t=1+1\n3\t20\t\n",
    });
    expect([table.value("A", "Cost"), table.value("T", "Weight"), table.value("A1", "Owner")]).toEqual([
      16,
      11,
      "=1+1",
    ]);
    expect(table.workspace.document.weightSets[0].weights[idOf(basket(), "A1")]).toBe(2);
    await table.ask("project.undo");
    expect(table.value("T", "Weight")).toBe(10);
  });

  test("an override of a group's weight stays in the table, and leaves the weights alone", async () => {
    const table = tableOf(basket());
    const { weightSets } = table.workspace.document;
    await table.type("A", "Weight", "40");
    expect([table.value("T", "Weight"), table.workspace.document.weightSets]).toEqual([46, weightSets]);
    await table.ask("table.clearOverrides", { view, nodes: [table.id("A")] });
    expect(table.value("T", "Weight")).toBe(10);
  });

  test("a tree 10,000 deep is rolled up and exported", async () => {
    const table = tableOf(documentOf(Array.from({ length: 10_000 }, (_, i) => [`N${i}`, `N${i - 1}`, 2])));
    await table.add({ kind: "formula", name: "Middle", formula: "median(weight)" });
    expect((await table.exported(null, "values")).children[0].values).toEqual({ Weight: 2, Middle: 2 });
  });
});

describe("making a classification from the table", () => {
  const own = { name: "table", source: "classification" };
  const figures = (sheet) =>
    sheet.columns.map((column) => [column.header, sheet.tree.codes.map((_, at) => column.value(at))]);
  const make = async (table, header = "Market Value") => {
    const { column } = (await table.settings()).columns.find((state) => state.column.header === header);
    await table.ask("table.makeClassification", { weights: column.id });
    return tableSheet(table.workspace.document, own);
  };

  test("keeps the tree and every figure, as one undo step, and formulas follow the weights", async () => {
    const table = tableOf();
    await table.add({
      kind: "formula",
      name: "Units",
      formula: "sum(market_value) / mean([Price]) + 0 * count([name])",
    });
    const before = table.workspace.document;
    const sheet = await make(table);
    expect(figures(sheet)).toEqual(figures(table.sheet()));
    expect(sheet.tree.codes.slice(0, 4)).toEqual(["0", "1", "1.1", "1.1.1"]);
    expect(table.workspace.document.table.classification.columns.at(-1).source).toBe(
      "sum([weight]) / mean([Price]) + 0 * count([label])",
    );
    await expect(make(table)).rejects.toThrow("has a classification already");
    await table.ask("project.undo", {});
    expect(table.workspace.document).toEqual(before);
  });

  test("where the leaves are groups, they keep the figures that were shown", async () => {
    const table = tableOf();
    await table.group(["sector", "region"], null, null);
    const sheet = await make(table);
    expect(sheet.tree.codes).toEqual(["1", "1.1", "1.2", "2", "2.1"]);
    expect(figures(sheet)).toEqual(figures(table.sheet()));
  });

  test("a negative weight is refused by name", async () => {
    const table = tableOf(flatDocumentOf(["name,amount", "Long,5", "Short,-2"]));
    await expect(make(table, "Amount")).rejects.toThrow("Amount is for Total/Short.");
  });
});
