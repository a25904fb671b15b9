import { checkLimit } from "../../contract/limits";
import { clean, isBlank } from "../cells/text";
import type { Column } from "../detect/frame";
import { hintOf } from "../detect/names";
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
    levels: [],
    levelLabels: [],
    attributes: [],
  };
}

/** Dots or dashes before a name, as some offices indent. */
const LEADER = /^(?:[.·>–-] ?)+(?=\p{L})/u;

const cellAt = (cells: string[], column: number): string => (column < 0 ? "" : clean(cells[column]));

function indentOf(cell: string | undefined): number {
  return cell && isBlank(cell[0]) ? /^\s*/.exec(cell)![0].replace(/[\t\u3000]/g, "  ").length : 0;
}

/** Whether a node takes several rows: one for each period, or for each year of months. */
export function hasRowsPerNode(plan: Plan): boolean {
  return plan.layout === "long" || (plan.layout === "wide" && plan.columns("year").length > 0);
}

function soleCodeOf({ frame, columns }: Plan): string {
  if (columns("level").length > 0) return "";
  const caption = frame.preamble.find((row) => row !== frame.header && hintOf(clean(row.cells[0])) === "code");
  return clean(caption?.cells[1]) || "Series";
}

/** Gathers entries row by row. In a long table, the rows of one node make one entry. */
export class EntryCollector {
  readonly entries = noEntries();
  private readonly known = new Map<string, number>();
  private readonly at: Record<"code" | "label" | "parent" | "leaf" | "depth", number>;
  private readonly levels: Column[];
  private readonly levelLabels: (Column | undefined)[];
  /** A pivot table gives a code once, and leaves it blank in the rows that follow. */
  private readonly fillsDown: boolean;
  private readonly hasLeaders: boolean;
  private readonly merges: boolean;
  /** The code of the one series in a table that has no column for it. */
  private readonly soleCode: string;
  private path: string[];
  private last = -1;

  constructor(private readonly plan: Plan) {
    const first = (role: "code" | "label" | "parent" | "leaf" | "depth"): number => plan.columns(role)[0]?.at ?? -1;
    const labels = plan.columns("label");
    this.merges = hasRowsPerNode(plan);
    this.soleCode = this.merges && first("code") < 0 ? soleCodeOf(plan) : "";
    this.levels = plan.columns("level");
    const paired = labels.length > 1 && this.levels.length > 0;
    this.levelLabels = paired ? this.levels.map((level) => labels.find(({ at }) => at === level.at + 1)) : [];
    this.at = {
      code: first("code"),
      label: paired ? -1 : first("label"),
      parent: first("parent"),
      leaf: first("leaf"),
      depth: first("depth"),
    };
    this.path = this.levels.map(() => "");
    this.entries.levels = this.levels.map(() => []);
    this.entries.levelLabels = this.levelLabels.map(() => []);
    this.entries.attributes = plan.columns("attribute").map((column) => ({ column, texts: [] }));
    const codes = plan.columns("code")[0]?.cells ?? [];
    const blanks = codes.filter((code) => code === "").length;
    this.fillsDown = (this.merges || this.at.leaf >= 0) && codes[0] !== "" && blanks > 0 && blanks >= codes.length / 3;
    if (this.fillsDown) plan.findings.note("A blank code is read as the code above it.");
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
      if (label === "" || this.merges) return -1;
      code = label;
      plan.findings.note("This row has no code, so its label serves as one.", { line, code });
    }

    if (this.merges) {
      const key = path || leaf ? [code, leaf, ...(path ?? [])].join("\n") : code;
      const known = this.known.get(key);
      if (known !== undefined) {
        if (at.parent >= 0 && cellAt(cells, at.parent) !== entries.parents[known] && cellAt(cells, at.parent) !== "")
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
