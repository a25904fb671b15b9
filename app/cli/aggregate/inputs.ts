import type { FileRole } from "../../../src-main/contract/import-settings";
import type { PlacedSet } from "../../../src-main/importing/place/pending-file";
import type { Document } from "../../../src-main/project/document";
import { withMethodFlags } from "../method/apply";
import { matchingChoices } from "../reading/flags";
import { type CallFile, importCall, openPath } from "../reading/import-call";
import type { AggregateFlags } from "./flags";

export interface Inputs {
  document: Document;
  /** The same with the weights of `--against`. */
  against: Document | null;
}

/** Codes that match nothing are warned of and not asked about, and indexes are fixed-base unless a flag says otherwise. */
async function callFile(path: string, role: FileRole, flags: AggregateFlags, scenario = false): Promise<CallFile> {
  return {
    file: await openPath(path),
    role,
    defaults: { indexKind: "fixed-base" },
    choices: {
      repair: false,
      ...matchingChoices(flags),
      keepUnmatched: true,
      ...(scenario && { weights: "scenario" }),
    },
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

  const unvalued = change.document.weightSets.filter(
    ({ id, reference }) => reference === null && !current.some((set) => set.id === id),
  );
  const ruled = withMethodFlags(change.document, flags, (id) => unvalued.some((set) => set.id === id));
  const { method, weightSets } = ruled;
  const settings = {
    ...method.settings,
    order: flags.order ?? method.settings.order,
    currentWeights: current.map(({ id }) => id),
  };
  // These two files came in as scenarios, and govern the periods that they name.
  const dated = weightSets.map((set) => ({ ...set, ...[...current, ...against].find(({ id }) => id === set.id) }));
  const document = { ...ruled, weightSets: dated, method: { ...method, settings } };
  const others = dated.map((set) => ({ ...set, basket: against.some(({ id }) => id === set.id) }));
  return { document, against: against.length > 0 ? { ...document, weightSets: others } : null };
}
