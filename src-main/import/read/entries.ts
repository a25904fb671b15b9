import { checkLimit } from "../../contract/limits";
import { isNumber } from "../cells/numbers";
import { clean, indentOf, quoted } from "../cells/text";
import type { Column } from "../detect/frame";
import { hintOf, mentionsTotal } from "../detect/names";
import type { Plan } from "../detect/plan";

/** What a file says about each node that it lists, in the file's order. An array is empty where no column fills it. */
export interface Entries {
  lines: number[];
  codes: string[];
  labels: string[];
  parents: string[];
  leaves: string[];
  /** A level number, or the width of the indent. */
  depths: number[];
  /** The first and the last period of each, as typed. */
  froms: string[];
  untils: string[];
  /** By level, then by entry. */
  levels: string[][];
  levelLabels: string[][];
  attributes: { column: Column; texts: string[] }[];
}

export function noEntries(): Entries {
  return {
    lines: [],
    codes: [],
    labels: [],
    parents: [],
    leaves: [],
    depths: [],
    froms: [],
    untils: [],
    levels: [],
    levelLabels: [],
    attributes: [],
  };
}

/** Some of the entries, by their places. */
export function someEntries(entries: Entries, places: readonly number[]): Entries {
  const some = <Item>(all: Item[]): Item[] => (all.length === 0 ? [] : places.map((entry) => all[entry]));
  return {
    lines: some(entries.lines),
    codes: some(entries.codes),
    labels: some(entries.labels),
    parents: some(entries.parents),
    leaves: some(entries.leaves),
    depths: some(entries.depths),
    froms: some(entries.froms),
    untils: some(entries.untils),
    levels: entries.levels.map(some),
    levelLabels: entries.levelLabels.map(some),
    attributes: entries.attributes.map(({ column, texts }) => ({ column, texts: some(texts) })),
  };
}

/** Whether each row gives a node's place in one basket, so that the tree may differ from one basket to the next. */
export function hasTreePerBasket({ layout, holds, roles }: Plan): boolean {
  return layout === "long" && holds.includes("classification") && roles.includes("parent") && !roles.includes("value");
}

/** So many notes on rows with no code show the rule. */
const MOST_NOTED = 10;

/** Fewer rows than this have more likely lost their codes than never had one. */
const LEAST_UNCODED = 12;
const UNCODED = "No code";

/** Dots or dashes before a name, as some offices indent. */
const LEADER = /^(?:[.·>–-] ?)+(?=\p{L})/u;

const cellAt = (cells: string[], column: number): string => (column < 0 ? "" : clean(cells[column]));

/** Whether a node takes several rows: one for each period, for each year of months, or for each month of years. */
export function hasRowsPerNode(plan: Plan): boolean {
  return (
    plan.layout === "long" ||
    (plan.layout === "wide" && plan.columns("year").length + plan.columns("period").length > 0)
  );
}

/** Whether the table has no column of codes, and needs none. */
export function isOneSeries(plan: Plan): boolean {
  const isOneRow = plan.layout === "wide" && plan.frame.sample.length === 1 && plan.holds[0] === "indexes";
  return !plan.roles.includes("code") && (hasRowsPerNode(plan) || isOneRow);
}

/** Whether the rows with no code all have one label, which no other row has. */
function namesOneSeries(labels: string[], codes: string[]): boolean {
  const name = labels[codes.indexOf("")];
  return Boolean(name) && labels.every((label, row) => (label === name) === (codes[row] === ""));
}

function soleCodeOf({ frame, columns }: Plan): string {
  if (columns("level").length > 0) return "";
  const caption = frame.preamble.find((row) => row !== frame.header && hintOf(clean(row.cells[0])) === "code");
  return clean(caption?.cells[1]) || "Series";
}

type SingleRole = "code" | "label" | "parent" | "leaf" | "depth" | "from" | "until";

/** Gathers entries row by row. In a long table, the rows of one node make one entry, or one for each place that it has. */
export class EntryCollector {
  readonly entries = noEntries();
  private readonly known = new Map<string, number>();
  /** How often each name has stood in for a code. */
  private readonly uncoded = new Map<string, number>();
  private readonly at: Record<SingleRole, number>;
  private readonly levels: Column[];
  private readonly levelLabels: (Column | undefined)[];
  /** A pivot table gives a code once, and leaves it blank in the rows that follow. */
  private readonly fillsDown: boolean;
  /** A long table may leave the code of its total blank. */
  private readonly hasUncodedSeries: boolean;
  private readonly hasLeaders: boolean;
  private readonly merges: boolean;
  private readonly perBasket: boolean;
  /** The code of the one series in a table that has no column for it. */
  private readonly soleCode: string;
  private path: string[];
  private last = -1;

  constructor(private readonly plan: Plan) {
    const first = (role: SingleRole): number => plan.columns(role)[0]?.at ?? -1;
    const labels = plan.columns("label");
    this.merges = hasRowsPerNode(plan);
    this.perBasket = hasTreePerBasket(plan);
    this.soleCode = isOneSeries(plan) ? soleCodeOf(plan) : "";
    this.levels = plan.columns("level");
    const paired = labels.length > 1 && this.levels.length > 0;
    this.levelLabels = paired ? this.levels.map((level) => labels.find(({ at }) => at === level.at + 1)) : [];
    this.at = {
      code: first("code"),
      label: paired ? -1 : first("label"),
      parent: first("parent"),
      leaf: first("leaf"),
      depth: first("depth"),
      from: first("from"),
      until: first("until"),
    };
    this.path = this.levels.map(() => "");
    this.entries.levels = this.levels.map(() => []);
    this.entries.levelLabels = this.levelLabels.map(() => []);
    this.entries.attributes = plan.columns("attribute").map((column) => ({ column, texts: [] }));
    const codes = plan.columns("code")[0]?.cells ?? [];
    const blanks = codes.filter((code) => code === "").length;
    const isNamed = this.merges && blanks > 1 && namesOneSeries(labels[0]?.cells ?? [], codes);
    this.fillsDown =
      (this.merges || this.at.leaf >= 0) && codes[0] !== "" && blanks > 0 && blanks >= codes.length / 3 && !isNamed;
    if (this.fillsDown) plan.findings.note("A blank code is read as the code above it.");
    this.hasUncodedSeries =
      this.merges && !this.fillsDown && (isNamed || blanks >= LEAST_UNCODED) && this.levels.length === 0;
    this.hasLeaders = (labels[0]?.cells ?? codes).filter((name) => LEADER.test(name)).length >= 2;
  }

  /** Leading blanks repeat the row above. Null where the row fills no level. */
  private pathOf(cells: string[]): string[] | null {
    // A name that is the same as above is kept once, and need not be cleaned again.
    const path = this.levels.map(({ at }, level) =>
      cells[at] === this.path[level] ? this.path[level] : clean(cells[at]),
    );
    const first = path.findIndex((name) => name !== "");
    if (first < 0) return this.at.leaf >= 0 || this.merges ? this.path : null;
    for (let level = 0; level < first; level++) path[level] = this.path[level];
    return (this.path = path);
  }

  /** A row such as cash in a fund, or a heading such as "Other:", goes by its label or by its other words. Blank if it has none. */
  private codeInPlaceOfBlank(label: string, cells: string[], line: number): string {
    const words = this.entries.attributes
      .map(({ column }) => cellAt(cells, column.at))
      .filter((cell) => /\p{L}/u.test(cell));
    const name = label || (words.length > 1 && !words.some(mentionsTotal) ? words.slice(0, 2).join(" ") : "");
    if (name === "") return "";
    const count = (this.uncoded.get(name) ?? 0) + 1;
    this.uncoded.set(name, count);
    // A subtotal that comes again is not numbered, so that it is reported and does not count twice.
    const code = count === 1 || mentionsTotal(name) ? name : `${name} (${count})`;
    if (count === 1 && this.uncoded.size <= MOST_NOTED)
      this.plan.findings.note(`This row has no code, so its ${label ? "label serves" : "other cells serve"} as one.`, {
        line,
        code,
      });
    return code;
  }

  private uncodedSeries(label: string, cells: string[]): string {
    if (!this.hasUncodedSeries || !this.plan.columns("value").some(({ at }) => isNumber(cells[at] ?? ""))) return "";
    const code = label || UNCODED;
    if (!this.known.has(code))
      this.plan.findings.warn(`The rows with no code are read as one series, ${quoted(code)}.`);
    return code;
  }

  /** The row's entry, or -1 where the row names no node. */
  add(cells: string[], line: number): number {
    const { entries, at, plan } = this;

    let [code, label] = [cellAt(cells, at.code) || this.soleCode, cellAt(cells, at.label)];
    const name = at.label >= 0 ? label : code;
    const leader = this.hasLeaders ? (LEADER.exec(name)?.[0].length ?? 0) : 0;
    if (leader > 0 && at.label >= 0) label = label.slice(leader);
    else if (leader > 0) code = code.slice(leader);
    if (code === "" && this.fillsDown && this.last >= 0) code = entries.codes[this.last];
    const path = this.levels.length > 0 ? this.pathOf(cells) : null;
    const leaf = cellAt(cells, at.leaf);
    if (code === "" && !path?.some((step) => step !== "")) {
      code = this.merges ? this.uncodedSeries(label, cells) : this.codeInPlaceOfBlank(label, cells, line);
      if (code === "") return -1;
    }

    if (this.merges) {
      const key = path || leaf ? [code, leaf, ...(path ?? [])].join("\n") : code;
      const known = this.known.get(key);
      // A blank says nothing new.
      const differs = (cell: string, texts: string[]): boolean => cell !== "" && cell !== texts[known!];
      const moved = known !== undefined && at.parent >= 0 && differs(cellAt(cells, at.parent), entries.parents);
      if (known !== undefined && !(this.perBasket && (moved || differs(label, entries.labels)))) {
        if (moved && plan.holds.includes("classification"))
          plan.findings.problem(
            `Its parent is ${cellAt(cells, at.parent)} here, but not on line ${entries.lines[known]}.`,
            {
              line,
              code,
            },
          );
        return (this.last = known);
      }
      this.known.set(key, entries.lines.length);
    }
    checkLimit("nodes", entries.lines.push(line), plan.findings.file);
    entries.codes.push(code);
    if (at.label >= 0) entries.labels.push(label);
    if (at.parent >= 0) entries.parents.push(cellAt(cells, at.parent));
    if (at.leaf >= 0) entries.leaves.push(leaf);
    if (at.from >= 0) entries.froms.push(cellAt(cells, at.from));
    if (at.until >= 0) entries.untils.push(cellAt(cells, at.until));
    const indent =
      Math.max(at.code < 0 ? 0 : indentOf(cells[at.code]), at.label < 0 ? 0 : indentOf(cells[at.label])) + 2 * leader;
    entries.depths.push(at.depth < 0 ? indent : Number(cellAt(cells, at.depth) || NaN));
    for (let level = 0; level < this.levels.length; level++) entries.levels[level].push(path?.[level] ?? "");
    this.levelLabels.forEach((column, level) => entries.levelLabels[level].push(cellAt(cells, column?.at ?? -1)));
    for (const { column, texts } of entries.attributes) texts.push(cellAt(cells, column.at));
    return (this.last = entries.lines.length - 1);
  }

  /** What a message calls the entry, before its code is settled. */
  nameOf(entry: number): string {
    const { leaves, codes, levels } = this.entries;
    return leaves[entry] || codes[entry] || (levels.findLast((level) => level[entry] !== "")?.[entry] ?? "");
  }
}
