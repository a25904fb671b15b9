import type { Mark } from "../../contract/cells";
import { childrenOf, isLeaf } from "../../engine/hierarchy";
import { Sum, WeightedMean } from "../../engine/rollup/sum";
import type { Tree } from "../../project/tree";
import type { LiveRule, SheetColumn } from "../../sheets/sheet";
import { letterOf } from "./xml";

/** Up to this many scattered children are named one by one. More are picked out of their branch by level. */
const MOST_NAMED = 20;
/** Excel allows 255 arguments and 8,192 characters, and a weighted child takes up to 35 characters. */
const MOST_NAMED_AT_ALL = 200;

/** A mean of leaves reads its whole branch, which in a tree thousands deep would take minutes. */
const MOST_LEVELS_READ = 100;

/** Weights of both signs have cancelled when their sum is 0 to this many digits of their size. */
const CANCELLED_DIGITS = 14;

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-11 * Math.max(Math.abs(a), Math.abs(b));

/** A formula, and what it comes to on the figures in the worksheet. */
interface Candidate {
  formula: string;
  result: number;
}

interface WorksheetColumn {
  letter: string;
  at(at: number): number;
  marked(at: number, mark: Mark): boolean;
}

const numberOf = (value: number | string): number => (typeof value === "number" ? value : NaN);

/**
 * The formulas of one worksheet. Each is worked out here before it is written, and a cell whose figure it does not
 * reproduce stays a constant. So recalculating a workbook never changes a figure.
 */
export class LiveFormulas {
  readonly #tree: Tree;
  readonly #columns: SheetColumn[];
  readonly #figures: Map<string, WorksheetColumn>;
  readonly #level: string;
  readonly #headerRow: number;
  readonly #totals = new Map<WorksheetColumn, Candidate>();
  readonly #childCounts: Int32Array;
  /** By position: how many siblings come before it. */
  readonly #ranks: Int32Array;
  /** The group whose row is being written, and its children's figures, a row of the worksheet after another. */
  #family = { group: NaN, children: [] as number[], figures: new Float64Array(0) };

  /** `columns` are the worksheet's, from A. `level` is the one among them that holds each row's level. */
  constructor(tree: Tree, columns: SheetColumn[], level: SheetColumn, headerRow: number) {
    this.#headerRow = headerRow;
    this.#tree = tree;
    this.#columns = columns;
    this.#figures = new Map(columns.map((column, i) => [column.key, this.#cellValuesOf(column, i)]));
    this.#level = `$${letterOf(Math.max(0, columns.indexOf(level)))}`;
    this.#childCounts = new Int32Array(tree.size);
    this.#ranks = tree.parent.map((parent) => (parent < 0 ? 0 : this.#childCounts[parent]++));
  }

  /** `marks` are those of the cell. */
  formulaAt(at: number, column: number, marks: readonly Mark[] | undefined): string | undefined {
    const { live, key } = this.#columns[column];
    if (!live || (live.rule === "weighted" && !marks && isLeaf(this.#tree, at))) return undefined;
    const own = this.#figures.get(key)!;
    const candidate = this.#candidate(at, own, live);
    if (!candidate || !agree(candidate.result, own.at(at)) || !Number.isFinite(candidate.result)) return undefined;
    const given = live.rule !== "rebased" && marks?.some((mark) => mark === "overridden" || mark === "supplied");
    return given ? undefined : candidate.formula;
  }

  /** The nodes follow the header in tree order. */
  #rowOf(at: number): number {
    return this.#headerRow + 1 + at;
  }

  #rangeOf(letter: string, rows: number[]): string {
    return `${letter}${this.#rowOf(rows[0])}:${letter}${this.#rowOf(rows.at(-1)!)}`;
  }

  #cellValuesOf(column: SheetColumn, index: number): WorksheetColumn {
    return {
      letter: letterOf(index),
      at: (at) =>
        this.#tree.parent[at] === this.#family.group
          ? this.#family.figures[this.#ranks[at] * this.#columns.length + index]
          : numberOf(column.value(at)),
      marked: (at, mark) => column.look?.(at, ".")?.marks?.includes(mark) ?? false,
    };
  }

  /** A sheet may compute a whole row to give one cell, so a group's children are read once, and not for each column. */
  #childrenOf(group: number): number[] {
    if (group < 0) return childrenOf(this.#tree, group);
    if (this.#family.group !== group) {
      const columns = this.#columns;
      const children = childrenOf(this.#tree, group);
      const figures = new Float64Array(children.length * columns.length);
      let cell = 0;
      for (const child of children) for (const column of columns) figures[cell++] = numberOf(column.value(child));
      this.#family = { group, children, figures };
    }
    return this.#family.children;
  }

  #candidate(at: number, own: WorksheetColumn, live: LiveRule): Candidate | undefined {
    const parent = this.#tree.parent[at];
    if (live.rule === "rebased") return this.#rebased(at, live.of, live.on);
    if (live.rule === "share") {
      const of = this.#figures.get(live.of);
      return of && this.#share(at, of, live.within === "parent" ? parent : -1);
    }
    if (live.rule === "weighted" && this.#followsParent(at, own))
      return { formula: own.letter + this.#rowOf(parent), result: own.at(parent) };
    if (isLeaf(this.#tree, at)) return undefined;
    if (!("by" in live)) return this.#sumOrMean(at, own, live.rule);
    const weights = this.#figures.get(live.by);
    if (!weights) return undefined;
    return live.rule === "weighted" ? this.#weightedMean(at, own, weights) : this.#meanOfLeaves(at, own, weights);
  }

  /** An imputed index is its parent's, and stays out of its parent's mean, so both move when a weight is changed. */
  #followsParent(at: number, own: WorksheetColumn): boolean {
    const parent = this.#tree.parent[at];
    if (parent < 0 || this.#childCounts[parent] > MOST_NAMED_AT_ALL) return false;
    return agree(own.at(at), own.at(parent)) && own.marked(at, "imputed");
  }

  #rebased(at: number, of: string[], on: string[]): Candidate {
    const [level, base] = [this.#meanAcross(at, of), this.#meanAcross(at, on)];
    return { formula: `100*${level.formula}/${base.formula}`, result: (100 * level.result) / base.result };
  }

  #meanAcross(at: number, keys: string[]): Candidate {
    const columns = keys.map((key) => this.#figures.get(key)!);
    const [first, last] = [columns[0], columns.at(-1)!].map(({ letter }) => letter + this.#rowOf(at));
    const result = columns.reduce((sum, column) => sum + column.at(at), 0) / columns.length;
    return { result, formula: first === last ? first : `AVERAGE(${first}:${last})` };
  }

  #share(at: number, of: WorksheetColumn, within: number): Candidate {
    if (within < 0 && !this.#totals.has(of)) this.#totals.set(of, this.#total(of));
    const whole =
      within < 0 ? this.#totals.get(of)! : { formula: of.letter + this.#rowOf(within), result: of.at(within) };
    return {
      formula: `${of.letter}${this.#rowOf(at)}/${whole.formula.replace(/(?<=[A-Z])(?=\d)/g, "$")}`,
      result: of.at(at) / whole.result,
    };
  }

  #total(of: WorksheetColumn): Candidate {
    const oneRoot = this.#tree.end[0] === this.#tree.size;
    return oneRoot ? { formula: of.letter + this.#rowOf(0), result: of.at(0) } : this.#sumOrMean(-1, of, "sum");
  }

  #sumOrMean(at: number, own: WorksheetColumn, rule: "sum" | "mean"): Candidate {
    const children = this.#childrenOf(at);
    const sum = new Sum();
    for (const child of children) sum.add(own.at(child));
    const result = rule === "sum" ? sum.value : sum.value / sum.count;
    const name = rule === "sum" ? "SUM" : "AVERAGE";
    if (areAdjacent(children)) return { result, formula: `${name}(${this.#rangeOf(own.letter, children)})` };
    if (children.length <= MOST_NAMED)
      return { result, formula: `${name}(${children.map((child) => own.letter + this.#rowOf(child)).join(",")})` };
    const level = this.#tree.depth[children[0]] + 1;
    return {
      result,
      formula: `${name}IF(${this.#rangeOf(this.#level, children)},${level},${this.#rangeOf(own.letter, children)})`,
    };
  }

  #weightedMean(at: number, own: WorksheetColumn, weights: WorksheetColumn): Candidate {
    const children = this.#childrenOf(at);
    const entering = children.filter((child) => !this.#followsParent(child, own));
    const valued = entering.filter((child) => Number.isFinite(own.at(child)));
    let [products, total] = [0, 0];
    for (const child of valued) {
      const size = weights.at(child) || 0;
      products += size * own.at(child);
      total += size;
    }
    const result = products / total;
    const weight = `$${weights.letter}`;
    // A range over a child that follows this cell would be a circular reference.
    if (entering.length < children.length) {
      const terms = valued.map((child) => `${weight}${this.#rowOf(child)}*${own.letter}${this.#rowOf(child)}`);
      return {
        result,
        formula: `(${terms.join("+")})/SUM(${valued.map((child) => weight + this.#rowOf(child)).join(",")})`,
      };
    }
    const level = this.#tree.depth[at] + 2;
    const picked = areAdjacent(children) ? "" : `--(${this.#rangeOf(this.#level, children)}=${level}),`;
    const [w, x] = [picked + this.#rangeOf(weight, children), this.#rangeOf(own.letter, children)];
    return { result, formula: `SUMPRODUCT(${w},${x})/SUMPRODUCT(${w},--ISNUMBER(${x}))` };
  }

  /** The rows under a group are cut into runs at each overridden group, which enters alone in place of its branch. */
  #meanOfLeaves(at: number, own: WorksheetColumn, weights: WorksheetColumn): Candidate | undefined {
    const tree = this.#tree;
    if (tree.levels - tree.depth[at] > MOST_LEVELS_READ) return undefined;
    const mean = new WeightedMean();
    const runs: { first: number; last: number; hasGroups: boolean; closed: boolean }[] = [];
    let [signed, gross] = [false, 0];
    for (let row = at + 1; row < tree.end[at];) {
      const group = !isLeaf(tree, row);
      const standsIn = group && (own.marked(row, "overridden") || weights.marked(row, "overridden"));
      if (standsIn || (runs.at(-1)?.closed ?? true))
        runs.push({ first: row, last: row, hasGroups: false, closed: standsIn });
      const run = runs.at(-1)!;
      run.last = row;
      if (group && !standsIn) run.hasGroups = true;
      else mean.add(own.at(row), weights.at(row));
      signed ||= weights.at(row) < 0;
      gross += Math.abs(weights.at(row)) || 0;
      row = standsIn ? tree.end[row] : row + 1;
    }
    if (runs.length > MOST_NAMED) return undefined;
    const sumOver = (factor: (values: string) => string): string => {
      const terms = runs.map(({ first, last, hasGroups }) => {
        // A row is a leaf where the next one is no deeper.
        const [next, levels] = [
          this.#rangeOf(this.#level, [first + 1, last + 1]),
          this.#rangeOf(this.#level, [first, last]),
        ];
        const leaves = hasGroups ? `--(${next}<=${levels}),` : "";
        return `SUMPRODUCT(${leaves}${this.#rangeOf(`$${weights.letter}`, [first, last])},${factor(this.#rangeOf(own.letter, [first, last]))})`;
      });
      return terms.length > 1 ? `(${terms.join("+")})` : terms[0];
    };
    const [total, weight] = [sumOver((values) => values), sumOver((values) => `--ISNUMBER(${values})`)];
    const decimals = CANCELLED_DIGITS - Math.ceil(Math.log10(gross));
    // An error in one group would spread to those above it, whose ranges hold it.
    const formula = signed
      ? `IF(ROUND(${weight},${decimals})=0,"",${total}/${weight})`
      : `IFERROR(${total}/${weight},"")`;
    return { formula, result: mean.value };
  }
}

function areAdjacent(rows: number[]): boolean {
  return rows.at(-1)! - rows[0] === rows.length - 1;
}
