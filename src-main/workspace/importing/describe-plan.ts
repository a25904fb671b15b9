import type { FilePlan, ImportPlan } from "../../contract/importing-plan";
import { Refusal } from "../../contract/problem";
import { headlineWarnings } from "../../importing/own-headline";
import type { PlannedFile, PlannedImport } from "../../importing/plan-import";
import { calculationOrRefusal } from "../../project/indexes/calculation";
import { headlineOf } from "../../project/indexes/headline";
import { proposalsOf } from "../../project/indexes/proposals";
import { revisionsByWeights } from "../../project/indexes/revisions";
import { excerptsOf } from "./excerpts";

function filePlanOf(planned: PlannedFile, handle: string): FilePlan {
  const { file, fixed, choices, remembered, placement, reading, notes, tables } = planned;
  const workbook = (file.within?.workbook ?? file).name;
  const plan = {
    file: handle,
    name: file.name,
    workbook,
    fixed,
    choices,
    remembered: remembered !== null,
    ...placement,
  };
  if (!reading) return { ...plan, reading };
  const { settings, questions, reasons, preview } = reading;
  return { ...plan, reading: { settings, questions, notes, reasons, preview, excerpts: excerptsOf(tables!) } };
}

/** A plan as the import dialog shows it. `handles` are those of its files. */
export function describePlan(planned: PlannedImport, handles: readonly string[]): ImportPlan {
  const { before, files, whole, ready, problems, change } = planned;
  const checked = files.map((file) =>
    change ? { ...file, notes: [...headlineWarnings(change.document, file), ...file.notes] } : file,
  );
  const plan = { files: checked.map((file, i) => filePlanOf(file, handles[i])), whole, ready, problems };
  if (!change) return { ...plan, warnings: [], proposals: [], revisions: null, headline: null };
  const [old, after] = [headlineOf(before), headlineOf(change.document)];
  const outcome = change.document.sources.length > 0 ? calculationOrRefusal(change.document) : null;
  const known = new Set(proposalsOf(before).flatMap(({ keys }) => keys));
  const proposals = proposalsOf(change.document)
    .filter(({ keys, offers }) => keys.some((key) => !known.has(key)) && !offers?.[0].choose)
    .map(({ message, file, offers }) => ({ message, file, offers }));
  const warnings = outcome instanceof Refusal ? outcome.problems : [];
  return {
    ...plan,
    warnings,
    proposals,
    revisions: revisionsByWeights(before, change.document),
    headline: after && { before: old, after },
  };
}
