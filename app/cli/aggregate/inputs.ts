import type { FileRole } from "../../../src-main/contract/import-settings";
import { calendarOf } from "../../../src-main/engine/indexes/calendar";
import { periodLabel } from "../../../src-main/engine/periods";
import { parsePeriod } from "../../../src-main/import/cells/period-spelling";
import type { PlacedSet } from "../../../src-main/importing/place/pending-file";
import type { Document } from "../../../src-main/project/document";
import { type CallFile, importCall, openPath } from "../reading/import-call";
import type { AggregateFlags } from "./command";

export interface Inputs {
  document: Document;
  /** The same with the weights of `--against`. */
  against: Document | null;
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

/** Codes that match nothing are warned of and not asked about, and indexes are fixed-base unless a flag says otherwise. */
async function callFile(path: string, role: FileRole, flags: AggregateFlags, scenario = false): Promise<CallFile> {
  return {
    file: await openPath(path),
    role,
    defaults: { indexKind: "fixed-base" },
    choices: { repair: flags.repairCodes ?? false, keepUnmatched: true, ...(scenario && { weights: "scenario" }) },
  };
}

/** Imports the files into an empty project, and gives it the method that the flags name. */
export async function importInputs(flags: AggregateFlags): Promise<Inputs> {
  const named = (role: FileRole, paths: (string | undefined)[] = [], scenario = false): Promise<CallFile[]> =>
    Promise.all(paths.flatMap((path) => (path === undefined ? [] : callFile(path, role, flags, scenario))));
  const compared = await named("weights", [flags.currentWeights, flags.against], true);
  const files = [
    ...(await named("structure", [flags.structure])),
    ...(await named("weights", [flags.weights])),
    ...compared,
    ...(await named("indexes", flags.indexes)),
    ...(await named("prices", flags.prices)),
  ];
  const { change, files: planned } = await importCall({ files, options: flags, flags: "all", shaping: flags });
  const setsOf = (path: string | undefined, file?: CallFile): PlacedSet[] =>
    path === undefined ? [] : planned[files.indexOf(file!)].sets;
  const [current, against] = [setsOf(flags.currentWeights, compared[0]), setsOf(flags.against, compared.at(-1))];

  const { method, weightSets } = change.document;
  const { order, missing, elementary, priceFill } = method.settings;
  const settings = {
    order: flags.order ?? order,
    missing: flags.missing ?? missing,
    elementary: flags.elementary ?? elementary,
    priceFill: flags.impute ?? priceFill,
    currentWeights: current.map(({ id }) => id),
    reference: flags.rebase === undefined ? null : referenceFrom(flags.rebase, change.document),
  };
  // These two files came in as scenarios, and govern the periods that they name.
  const dated = weightSets.map((set) => ({ ...set, ...[...current, ...against].find(({ id }) => id === set.id) }));
  const document = { ...change.document, weightSets: dated, method: { ...method, settings } };
  const others = dated.map((set) => ({ ...set, basket: against.some(({ id }) => id === set.id) }));
  return { document, against: against.length > 0 ? { ...document, weightSets: others } : null };
}
