import { createHash } from "node:crypto";
import type { ReportProgress } from "../contract/problem";
import type { Records } from "../sheets/records";
import type { Sheet } from "../sheets/sheet";
import { escapeHtml } from "./escape-html";
import { asSheet } from "./excerpt";
import { FOLD_SCRIPT, tableHtml, type TableOptions } from "./html-table";
import pageStyle from "./page/page.css?raw";
import tableStyle from "./page/table.css?raw";

export interface HtmlPage extends TableOptions {
  title: string;
  /** In order. Markup is written as it is, so the users' text in it must be escaped already. */
  sections: (Sheet | Records | { html: string })[];
}

/** The page may load nothing and run nothing but our own script, whatever its text holds. */
const POLICY = [
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  `script-src 'sha256-${createHash("sha256").update(FOLD_SCRIPT).digest("base64")}'`,
].join("; ");

/** One file that needs no other. */
export function* pageContent({ title, sections, ...options }: HtmlPage, report?: ReportProgress): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>\n${pageStyle}${tableStyle}</style>
</head>
<body>
<main>\n`;
  for (const [i, section] of sections.entries()) {
    if ("html" in section) yield section.html;
    else yield* tableHtml(asSheet(section), options, (fraction) => report?.((i + fraction) / sections.length));
  }
  yield "</main>\n</body>\n</html>\n";
}

/** A table to paste into another page. It is all ASCII, so that it reads the same in a page of any encoding. */
export function* fragmentContent(sheet: Sheet, options: TableOptions, report?: ReportProgress): Generator<string> {
  yield `<style>\n${tableStyle}</style>\n`;
  for (const piece of tableHtml(sheet, options, report))
    yield piece.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`);
}
