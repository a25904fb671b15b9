// A workbook is a zip archive of XML parts (ECMA-376). They are written here as text, since a library that makes an
// object of each cell takes several seconds for a million of them.
import type { ReportProgress } from "../contract/problem";
import { NumberedList } from "../engine/numbered-list";
import type { Records } from "../sheets/records";
import type { Sheet } from "../sheets/sheet";
import { inChunks } from "./chunks";
import { asSheet } from "./excerpt";
import { Styles } from "./xlsx/styles";
import { headerRowOf, isForPrint, worksheetXml } from "./xlsx/worksheet";
import { DECLARATION, SPREADSHEET, xmlText } from "./xlsx/xml";
import { type ZipEntry, zipStream } from "./xlsx/zip-stream";

const LONGEST_NAME = 31;
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** A part that the workbook refers to, by its path under xl/. */
interface Reference {
  path: string;
  kind: string;
}

/** Excel wants names that are short, distinct in any letter case, free of some signs, and not "History". */
function worksheetNames(titles: string[]): string[] {
  const taken = new Set(["history"]);
  return titles.map((title) => {
    const short = Array.from(title.replace(/[\\/?*:[\]'\p{Cc}]/gu, " ").trim() || "Sheet");
    while (short.join("").length > LONGEST_NAME - 3) short.length = Math.min(short.length - 1, LONGEST_NAME);
    let name = short.join("");
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${short.join("")} ${count}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

function relationshipsXml(references: Reference[]): string {
  const each = references.map(
    ({ path, kind }, i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${path}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${PACKAGE}/relationships">${each.join("")}</Relationships>`;
}

function contentTypesXml(references: Reference[]): string {
  const overrides = [{ path: "workbook.xml", kind: "sheet.main" }, ...references].map(
    ({ path, kind }) => `<Override PartName="/xl/${path}" ContentType="${SPREADSHEET_TYPE}.${kind}+xml"/>`,
  );
  return [
    `${DECLARATION}<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    `<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`,
  ].join("");
}

/** Lists the worksheets. One that is for print repeats its header on each printed page. */
function workbookXml(sheets: Sheet[]): string {
  const names = worksheetNames(sheets.map(({ title }) => title)).map(xmlText);
  const printTitles = sheets.flatMap((sheet, i) => {
    const rows = `'${names[i]}'!$${headerRowOf(sheet)}:$${headerRowOf(sheet)}`;
    return isForPrint(sheet) ? `<definedName name="_xlnm.Print_Titles" localSheetId="${i}">${rows}</definedName>` : [];
  });
  return [
    `${DECLARATION}<workbook ${SPREADSHEET} xmlns:r="${RELATIONSHIPS}"><workbookPr/><bookViews><workbookView/></bookViews>`,
    `<sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`).join("")}</sheets>`,
    printTitles.length > 0 ? `<definedNames>${printTitles.join("")}</definedNames>` : "",
    "</workbook>",
  ].join("");
}

function* textsXml(texts: string[]): Generator<string> {
  yield `${DECLARATION}<sst ${SPREADSHEET}>`;
  yield* inChunks(texts.length, (i) => `<si><t xml:space="preserve">${xmlText(texts[i])}</t></si>`);
  yield "</sst>";
}

/** The styles and the texts come last, since the worksheets add to them as they are written. */
function* partsOf(sheets: Sheet[], report?: ReportProgress, heading?: string): Generator<ZipEntry> {
  const references: Reference[] = [
    ...sheets.map((_, i) => ({ path: `worksheets/sheet${i + 1}.xml`, kind: "worksheet" })),
    { path: "styles.xml", kind: "styles" },
    { path: "sharedStrings.xml", kind: "sharedStrings" },
  ];
  yield ["[Content_Types].xml", [contentTypesXml(references)]];
  yield ["_rels/.rels", [relationshipsXml([{ path: "xl/workbook.xml", kind: "officeDocument" }])]];
  yield ["xl/workbook.xml", [workbookXml(sheets)]];
  yield ["xl/_rels/workbook.xml.rels", [relationshipsXml(references)]];
  const shared = { styles: new Styles(), texts: new NumberedList() };
  for (const [i, sheet] of sheets.entries()) {
    const progress: ReportProgress = (fraction) => report?.((i + fraction) / sheets.length);
    yield [`xl/${references[i].path}`, worksheetXml(sheet, heading ?? sheet.title, shared, progress)];
  }
  yield ["xl/styles.xml", [shared.styles.xml()]];
  yield ["xl/sharedStrings.xml", textsXml(shared.texts.items())];
}

/** One worksheet a table, named by its title. */
export function workbookContent(
  tables: (Sheet | Records)[],
  report?: ReportProgress,
  heading?: string,
): AsyncGenerator<Uint8Array> {
  return zipStream(partsOf(tables.map(asSheet), report, heading));
}
