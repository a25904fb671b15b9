import { expect, test } from "vitest";
import { DEFAULT_THEME } from "../../src-main/contract/table-theme";
import { fragmentContent, pageContent } from "../../src-main/export/html-page";
import { BASKET, recordsOf, sheetWith, textOf } from "./sheets";

const HOSTILE = '"></style></title><script>alert(1)</script>}body{display:none';

test("users' text stays text in a title, a header, a tip, a cell, a format and a theme", async () => {
  const column = {
    key: "a",
    header: HOSTILE,
    tip: HOSTILE,
    values: [1, HOSTILE, 1, 1, 1],
    format: { decimals: 0, prefix: HOSTILE },
  };
  const theme = { ...DEFAULT_THEME, title: HOSTILE, font: HOSTILE, background: HOSTILE };
  const page = await textOf(pageContent({ title: HOSTILE, theme, sections: [sheetWith(BASKET, [column])] }));
  expect(page.match(/<script>|<\/style>|<\/title>/g)).toEqual(["</title>", "</style>", "<script>"]);
  expect(page.match(/class="weighbridge-table[^"]*" style="([^"]*)"/)[1]).not.toMatch(/[{}<>]/);
  expect(page).toContain("&lt;script&gt;alert(1)&lt;/script&gt;</th>");
});

test("a page refers to no other file", async () => {
  const page = await textOf(pageContent({ title: "A", sections: [sheetWith()] }));
  expect(page).not.toMatch(/src=|href=|url\(|@import/);
});

test("a marked cell has a sign, which the key explains", async () => {
  const sheet = sheetWith(BASKET, [{ key: "a", values: [1, 2, 1234.56, 4, 5], marks: { 2: "imputed" } }]);
  const page = await textOf(pageContent({ title: "A", decimalMark: ",", sections: [sheet] }));
  expect(page).toContain('<span class="wb-sign">≈</span>1.234,6</td>');
  expect(page).toContain('<p class="wb-key">≈ imputed</p>');
});

test("a large tree starts folded, and a table past the limit is refused", async () => {
  const leaves = Array.from({ length: 300 }, (_, i) => [`L${i}`, "G", 1]);
  const page = await textOf(pageContent({ title: "A", sections: [sheetWith([["T"], ["G", "T"], ...leaves])] }));
  expect(page.match(/<tr [^>]*hidden>/g)).toHaveLength(300);
  const huge = { title: "A", header: Array(1000).fill("a"), rowCount: 3001, value: () => 1 };
  await expect(textOf(pageContent({ title: "A", sections: [huge] }))).rejects.toThrow("3,000,000 cells");
});

test("a fragment is ASCII, and has no page around it", async () => {
  const fragment = await textOf(fragmentContent(sheetWith([["T", "", 1, "Café 😀"]]), {}));
  expect(fragment).toContain("Caf&#233; &#128512;");
  expect(fragment).not.toMatch(/<html|<body|\nbody|\P{ASCII}/u);
});

test("a plain table shows its numbers whole", async () => {
  const page = await textOf(pageContent({ title: "A", sections: [recordsOf(["a", "b"], [["x", 0.00125]])] }));
  expect(page).toContain('<td class="wb-text">x</td><td>0.00125</td>');
});
