import { basename } from "node:path";
import { type Problem, Refusal } from "../../../src-main/contract/problem";
import { type Grouping, MOST_GROUPINGS } from "../../../src-main/contract/table-layout";
import type { DataColumn, FlatTable } from "../../../src-main/engine/data";
import { describeUnknownColumn, findColumn } from "../../../src-main/engine/formula/find-column";
import { levelOf, UnknownColumn } from "../../../src-main/engine/rollup/group-labels";
import { emptyDocument } from "../../../src-main/project/document";
import { columnFiguresOf } from "../../../src-main/project/table/figures";
import { firstGrouping, firstLayout } from "../../../src-main/project/table/first-layout";
import { flatSource } from "../../../src-main/project/table/flat-source";
import { withFlatFile } from "../../../src-main/project/table/flat-table";
import { flatTreeOf } from "../../../src-main/project/table/flat-tree";
import type { FlatFile } from "../../../src-main/project/table/state";
import { suggestedRule } from "../../../src-main/project/table/suggested-rule";
import type { Records } from "../../../src-main/sheets/records";
import type { Sheet } from "../../../src-main/sheets/sheet";
import { describeRule, tableWarnings } from "../../../src-main/sheets/table/describe";
import { tableSheet } from "../../../src-main/sheets/table/sheet";
import { tableWithWorkings } from "../../../src-main/sheets/table/workings";
import { printSheet } from "../output";
import { readTable } from "../reading/read-table";
import { warn } from "../warn";
import { type AskedColumn, askedColumns, firstColumns, splitGroups } from "./read-flags";
import { overridesIn } from "./read-overrides";

export interface RollupFlags {
  group?: string[];
  name?: string;
  total?: string;
  column?: string[];
  overrides?: string;
  out?: string;
}

const TREE_COLUMNS = ["id", "parent", "label"];

/** What is wrong with the flags, and what is assumed about them. */
interface Findings {
  problems: string[];
  warnings: string[];
  /** Columns that hold text where numbers are needed. */
  textColumns: Set<DataColumn>;
}

function groupingOf(data: FlatTable, flags: RollupFlags, { problems, warnings }: Findings): Grouping {
  const { group = [], name = null, total = null } = flags;
  if (group.length === 0 && name === null && total === null) {
    const guess = firstGrouping(data);
    const chosen = [
      guess.groups.length > 0 && `--group ${guess.groups.join(",")}`,
      guess.name !== null && `--name ${guess.name}`,
    ];
    warnings.push(
      `No grouping was given, so this is ${[...chosen.filter(Boolean), `--total ${guess.total}`].join(" ")}.`,
    );
    return guess;
  }
  const asked = group.flatMap((text) => splitGroups(text, data.columns));
  if (asked.length > MOST_GROUPINGS) problems.push(`The limit is ${MOST_GROUPINGS} groupings.`);
  const groups = asked.filter((text) => {
    try {
      return Boolean(levelOf(text, data.columns));
    } catch (error) {
      if (error instanceof UnknownColumn) warnings.push(`--group ${text} is skipped. ${error.message}`);
      else if (error instanceof Refusal) problems.push(`--group ${text}: ${error.message}`);
      else throw error;
      return false;
    }
  });
  if (name !== null && !findColumn(data.columns, name))
    problems.push(`--name: ${describeUnknownColumn(data.columns, name)}`);
  if (groups.length === 0 && name === null && total === null && problems.length === 0)
    problems.push("Nothing is left to group by.");
  return { groups: groups.slice(0, MOST_GROUPINGS), name, total };
}

function checkColumns(flat: FlatFile, asked: AskedColumn[], { problems, warnings, textColumns }: Findings): void {
  const source = flatSource(flat);
  asked.forEach(({ flag, key, column }, i) => {
    const { problem, summarises, notNumbers } = columnFiguresOf(source, column);
    if (notNumbers) textColumns.add(notNumbers);
    const said = `--column ${flag.length > 80 ? `${flag.slice(0, 80)}…` : flag}`;
    const rules =
      !column.formula && flag === column.source && flag.includes(":")
        ? " A rule is :sum, :mean, :weighted:COLUMN, :share-of-total or :share-of-parent."
        : "";
    if (problem !== undefined) problems.push(`${said}: ${problem}${rules}`);
    else if (asked.findIndex((other) => other.key === key) < i)
      problems.push(`${said}: Another column is called ${key}.`);
    else if (column.formula && !summarises && column.rule === "sum") {
      const advice =
        suggestedRule(source, column.source) === "formula"
          ? " It is a ratio: add :formula to compute it from each group's figures."
          : "";
      warnings.push(`${said} gives a value for each row, so a group shows the sum of them.${advice}`);
    }
  });
}

function describeGuess(flat: FlatFile, columns: AskedColumn[]): string[] {
  const source = flatSource(flat);
  const rules = columns.map(({ key, column }) => `${key} (${describeRule(column, columnFiguresOf(source, column))})`);
  return rules.length === 0 ? [] : [`No --column was given, so these are shown: ${rules.join(", ")}.`];
}

function recordsOf({ title, tree, columns }: Sheet, keys: string[]): Records {
  const cells = [
    (at: number) => tree.codes[at],
    (at: number) => tree.codes[tree.parent[at]] ?? "",
    ...columns.map((column) => (at: number) => column.value(at)),
  ];
  return { title, header: [...TREE_COLUMNS, ...keys], rowCount: tree.size, value: (at, column) => cells[column](at) };
}

export async function runRollup(file: string, flags: RollupFlags): Promise<void> {
  const paths = flags.overrides === undefined ? [file] : [file, flags.overrides];
  const { table: data, lines, notNumbers } = await readTable(file, paths, flags);
  const findings: Findings = { problems: [], warnings: [], textColumns: new Set() };
  const grouping = groupingOf(data, flags, findings);
  const guessing = [flags.group, flags.name, flags.total, flags.column].every((flag) => flag === undefined);
  const asked = guessing ? firstColumns(data.columns) : askedColumns(flags.column ?? [], data.columns);
  const layout = { ...firstLayout([], grouping.name), columns: asked.map(({ column }) => column) };
  const flat: FlatFile = { name: basename(file), data, grouping, layout };
  if (guessing) findings.warnings.push(...describeGuess(flat, asked));
  else checkColumns(flat, asked, findings);

  const { repeated } = flatTreeOf(flat);
  if (repeated.length > 0) {
    const others = repeated.length > 1 ? `, as for ${repeated.length - 1} other ids` : "";
    findings.warnings.push(
      `Several rows have the id ${repeated[0]}${others}. The later ones get (2), (3) and so on after it.`,
    );
  }
  const inFile = (message: string): Problem => ({ file, message });
  warn(findings.warnings.map(inFile));
  const strayCells = [...findings.textColumns].flatMap((column) => {
    const rows = notNumbers(data.columns.indexOf(column));
    // A column that is mostly text was chosen by mistake, and its cells are not at fault.
    if (rows.length > data.rowCount / 2) return [];
    return rows.map((row) => ({
      file,
      line: lines[row],
      message: `"${column.texts[row]}" under ${column.name} is not a number.`,
    }));
  });
  if (findings.problems.length > 0) throw new Refusal([...findings.problems.map(inFile), ...strayCells]);

  const overrides =
    flags.overrides === undefined
      ? []
      : overridesIn(flags.overrides, await readTable(flags.overrides, paths, flags), flatSource(flat), asked);
  const whole = { ...flat, layout: { ...layout, overrides } };
  const source = flatSource(whole);
  // A column that was only guessed at is no reason to refuse the others.
  const mixtures = guessing
    ? []
    : asked.flatMap(({ column }) => columnFiguresOf(source, column).mixture?.message ?? []);
  if (mixtures.length > 0) throw new Refusal([...new Set(mixtures)].map(inFile));
  warn(tableWarnings(source).map(inFile));
  const document = withFlatFile(emptyDocument(), whole);
  const isWorkbook = /\.xlsx$/i.test(flags.out ?? "");
  const sheet = (isWorkbook ? tableWithWorkings : tableSheet)(document, { name: "table" });
  await printSheet(
    sheet,
    recordsOf(
      sheet,
      asked.map(({ key }) => key),
    ),
    flags.out,
  );
}
