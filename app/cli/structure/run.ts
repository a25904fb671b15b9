import { weightSetOf } from "../../../src-main/project/weight-sets";
import { levelRecords, matrixRecords, parentLinkRecords } from "../../../src-main/sheets/classification/shapes";
import { printRecords, printSheet } from "../output";
import { readStructure } from "../reading/read-structure";
import { warn } from "../warn";
import type { StructureCommandFlags } from "./command";

export async function runStructure(file: string, flags: StructureCommandFlags): Promise<void> {
  const { as, out } = flags;
  const document = await readStructure(file, flags);
  const baskets = document.weightSets.length;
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
