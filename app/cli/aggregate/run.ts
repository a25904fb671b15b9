import type { IndexesView } from "../../../src-main/contract/indexes";
import { Refusal } from "../../../src-main/contract/problem";
import { calculate, type IndexFigures } from "../../../src-main/project/indexes/calculation";
import { latestPeriod } from "../../../src-main/project/indexes/headline";
import { referenceProblem } from "../../../src-main/project/indexes/problems";
import { figuresWithout } from "../../../src-main/project/indexes/specials";
import { faultyTies } from "../../../src-main/project/prices/notices";
import { positionsByCode } from "../../../src-main/project/tree";
import { figuresSheet } from "../../../src-main/sheets/indexes/figures-sheet";
import { summarySheet } from "../../../src-main/sheets/indexes/summary-sheet";
import { positionsListed } from "../method/apply";
import { printRecords, printSheet } from "../output";
import { periodNamed } from "../period-named";
import { warn } from "../warn";
import type { AggregateFlags } from "./flags";
import { importInputs } from "./inputs";
import { effectResult, longRecords, productsResult, summaryRecords, viewResult, wideRecords } from "./results";
import { unlikeBases, indexWarnings } from "./warnings";

function targetNamed({ tree }: IndexFigures, code: string): number {
  const at = positionsByCode(tree).get(code);
  if (at === undefined) throw new Refusal({ code, message: "--to names it, but the tree has no such node." });
  return at;
}

function without(whole: IndexFigures, lists: string[]): IndexFigures {
  const nodes = positionsListed(whole.tree, "--exclude", lists).map((at) => whole.tree.ids[at]);
  const figures = figuresWithout(whole, nodes);
  if (!figures) throw new Refusal("--exclude leaves no leaf to aggregate.");
  return figures;
}

export async function runAggregate(flags: AggregateFlags): Promise<void> {
  const { show, over = "period", average, out } = flags;
  const { document, against } = await importInputs(flags);
  const calculation = calculate(document);
  const { reference } = document.method.settings;
  const absent = reference === null ? null : referenceProblem(calculation, reference);
  if (absent) throw new Refusal(absent);
  const faulty = calculation.data.priceIndex ? faultyTies(calculation.data.priceIndex) : [];
  if (faulty.length > 0) throw new Refusal(faulty);
  warn(indexWarnings(document, calculation, flags));
  if (against) warn(unlikeBases(calculate(against), calculation, flags));

  const figures = flags.exclude ? without(calculation, flags.exclude) : calculation;
  const target = flags.to === undefined ? 0 : targetNamed(figures, flags.to);
  if (show === "summary") {
    const t = flags.at === undefined ? Math.max(0, latestPeriod(figures)) : periodNamed(document, flags.at);
    const summary = summarySheet({ document, figures, t, to: figures.tree.ids[target] });
    return printSheet(summary, summaryRecords(summary), out);
  }
  const recordsOf = flags.long ? longRecords : wideRecords;
  if (show === "effect") return printRecords(recordsOf(effectResult(against!, calculation, target)), out);
  if (show === "product-contributions")
    return printRecords(recordsOf(productsResult(calculation, figures, target, over)), out);

  const view: IndexesView = { name: "indexes", show, over, average, to: figures.tree.ids[target] };
  const sheet = figuresSheet(document, figures, view);
  const records = recordsOf(viewResult(figures, sheet.shown, show === "contributions" ? target : null));
  return flags.long ? printRecords(records, out) : printSheet(sheet, records, out);
}
