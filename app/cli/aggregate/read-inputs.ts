import { type Problem, Refusal } from "../../../src-main/contract/problem";
import { isLeaf } from "../../../src-main/engine/hierarchy";
import { calendarOf } from "../../../src-main/engine/indexes/calendar";
import { periodLabel } from "../../../src-main/engine/periods";
import { parsePeriod } from "../../../src-main/import/cells/period-spelling";
import {
  type Read,
  readIndexes,
  type ReadingOptions,
  readPrices,
  readWeights,
} from "../../../src-main/import/read-file";
import { withSource } from "../../../src-main/project/assemble";
import type { Document } from "../../../src-main/project/document";
import { positionsByCode, treeOf } from "../../../src-main/project/tree";
import { spellingOptions } from "../reading/flags";
import { readStructure } from "../reading/read-structure";
import { warn } from "../warn";
import type { AggregateFlags } from "./command";
import { unknownCodes } from "./warnings";
import { withWeightFile } from "./weight-files";

export interface Inputs {
  document: Document;
  /** The same with the weights of `--against`. */
  against: Document | null;
}

interface Named<Value> {
  file: string;
  value: Value;
}

/** A period as the data spell it, whichever way it was typed. */
function referenceFrom(typed: string, { sources }: Document): string {
  const spelled = parsePeriod(typed);
  if (sources.some(({ data }) => data.periods.includes(typed))) return typed;
  const frequency = sources.flatMap(({ data }) => calendarOf(data.periods) ?? [])[0]?.perYear;
  if (spelled?.unit === "date" && spelled.ordered && frequency)
    return periodLabel(spelled.year * frequency + Math.floor(((spelled.first - 1) * frequency) / 12), frequency);
  if (spelled?.unit !== "month" && spelled?.unit !== "quarter") return typed;
  const perYear = spelled.unit === "month" ? 12 : 4;
  return periodLabel(spelled.year * perYear + spelled.within - 1, perYear);
}

/** Reads the files of one kind, and adds what is wrong with them to `refusals`. */
async function readAll<Value>(
  files: (string | undefined)[] = [],
  reader: (path: string, options: ReadingOptions) => Promise<Read<Value>>,
  kind: "data" | "weights",
  flags: AggregateFlags,
  refusals: Problem[][],
): Promise<(Named<Value> | undefined)[]> {
  const [sheet, filters] = [flags[`${kind}Sheet`], flags[`${kind}Where`]];
  const options = {
    ...spellingOptions(flags),
    indexKind: flags.input,
    ...(sheet && { sheet }),
    ...(filters && { filters }),
  };
  // The readers name the flags that choose rows and sheets as they are for a command's main file.
  const reworded = (problem: Problem): Problem => ({
    ...problem,
    message: problem.message.replace(/--(where|sheet)\b/g, `--${kind}-$1`),
  });
  const named: (Named<Value> | undefined)[] = [];
  for (const file of files) {
    try {
      const result = file === undefined ? undefined : await reader(file, options);
      warn(result?.notes.map(reworded) ?? []);
      named.push(result && { file: file!, value: result.value });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error.problems.map(reworded));
    }
  }
  return named;
}

async function reshaped(document: Document, { cut, total, decimals }: Partial<AggregateFlags>): Promise<Document> {
  if ([cut, total, decimals].every((flag) => flag === undefined)) return document;
  return (await import("../reading/reshape")).reshape(document, { cut, total, decimals });
}

/** Reads every file before it refuses any, so that one run names all the problems. */
export async function readInputs(flags: AggregateFlags): Promise<Inputs> {
  const refusals: Problem[][] = [];
  const { cut, total, decimals, ...unshaped } = flags;
  const structure = await readStructure(flags.structure, unshaped).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    refusals.push(error.problems);
  });
  const weightFiles = await readAll(
    [flags.weights, flags.currentWeights, flags.against],
    readWeights,
    "weights",
    flags,
    refusals,
  );
  const indexes = await readAll(flags.indexes, readIndexes, "data", flags, refusals);
  const prices = await readAll(flags.prices, readPrices, "data", flags, refusals);
  if (!structure || refusals.length > 0) throw new Refusal(refusals.flat());

  // Weights for the leaves are summed by a cut. Weights for the groups that it turns into leaves must wait for it.
  const tree = treeOf(structure);
  const namesLeaf = (code: string): boolean => isLeaf(tree, positionsByCode(tree).get(code) ?? -1);
  const forLeaves = weightFiles.every((named) => named?.value[0].codes.some(namesLeaf) ?? true);
  let document = forLeaves ? structure : await reshaped(structure, { cut });
  const [baskets = structure.weightSets.map(({ id }) => id), current = [], against] = weightFiles.map((named) => {
    const added = named && withWeightFile(document, named.file, named.value);
    document = added?.document ?? document;
    return added?.ids;
  });
  document = await reshaped(document, { cut, total, decimals });
  for (const { file, value } of [...indexes, ...prices].flatMap((named) => named ?? [])) {
    warn(unknownCodes(file, value.codes, treeOf(document)));
    document = withSource(document, file, value);
  }

  const { order, missing, elementary, priceFill } = document.method.settings;
  const settings = {
    order: flags.order ?? order,
    missing: flags.missing ?? missing,
    elementary: flags.elementary ?? elementary,
    priceFill: flags.impute ?? priceFill,
    currentWeights: current,
    reference: flags.rebase === undefined ? null : referenceFrom(flags.rebase, document),
  };
  const withBaskets = (ids: number[]): Document => ({
    ...document,
    weightSets: document.weightSets.map((set) => ({ ...set, basket: ids.includes(set.id) })),
    method: { ...document.method, settings },
  });
  return { document: withBaskets(baskets), against: against ? withBaskets(against) : null };
}
