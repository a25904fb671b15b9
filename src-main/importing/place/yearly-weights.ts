import { momentOf } from "../../engine/periods";
import { basketsOf } from "../../project/baskets";
import type { Document } from "../../project/document";
import { guessStart, yearIn } from "./basket-start";
import { hasNoWeights } from "./no-weights";
import type { PendingFile } from "./pending-file";
import { rankOf } from "./weight-precedence";

/** The year in the header of a file's only column of weights, unless the user has said where those weights go. */
function headerYear({ tables: { weights }, choices }: PendingFile): string | undefined {
  const isOpen = (choices.weights ?? "basket") === "basket" && choices.start === undefined;
  return isOpen && weights.length === 1 && weights[0].start === null ? yearIn(weights[0].name) : undefined;
}

/**
 * Makes a basket of each file headed like "Weight 2024", where another file or the project has another year's weights.
 * By itself such a header dates nothing, since one set of weights also serves the periods before its year.
 */
export function withYearlyWeightsDated(document: Document, files: readonly PendingFile[]): Document {
  const baskets = hasNoWeights(document) ? [] : basketsOf(document);
  const undated = baskets.find(({ start }) => start === null);
  const ownYear = undated && yearIn(undated.name);
  const yearly = files.filter((pending) => headerYear(pending) !== undefined);
  const dated = yearly.filter((pending) => {
    const years = [ownYear, ...yearly.filter((other) => rankOf(other) === rankOf(pending)).map(headerYear)];
    const differs = years.some((year) => year !== undefined && year !== headerYear(pending));
    return differs || (ownYear !== undefined && baskets.length > 1);
  });
  for (const pending of dated) {
    const [table] = pending.tables.weights;
    const start = yearIn(table.name) === ownYear ? ownYear! : guessStart(document, [table.name], []);
    pending.tables = { ...pending.tables, weights: [{ ...table, start }] };
  }
  // The project's weights no longer hold from the beginning once an earlier year's come.
  const hasEarlier = dated.some(({ tables }) => Number(momentOf(tables.weights[0].start)) < Number(ownYear));
  if (!hasEarlier) return document;
  const weightSets = document.weightSets.map((set) => (set === undated ? { ...set, start: ownYear! } : set));
  return { ...document, weightSets };
}
