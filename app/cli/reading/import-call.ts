import type { Choices } from "../../../src-main/contract/import-choices";
import type { Content, FileRole, FixedSettings } from "../../../src-main/contract/import-settings";
import type { ImportEffect } from "../../../src-main/contract/importing-plan";
import { someOf } from "../../../src-main/contract/listed";
import { type Problem, Refusal } from "../../../src-main/contract/problem";
import { type InputFile, openInput } from "../../../src-main/importing/input-file";
import type { StructureEdits } from "../../../src-main/importing/place/shaping";
import { changeOf, obstaclesOf, planImport, type PlannedFile } from "../../../src-main/importing/plan-import";
import { type ImportInput, readInputs } from "../../../src-main/importing/read-inputs";
import { type Document, emptyDocument } from "../../../src-main/project/document";
import type { Change } from "../../../src-main/project/store";
import { warn } from "../warn";
import { type Form, READING_FLAGS } from "./flags";
import { type FlaggedFile, type GivenFlag, givenFlags, reaches, settingsFor } from "./given-flags";
import { withOffersAsFlags } from "./offers";

const MOST_NAMED = 20;

export interface CallFile {
  file: InputFile;
  role?: FileRole;
  /** Those of its role, unless given. */
  forms?: Form[];
  /** What holds where no flag says otherwise. */
  defaults?: FixedSettings;
  choices?: Choices;
}

/** The files that a command was given, and its flags. */
export interface ImportCall {
  files: CallFile[];
  /** As the parser gives them. */
  options: object;
  flags: keyof typeof READING_FLAGS;
  shaping?: StructureEdits;
  /** The project to import into, whose remembered settings are then used and kept. */
  into?: Document;
  /** Files that the command reads in another call, at which flags may be aimed too. */
  otherNames?: string[];
}

export const openPath = (path: string, name = path): Promise<InputFile> => openInput({ name, path });

const namesOf = ({ name, path, within }: InputFile): string[] => (within || path === null ? [name] : [name, path]);

function formsOf(holds: readonly (Content | FileRole)[]): Form[] {
  const has = (...contents: (Content | FileRole)[]): boolean => contents.some((content) => holds.includes(content));
  const data: Form[] = has("indexes", "prices") ? ["data-"] : [];
  if (has("structure", "classification", "table")) return [...data, ""];
  return [...(has("weights") ? ["weights-" as const] : []), ...data];
}

function inputOf({ file, role, defaults, choices = {} }: CallFile, fixed: FixedSettings): ImportInput {
  return { file, role, overrides: { fixed: { ...defaults, ...fixed }, choices } };
}

/** A file with no role is read once to see what it holds. Where none is a classification, plain flags are for all. */
async function flaggedFiles({ files, into }: ImportCall, given: readonly GivenFlag[]): Promise<FlaggedFile[]> {
  const unaimed = files.map((one) => inputOf(one, settingsFor(given, { names: namesOf(one.file), forms: [] })));
  const detected =
    into && files.some(({ role }) => !role) && (await readInputs(into, unaimed, { whole: false, remember: true }));
  const flagged = files.map(({ file, role, forms }, i) => ({
    names: namesOf(file),
    forms: forms ?? formsOf(role ? [role] : (detected && detected[i].reading?.settings.holds) || []),
  }));
  const plainForAll = into && !flagged.some(({ forms }) => forms.includes(""));
  return plainForAll ? flagged.map((file) => ({ ...file, forms: ["", ...file.forms] })) : flagged;
}

export function describeEffect({ text, examples, more }: ImportEffect): string {
  return examples.length === 0 ? text : `${text}: ${someOf(examples, String, MOST_NAMED, examples.length + more)}`;
}

/** What was assumed, what was left unmatched, and the damage that was let stand. */
function fileWarnings({ file: { name: file }, notes, placement, remembered }: PlannedFile): Problem[] {
  const unrepaired = placement.decisions.filter(({ options, chosen }) => options[chosen]?.choose.repair === false);
  const memory = `It is read with the settings that the project remembers from ${remembered}, unless a flag says otherwise.`;
  return [
    ...(remembered === null ? [] : [{ file, message: memory }]),
    ...notes,
    ...placement.effects
      .filter(({ kind }) => kind === "unmatched")
      .map((effect) => ({ file, message: `${describeEffect(effect)}.` })),
    ...unrepaired.map(({ cause, options }) => ({ file, message: cause!, offers: options.slice(0, 1) })),
    ...placement.decisions
      .filter(({ proposed, chosen }) => proposed !== undefined && chosen === 0)
      .map(({ cause, options }) => ({ file, message: cause!, offers: options.slice(1) })),
  ];
}

/** Plans the import of a call's files and prints its warnings. It refuses with every problem, and questions as flags. */
export async function importCall(call: ImportCall): Promise<{ change: Change; files: PlannedFile[] }> {
  const { files, options, into, shaping, otherNames = [] } = call;
  const names = files.flatMap(({ file }) => namesOf(file));
  const given = givenFlags(options, READING_FLAGS[call.flags], [...names, ...otherNames]);
  const flagged = await flaggedFiles(call, given);
  const inputs = files.map((file, i) => inputOf(file, settingsFor(given, flagged[i])));
  const plan = await planImport(into ?? emptyDocument(), inputs, {
    whole: true,
    remember: into !== undefined,
    shaping,
  });

  const worded = (problemsOf: (file: PlannedFile) => Problem[]): Problem[] => {
    const all = flagged.map((file, i) => ({ ...file, problems: problemsOf(plan.files[i]) }));
    const others = otherNames.map((name) => ({ names: [name], forms: [], problems: [] }));
    return all.flatMap((file) => withOffersAsFlags(file, [...all, ...others]));
  };
  const idle = given.filter(
    (use) => otherNames.length === 0 && use.form !== "" && !flagged.some((file) => reaches(use, file)),
  );
  warn(
    idle.map(({ form, flag }) => ({ message: `--${form}${flag.name} has no bearing, as no file is of that kind.` })),
  );
  warn(worded(fileWarnings));
  if (!plan.ready) throw new Refusal([...worded(obstaclesOf), ...plan.problems]);
  return { change: changeOf(plan), files: plan.files };
}
