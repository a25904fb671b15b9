import { basketsOf, weightSetOf } from "../../../src-main/project/weight-sets";
import { levelRecords, matrixRecords, parentLinkRecords } from "../../../src-main/sheets/classification/shapes";
import { printRecords, printSheet } from "../output";
import { importCall, openPath } from "../reading/import-call";
import { warn } from "../warn";
import type { StructureCommandFlags } from "./command";

export async function runStructure(file: string, flags: StructureCommandFlags): Promise<void> {
  const { as, out } = flags;
  const files = [{ file: await openPath(file), role: "structure" as const }];
  const { document } = (await importCall({ files, options: flags, flags: "all", shaping: flags })).change;
  const baskets = basketsOf(document).length;
  if (baskets > 1) {
    const message = `Of its ${baskets} baskets the latest is shown, which starts in ${weightSetOf(document, null).start}.`;
    warn([{ file, message }]);
  }
  if (as) return printRecords(as === "levels" ? levelRecords(document) : matrixRecords(document), out);
  if (out === undefined) return printRecords(parentLinkRecords(document));
  const { classificationSheet } = await import("../../../src-main/sheets/classification/sheet");
  return printSheet(
    classificationSheet(document, { name: "classification", weightSet: null }),
    parentLinkRecords(document),
    out,
  );
}
