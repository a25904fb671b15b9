import type { FileRole } from "../../../src-main/contract/import-settings";
import { briefWeight } from "../../../src-main/engine/weights/retarget";
import type { Tables } from "../../../src-main/importing/place/pending-file";
import { weightSetOf } from "../../../src-main/project/baskets";
import { deriveWeights } from "../../../src-main/project/derivation/derive";
import { adjustmentsOf, expenditureOf, mappingOf } from "../../../src-main/project/derivation/inputs";
import { parentLinkRecords } from "../../../src-main/sheets/classification/shapes";
import { periodTyped } from "../method/apply";
import { printRecords } from "../output";
import { type ImportCall, type CallFile, importCall, openPath } from "../reading/import-call";
import { warn } from "../warn";

export interface WeightsFlags {
  structure: string;
  expenditure: string;
  years?: string[];
  correspondence?: string;
  adjustments?: string;
  indexes?: string[];
  updateTo?: string;
  total?: number;
  decimals?: number;
  out?: string;
}

export async function runWeights(flags: WeightsFlags): Promise<void> {
  const { structure, indexes = [], correspondence, adjustments } = flags;
  const paths = [structure, ...indexes, flags.expenditure, correspondence ?? [], adjustments ?? []].flat();
  const callOf = (files: CallFile[]): ImportCall => ({
    files,
    options: flags,
    flags: "all",
    otherNames: paths.filter((path) => !files.some(({ file }) => file.path === path)),
  });
  async function tablesIn(path: string, role: FileRole): Promise<Tables> {
    const file: CallFile = { file: await openPath(path), role, forms: role === "table" ? [] : ["weights-"] };
    return (await importCall(callOf([file]))).files[0].tables!;
  }

  const fileOf = async (path: string, role: FileRole): Promise<CallFile> => ({
    file: await openPath(path),
    role,
    defaults: { indexKind: "fixed-base" },
    choices: { repair: false, breaks: false },
  });
  const own = await Promise.all([fileOf(structure, "structure"), ...indexes.map((path) => fileOf(path, "indexes"))]);
  const { document } = (await importCall(callOf(own))).change;
  const { expenditure, notes } = expenditureOf(
    flags.expenditure,
    (await tablesIn(flags.expenditure, "weights")).weights,
  );
  const mapped =
    correspondence === undefined ? null : mappingOf(correspondence, (await tablesIn(correspondence, "table")).table!);
  const steps = {
    expenditure,
    years: [...new Set(flags.years?.map((year) => year.trim()) ?? expenditure.years.slice(-1))],
    mapping: mapped?.mapping ?? null,
    adjustments:
      adjustments === undefined ? null : adjustmentsOf(adjustments, (await tablesIn(adjustments, "table")).table!),
    updateTo: flags.updateTo === undefined ? null : periodTyped(flags.updateTo, document),
    total: flags.total ?? null,
    decimals: flags.decimals ?? null,
  };
  const derived = deriveWeights({ document, history: [] }, weightSetOf(document, null), steps);
  const lost = weightSetOf(derived.document, null).derivation!.lost.map(({ code, amount, cause }) => ({
    file: flags.expenditure,
    code,
    message: `${briefWeight(amount)} reaches no leaf, and is left out. ${cause}`,
  }));
  warn([...notes, ...(mapped?.notes ?? []), ...lost, ...derived.notes]);
  await printRecords(parentLinkRecords(derived.document), flags.out);
}
