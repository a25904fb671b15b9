import type { Content, FixedSettings, Question } from "../contract/import-settings";
import { type Problem, Refusal, type ReportProgress } from "../contract/problem";
import type { ClassificationTable, FlatTable, IndexTable, PriceTable, WeightTable } from "../engine/data";
import { readSource } from "./read-source";
import type { TableOrigin } from "./read/flat-table";
import { likelyKind } from "./read/index-table";
import type { Reading } from "./reading";
import { openSource } from "./source";

export interface ReadingOptions extends FixedSettings {
  report?: ReportProgress;
}

export interface Read<Value> {
  value: Value;
  notes: Problem[];
}

/** The command line's way of making a choice. */
function flagOf({ filters, roles, mainWeights, qualify, decimalMark, dateOrder, frequency }: FixedSettings): string {
  const role = roles?.find((named) => named.role !== "ignore");
  if (filters) return `--where "${filters[0].column}=${filters[0].value}"`;
  if (role) return `--${role.role} "${role.column}"`;
  if (mainWeights) return `--weight "${mainWeights}"`;
  if (decimalMark) return `--decimal-mark "${decimalMark}"`;
  return qualify ? "--qualify" : dateOrder ? `--date-order ${dateOrder}` : `--frequency ${frequency}`;
}

function asProblem({ message, line, choices }: Question, file: string): Problem {
  const flags = choices.slice(0, 8).map(({ fix }) => flagOf(fix));
  return {
    file,
    line,
    message: `${message} Add ${flags.join(" or ")}${choices.length > flags.length ? ", or the like" : ""}.`,
  };
}

/** Reads a whole file where nobody can be asked, so that an open question is a refusal. */
async function readWhole(path: string, holds: Content[], { report, ...fixed }: ReadingOptions): Promise<Reading> {
  const source = await openSource({ name: path, path });
  const reading = await readSource(source, { ...fixed, holds }, { report });
  const problems = [...reading.problems, ...reading.questions.map((question) => asProblem(question, path))];
  if (problems.length > 0) throw new Refusal(problems);
  return reading;
}

/** The classification has the main weights, or the latest basket's. `weights` lists every set in the file. */
export async function readClassification(
  path: string,
  options: ReadingOptions = {},
): Promise<Read<ClassificationTable> & { weights: WeightTable[] }> {
  const { classification, weights, notes } = await readWhole(path, ["classification", "weights"], options);
  return { value: classification!, weights, notes };
}

/** Baskets in time order, or the one main set. */
export async function readWeights(path: string, options: ReadingOptions = {}): Promise<Read<WeightTable[]>> {
  const { weights, notes } = await readWhole(path, ["weights"], options);
  return { value: weights[0].start === null ? weights.slice(0, 1) : weights, notes };
}

/** The indexes are fixed-base unless the options say otherwise. */
export async function readIndexes(path: string, options: ReadingOptions = {}): Promise<Read<IndexTable>> {
  const { indexes, notes } = await readWhole(path, ["indexes"], {
    ...options,
    indexKind: options.indexKind ?? "fixed-base",
  });
  const { kind, values, periods, scale } = indexes!;
  if (kind === "fixed-base" && likelyKind(values, periods.length, scale) !== kind)
    notes.push({
      file: path,
      message: "These look like period-on-period indexes. If they are, aggregate them with --input period-on-period.",
    });
  return { value: indexes!, notes };
}

export async function readPrices(path: string, options: ReadingOptions = {}): Promise<Read<PriceTable>> {
  const { prices, notes } = await readWhole(path, ["prices"], options);
  return { value: prices!, notes };
}

export async function readFlatTable(
  path: string,
  options: ReadingOptions = {},
): Promise<Read<FlatTable> & TableOrigin> {
  const { table, origin, notes } = await readWhole(path, ["table"], options);
  return { value: table!, notes, ...origin! };
}
