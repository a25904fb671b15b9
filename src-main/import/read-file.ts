import { readFile } from "node:fs/promises";
import Papa from "papaparse";
import type { FixedSettings } from "../contract/import-settings";
import { type Problem, Refusal, type ReportProgress } from "../contract/problem";
import type { ClassificationTable, FlatTable, IndexTable, PriceTable, WeightTable } from "../engine/data";
import { sequence, treeOrder } from "../engine/hierarchy";
import { sortPeriods } from "../engine/periods";

export interface ReadingOptions extends FixedSettings {
  report?: ReportProgress;
}

export interface Read<Value> {
  value: Value;
  notes: Problem[];
}

const numberOf = (text: string): number => (text === "" || text === "NA" ? NaN : Number(text));

export async function readFlatTable(path: string, _options: ReadingOptions = {}): Promise<Read<FlatTable>> {
  const text = await readFile(path, "utf8").catch(() => "");
  const [header, ...rows] = Papa.parse<string[]>(text, { delimiter: ",", skipEmptyLines: true }).data;
  if (!header) throw new Refusal({ file: path, message: "The file is empty or cannot be read." });
  const columns = header.map((name, column) => {
    const texts = rows.map((row) => row[column] ?? "");
    const numeric = texts.every((cell) => cell === "" || cell === "NA" || !Number.isNaN(Number(cell)));
    return { name, texts, numbers: numeric ? Float64Array.from(texts, numberOf) : null };
  });
  return { value: { rowCount: rows.length, columns }, notes: [] };
}

async function columnsOf(path: string): Promise<Map<string, string[]>> {
  return new Map((await readFlatTable(path)).value.columns.map(({ name, texts }) => [name, texts]));
}

function positionsIn(list: string[], texts: string[]): Int32Array {
  const positions = new Map(list.map((text, at) => [text, at]));
  return Int32Array.from(texts, (text) => positions.get(text) ?? -1);
}

export async function readClassification(path: string, _options?: ReadingOptions): Promise<Read<ClassificationTable>> {
  const columns = await columnsOf(path);
  const weights = columns.get("weight");
  const nodes = new Map<string, { parent: string; label: string; weight: number }>();
  const levels = [...columns].filter(([name]) => name !== "weight").map(([, texts]) => texts);
  const own = columns.get("code");
  levels[0].forEach((_, row) => {
    const names = own ? [own[row]] : levels.map((level) => level[row]);
    names.forEach((code, depth) => {
      const parent = names[depth - 1] ?? columns.get("parent")?.[row] ?? "";
      const weight = weights && depth === names.length - 1 ? numberOf(weights[row]) : NaN;
      nodes.set(code, { parent, label: columns.get("label")?.[row] ?? "", weight });
    });
  });
  const parentsOf = (codes: string[]): Int32Array =>
    positionsIn(
      codes,
      codes.map((code) => nodes.get(code)!.parent),
    );
  const listed = [...nodes.keys()];
  const codes = Array.from(treeOrder(parentsOf(listed), sequence(listed.length)), (row) => listed[row]);
  const value = {
    codes,
    labels: codes.map((code) => nodes.get(code)!.label),
    parents: parentsOf(codes),
    weights: weights ? Float64Array.from(codes, (code) => nodes.get(code)!.weight) : null,
    levelNames: [],
    attributes: [],
  };
  return { value, notes: [] };
}

export async function readWeights(path: string, _options?: ReadingOptions): Promise<Read<WeightTable[]>> {
  const columns = await columnsOf(path);
  const periods = columns.get("period");
  const value = (periods ? sortPeriods([...new Set(periods)]) : [null]).map((start) => {
    const within = (_: string, row: number): boolean => !periods || periods[row] === start;
    const weights = Float64Array.from(columns.get("weight")!.filter(within), numberOf);
    return { name: start ?? "Weights", start, codes: columns.get("code")!.filter(within), weights };
  });
  return { value, notes: [] };
}

export async function readIndexes(path: string, options: ReadingOptions = {}): Promise<Read<IndexTable>> {
  const columns = await columnsOf(path);
  const long = columns.get("period");
  const codes = [...new Set(columns.get("code"))];
  const periods = sortPeriods(long ? [...new Set(long)] : [...columns.keys()].slice(1));
  const values = new Float64Array(codes.length * periods.length).fill(NaN);
  const times = long && positionsIn(periods, long);
  positionsIn(codes, columns.get("code")!).forEach((at, row) => {
    if (times) values[at * periods.length + times[row]] = numberOf(columns.get("value")![row]);
    else periods.forEach((period, t) => (values[at * periods.length + t] = numberOf(columns.get(period)![row])));
  });
  const scale = values.some((value) => value > 10) ? 100 : 1;
  return { value: { kind: options.indexKind ?? "fixed-base", codes, periods, values, scale }, notes: [] };
}

export async function readPrices(path: string, _options?: ReadingOptions): Promise<Read<PriceTable>> {
  const columns = await columnsOf(path);
  const numbers = (name: string): Float64Array | null =>
    columns.has(name) ? Float64Array.from(columns.get(name)!, numberOf) : null;
  const [codes, listed, products] = ["code", "period", "product"].map((name) => [...new Set(columns.get(name))]);
  const periods = sortPeriods(listed);
  const value: PriceTable = {
    kind: "prices",
    codes,
    periods,
    products,
    code: positionsIn(codes, columns.get("code")!),
    period: positionsIn(periods, columns.get("period")!),
    product: positionsIn(products, columns.get("product")!),
    price: numbers("price")!,
    weight: numbers("weight"),
    quantity: numbers("quantity"),
  };
  return { value, notes: [] };
}
