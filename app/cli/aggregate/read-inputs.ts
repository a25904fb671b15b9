import { type Problem, Refusal } from "../../../src-main/contract/problem";
import type { WeightTable } from "../../../src-main/engine/data";
import { type Read, readIndexes, readPrices, readWeights } from "../../../src-main/import/read-file";
import { weightSetFrom, withSource } from "../../../src-main/project/assemble";
import { type Document, nextId, type WeightSet } from "../../../src-main/project/document";
import { spellingOptions } from "../reading/flags";
import { readStructure } from "../reading/read-structure";
import { warn } from "../warn";
import type { AggregateFlags } from "./command";

export interface Inputs {
  document: Document;
  /** The same with the weights of `--against`. */
  against: Document | null;
}

interface Named<Value> {
  file: string;
  value: Value;
}

function setsFrom(document: Document, { file, value: tables }: Named<WeightTable[]>): WeightSet[] {
  const tied = tables.map((table, i) => weightSetFrom(document, table, nextId(document.weightSets) + i));
  const sets = tied.map(({ set }) => set);
  if (!sets.some(({ weights }) => weights.some((weight) => weight >= 0))) {
    const message = `No leaf of the classification has a weight here. Its codes are like ${tables[0]?.codes.slice(0, 3).join(", ")}.`;
    throw new Refusal({ file, message });
  }
  const unmatched = new Map(tied.flatMap((one) => one.unmatched).map((problem) => [problem.code, problem]));
  warn(Array.from(unmatched.values(), (problem) => ({ ...problem, file })));
  return sets;
}

/** Reads every file before it refuses any, so that one run names all the problems. */
export async function readInputs(flags: AggregateFlags): Promise<Inputs> {
  const problems: Problem[][] = [];
  function refused(error: unknown): null {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.problems);
    return null;
  }
  const options = { ...spellingOptions(flags), indexKind: flags.input ?? "fixed-base" };
  async function read<Value>(
    files: string | string[] | undefined,
    reader: (path: string, given: typeof options) => Promise<Read<Value>>,
  ): Promise<Named<Value>[]> {
    const named: Named<Value>[] = [];
    for (const file of [files ?? []].flat()) {
      const result = await reader(file, options).catch(refused);
      if (!result) continue;
      warn(result.notes);
      named.push({ file, value: result.value });
    }
    return named;
  }

  const structure = await readStructure(flags.structure, flags).catch(refused);
  const [weights] = await read(flags.weights, readWeights);
  const [current] = await read(flags.currentWeights, readWeights);
  const [against] = await read(flags.against, readWeights);
  const sources = [...(await read(flags.indexes, readIndexes)), ...(await read(flags.prices, readPrices))];
  if (!structure || problems.length > 0) throw new Refusal(problems.flat());

  const fed = sources.reduce((document, { file, value }) => withSource(document, file, value), structure);
  function withMethod(baskets: WeightSet[]): Document {
    const weighted = { ...fed, weightSets: baskets };
    const others = current ? setsFrom(weighted, current).map((set) => ({ ...set, basket: false })) : [];
    const { order, missing, elementary, priceFill } = fed.method.settings;
    const settings = {
      order: flags.order ?? order,
      missing: flags.missing ?? missing,
      elementary: flags.elementary ?? elementary,
      priceFill: flags.impute ?? priceFill,
      currentWeights: others.map(({ id }) => id),
      reference: flags.rebase ?? null,
    };
    return { ...weighted, weightSets: [...baskets, ...others], method: { ...fed.method, settings } };
  }
  return {
    document: withMethod(weights ? setsFrom(fed, weights) : fed.weightSets),
    against: against ? withMethod(setsFrom(fed, against)) : null,
  };
}
