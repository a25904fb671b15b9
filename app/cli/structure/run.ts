import { Refusal } from "../../../src-main/contract/problem";
import { calendarPeriod } from "../../../src-main/engine/periods";
import { basketInForce, basketsOf, weightSetOf } from "../../../src-main/project/baskets";
import { asOfSet } from "../../../src-main/project/classification/reach";
import type { Document, WeightSet } from "../../../src-main/project/document";
import { levelRecords, matrixRecords, parentLinkRecords } from "../../../src-main/sheets/classification/shapes";
import { periodTyped } from "../method/apply";
import { printRecords, printSheet } from "../output";
import { importCall, openPath } from "../reading/import-call";
import { warn } from "../warn";
import type { StructureEdits } from "../../../src-main/importing/place/shaping";
import type { MatchingFlags } from "../reading/flags";

export interface StructureCommandFlags extends StructureEdits, Pick<MatchingFlags, "groupWeights" | "repairCodes"> {
  at?: string;
  as?: "levels" | "matrix";
  out?: string;
}

function basketAt(document: Document, typed: string): WeightSet {
  const baskets = basketsOf(document);
  const period = periodTyped(typed, document);
  if (!calendarPeriod(period) && !/^-?\d+$/.test(period) && !baskets.some(({ start }) => start === period))
    throw new Refusal(`--at names "${typed}", which is no period. Write it like 2025, 2025-Q1 or 2025-01.`);
  const basket = baskets.length === 1 ? baskets[0] : basketInForce(document, period);
  if (!basket) throw new Refusal(`No basket is in force in ${period}. The first starts in ${baskets[0].start}.`);
  return basket;
}

export async function runStructure(file: string, flags: StructureCommandFlags): Promise<void> {
  const { as, at, out, groupWeights, repairCodes: repair } = flags;
  const files = [
    { file: await openPath(file), role: "structure" as const, choices: { groupWeights, repair, breaks: false } },
  ];
  const { document } = (await importCall({ files, options: flags, flags: "all", shaping: flags })).change;
  const basket = at === undefined ? weightSetOf(document, null) : basketAt(document, at);
  const baskets = basketsOf(document).length;
  if (baskets > 1 && at === undefined)
    warn([
      {
        file,
        message: `Of its ${baskets} baskets the latest is shown, which starts in ${basket.start}. For another, use --at.`,
      },
    ]);
  const shown = asOfSet(document, basket.id);
  if (as) return printRecords(as === "levels" ? levelRecords(shown) : matrixRecords(shown), out);
  if (out === undefined) return printRecords(parentLinkRecords(shown));
  const { classificationSheet } = await import("../../../src-main/sheets/classification/sheet");
  return printSheet(
    classificationSheet(document, { name: "classification", weightSet: basket.id }),
    parentLinkRecords(shown),
    out,
  );
}
