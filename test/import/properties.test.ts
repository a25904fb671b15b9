import { utils, write } from "@e965/xlsx";
import fc from "fast-check";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { COLUMN_ROLES, CONTENTS, LAYOUTS, SHAPES } from "../../src-main/contract/import-settings";
import { Refusal } from "../../src-main/contract/problem";
import { periodLabel } from "../../src-main/engine/periods";
import { arbitraryRows } from "../documents";
import { read, readWhole } from "./readings";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const two = (number) => String(number).padStart(2, "0");
const SPELLINGS = [
  (year, month) => `${year}-${two(month)}`,
  (year, month) => `${year}${two(month)}`,
  (year, month) => `${year}M${two(month)}`,
  (year, month) => `${MONTHS[month - 1]} ${year}`,
  (year, month) => `${MONTHS[month - 1].slice(0, 3)}-${two(year % 100)}`,
  (year, month) => `01.${two(month)}.${year}`,
  (year, month) => `${month}/1/${year}`,
];

const arbitraryForm = fc.record({
  kind: fc.constantFrom("utf-8", "marked utf-8", "utf-16le", "marked utf-16be", "windows-1252", "xlsx", "ods"),
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  quotes: fc.boolean(),
  comma: fc.boolean(),
  grouped: fc.boolean(),
  missing: fc.constantFrom("", ":", "..", "NA"),
  title: fc.boolean(),
  footnote: fc.boolean(),
  margin: fc.boolean(),
});

/** Writes rows of texts and numbers as the form has it. */
function written(table, form) {
  const inBook = form.kind === "xlsx" || form.kind === "ods";
  const cellOf = (cell) => {
    if (typeof cell === "string" || (inBook && !Number.isNaN(cell))) return cell;
    if (Number.isNaN(cell)) return form.missing;
    return cell.toLocaleString(form.comma ? "de" : "en", { minimumFractionDigits: 2, useGrouping: form.grouped });
  };
  const rows = [
    ...(form.title ? [["Table 3. Consumer prices, by item"], []] : []),
    ...table.map((row) => row.map(cellOf)),
    ...(form.footnote ? [[], ["Figures for the last month may be revised."]] : []),
  ].map((row) => (form.margin ? ["", ...row] : row));
  if (inBook) return write(utils.book_new(utils.aoa_to_sheet(rows), "Data"), { bookType: form.kind, type: "buffer" });
  const { delimiter, newline, quotes } = form;
  const text = rows.map((row) => Papa.unparse([row], { delimiter, quotes })).join(newline);
  return iconv.encode(text, form.kind.replace("marked ", ""), { addBOM: form.kind.startsWith("marked") });
}

const arbitraryIndexes = fc
  .record({
    codes: fc.uniqueArray(fc.stringMatching(/^(?:0[0-9]\.[0-9]{1,2}|[0-9]{3,4}|[A-Z]{1,2}[0-9]{1,2}|Café [b-e]{3})$/), {
      minLength: 1,
      maxLength: 6,
    }),
    start: fc.integer({ min: 1995 * 12, max: 2030 * 12 }),
    count: fc.integer({ min: 2, max: 14 }),
    figures: fc.array(fc.option(fc.integer({ min: 5_000, max: 150_000 }), { nil: NaN }), {
      minLength: 84,
      maxLength: 84,
    }),
  })
  .map(({ codes, start, count, figures }) => ({
    codes,
    serials: Array.from({ length: count }, (_, t) => start + t),
    value: (row, t) => (t === 0 ? 100.25 : figures[row * count + t] / 100),
  }));

test("indexes written in any form read back the same", async () => {
  const layouts = fc.constantFrom("long", "wide", "turned", "year and month");
  const property = fc.asyncProperty(
    arbitraryIndexes,
    arbitraryForm,
    layouts,
    fc.constantFrom(...SPELLINGS),
    fc.boolean(),
    async ({ codes, serials, value }, form, layout, spell, newestFirst) => {
      const times = serials.map((serial, t) => ({ t, parts: [Math.floor(serial / 12), (serial % 12) + 1] }));
      if (newestFirst) times.reverse();
      const longRows = (cellsOf) =>
        codes.flatMap((code, row) => times.map(({ t, parts }) => [code, ...cellsOf(parts), value(row, t)]));
      const table = {
        long: [["code", "period", "value"], ...longRows((parts) => [spell(...parts)])],
        "year and month": [["code", "year", "month", "value"], ...longRows((parts) => parts.map(String))],
        wide: [
          ["code", ...times.map(({ parts }) => spell(...parts))],
          ...codes.map((code, row) => [code, ...times.map(({ t }) => value(row, t))]),
        ],
        turned: [
          ["period", ...codes],
          ...times.map(({ t, parts }) => [spell(...parts), ...codes.map((_, row) => value(row, t))]),
        ],
      }[layout];
      const { indexes } = await readWhole(written(table, form), { holds: ["indexes"] });
      expect(indexes.codes).toEqual(codes);
      expect(indexes.periods).toEqual(serials.map((serial) => periodLabel(serial, 12)));
      expect([...indexes.values]).toEqual(codes.flatMap((_, row) => serials.map((_serial, t) => value(row, t))));
    },
  );
  await fc.assert(property, { numRuns: 300 });
});

test("a classification written in any shape and form reads back the same", async () => {
  const shapes = fc.constantFrom("parents", "levels", "pivot", "prefixes", "indent", "staircase", "depth");
  const property = fc.asyncProperty(arbitraryRows, arbitraryForm, shapes, async (rows, form, shape) => {
    const nodes = [];
    const add = (code, path, number) => {
      const children = rows.filter(([, parent]) => parent === code);
      const weight = children.length > 0 ? NaN : rows.find(([own]) => own === code)[2];
      nodes.push({ code, path, number, weight, label: `Item ${code}, "fine"` });
      children.forEach(([child], place) => add(child, [...path, child], `${number}.${place + 1}`));
    };
    add("N0", ["N0"], "1");
    const depth = Math.max(...nodes.map(({ path }) => path.length));
    const across = (cellOf) => Array.from({ length: depth }, (_, level) => cellOf(level) ?? "");
    const leaves = nodes.filter(({ weight }) => weight > 0);
    const levels = [...across((level) => `level${level + 1}`), "weight"];
    const table = {
      parents: [
        ["code", "parent", "label", "weight"],
        ...nodes.toReversed().map(({ code, path, label, weight }) => [code, path.at(-2) ?? "", label, weight]),
      ],
      levels: [levels, ...leaves.map(({ path, weight }) => [...across((level) => path[level]), weight])],
      pivot: [
        levels,
        ...leaves.map(({ path, weight }, row) => [
          ...across((level) => (leaves[row - 1]?.path[level] === path[level] ? "" : path[level])),
          weight,
        ]),
      ],
      prefixes: [["code", "label", "weight"], ...nodes.map(({ number, label, weight }) => [number, label, weight])],
      indent: [
        ["code", "label", "weight"],
        ...nodes.map(({ code, path, label, weight }) => [code, "  ".repeat(path.length) + label, weight]),
      ],
      staircase: [
        ["code", ...levels],
        ...nodes.map(({ code, path, label, weight }) => [
          code,
          ...across((level) => (level === path.length - 1 ? label : "")),
          weight,
        ]),
      ],
      depth: [
        ["code", "level", "weight"],
        ...nodes.map(({ code, path, weight }) => [code, String(path.length), weight]),
      ],
    }[shape];
    const { codes, parents, weights } = (
      await readWhole(written(table, form), { holds: ["classification", "weights"] })
    ).classification;
    const expected = nodes.map(({ code, path, number, weight }) =>
      shape === "prefixes" ? [number, number.replace(/\.?\d+$/, ""), weight] : [code, path.at(-2) ?? "", weight],
    );
    expect(new Set(codes.map((code, at) => [code, codes[parents[at]] ?? "", weights[at]].join(" ")))).toEqual(
      new Set(expected.map((node) => node.join(" "))),
    );
  });
  await fc.assert(property, { numRuns: 300 });
});

async function expectTableOrRefusal(content, fixed) {
  const reading = await read(content, fixed).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    return { problems: error.problems };
  });
  const { classification, weights, indexes, prices, table, problems } = reading;
  expect(problems.filter(({ message }) => /^$|\bundefined\b|\[object/.test(message))).toEqual([]);
  if (problems.length > 0 || reading.questions.length > 0) return;
  expect(classification ?? indexes ?? prices ?? table ?? weights[0]).toBeDefined();
  if (indexes)
    expect([indexes.values.length, indexes.values.some((value) => value <= 0)]).toEqual([
      indexes.codes.length * indexes.periods.length,
      false,
    ]);
  for (const { codes } of [classification, indexes, ...weights].filter(Boolean))
    expect(new Set([...codes, ""]).size).toBe(codes.length + 1);
  if (classification) expect(classification.parents.every((parent, at) => parent < at)).toBe(true);
}

test("arbitrary bytes give a table or a refusal", async () => {
  const starts = fc.constantFrom("", "504b0304", "d0cf11e0a1b11ae1", "fffe", "efbbbf", "3c7461626c653e");
  const property = fc.asyncProperty(starts, fc.uint8Array({ maxLength: 600, size: "max" }), (start, bytes) =>
    expectTableOrRefusal(Buffer.concat([Buffer.from(start, "hex"), bytes]), {}),
  );
  await fc.assert(property, { numRuns: 300 });
});

test("a damaged workbook gives a table or a refusal", async () => {
  const sheet = utils.aoa_to_sheet([
    ["code", "weight"],
    ["A", 1],
  ]);
  const books = ["xlsx", "biff8", "ods"].map((bookType) =>
    write(utils.book_new(sheet, "Data"), { bookType, type: "buffer" }),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...books),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 }),
    (book, changes) => {
      const bytes = Buffer.from(book);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return expectTableOrRefusal(bytes, {});
    },
  );
  await fc.assert(property, { numRuns: 100 });
});

test("any jumble of a table's words, read with any settings, gives a table or a refusal", async () => {
  const names = [
    "code",
    "parent",
    "weight",
    "period",
    "value",
    "year",
    "month",
    "product",
    "price",
    "level1",
    "level2",
    "level",
    "label",
  ];
  const words = [
    ...names,
    "",
    "",
    "A",
    "B",
    " A",
    "Total",
    "01",
    "01.1",
    "31-33",
    "1",
    "2",
    "100",
    "-1",
    "1,5",
    "2024",
    "2024-01",
    "Jan",
    "Q1",
    "01/02/2024",
    ":",
    '"',
    "Source: x",
  ];
  const rows = fc.array(fc.array(fc.constantFrom(...words), { maxLength: 5 }), { maxLength: 7 });
  const fixed = fc.record(
    {
      holds: fc.subarray([...CONTENTS], { maxLength: 3 }),
      layout: fc.constantFrom(...LAYOUTS),
      shape: fc.constantFrom(...SHAPES),
      headerRow: fc.nat(3),
      qualify: fc.boolean(),
      codeInLabel: fc.boolean(),
      roles: fc.array(
        fc.record({ column: fc.constantFrom(...names.slice(0, 5)), role: fc.constantFrom(...COLUMN_ROLES) }),
        { maxLength: 2 },
      ),
    },
    { requiredKeys: [] },
  );
  const sparse = fc
    .tuple(fixed, fc.nat(127))
    .map(([all, kept]) => Object.fromEntries(Object.entries(all).filter((_, at) => (kept >> at) & 1)));
  const property = fc.asyncProperty(
    fc.shuffledSubarray(names, { maxLength: 5 }),
    rows,
    sparse,
    (header, body, settings) =>
      expectTableOrRefusal(`${[header, ...body].map((row) => row.join(";")).join("\n")}\n`, settings),
  );
  await fc.assert(property, { numRuns: 1000 });
});
