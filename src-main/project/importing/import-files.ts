import { Refusal } from "../../contract/problem";
import { countOf } from "../classification/nodes";
import type { Document } from "../document";
import type { Change } from "../store";
import { withFlatTable } from "../table/flat-table";
import { treeOf } from "../tree";
import type { Arrival } from "./arrival";
import { tellLeavesWithoutSeries, withSeriesFrom } from "./place-series";
import { hasNoWeights, withWeightsFrom } from "./place-weights";
import { type FindDamage, withCodesRepaired } from "./repair-codes";
import { withClassificationFrom } from "./update-classification";

const MOST_NAMED = 4;

/** With no classification, the codes are listed as one, so that their weights and series can be seen. */
function withCodesListed(document: Document, arrival: Arrival, all: readonly Arrival[]): Document {
  const options = [
    { label: "Make a plain list of the codes", choose: { listCodes: true } },
    { label: "Keep the series for one to come", choose: { listCodes: false } },
  ];
  const needed = all.some(({ tables }) => tables.weights.length > 0);
  if (!needed && !arrival.decide("No classification yet", "listCodes", options, true).listCodes) return document;
  const codes = [...new Set(all.flatMap((other) => other.codes))];
  return withClassificationFrom(document, arrival, {
    codes,
    labels: codes.map((code) => all.map(({ tables }) => tables.labels?.get(code)).find(Boolean) ?? ""),
    parents: new Int32Array(codes.length).fill(-1),
    levelNames: [],
    weights: null,
    attributes: [],
  });
}

function withTableFrom(document: Document, arrival: Arrival, all: readonly Arrival[]): Document {
  const [first] = all.filter(({ tables }) => tables.table);
  if (first !== arrival) {
    const message = `A project has one table to roll up, and ${first.name} is one too. Remove one, or say what else it holds.`;
    throw new Refusal({ file: arrival.name, message });
  }
  const table = arrival.tables.table!;
  const old = document.table.flat;
  const changed = withFlatTable(document, arrival.name, table);
  const rows = countOf(table.rowCount, "row");
  if (!old) arrival.tell("added", `A table of ${rows}`);
  else if (changed.table.flat!.layout === old.layout)
    arrival.tell(
      "changed",
      `${rows} in place of the ${countOf(old.data.rowCount, "row")} of ${old.name}, grouped as before`,
    );
  else arrival.tell("changed", `A table of ${rows} in place of ${old.name}, whose grouping, columns and overrides go`);
  return changed;
}

/**
 * Takes files into a project in the order that their parts depend on each other, whatever order they came in. A file
 * that is refused or has an open decision drops out, with the reason in its placement, and the rest go on, so that
 * every problem is found at once. The change may be applied only if none dropped out.
 */
export function importFiles(before: Document, arrivals: readonly Arrival[], findDamage: FindDamage): Change {
  let document = before;
  function each(some: readonly Arrival[], step: (arrival: Arrival, place: number) => Document): void {
    some.forEach((arrival, place) => {
      if (isHeldUp(arrival)) return;
      try {
        document = step(arrival, place);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        arrival.placement.problems = error.problems;
      }
    });
  }
  const classifying = arrivals.filter(({ tables }) => tables.classification);
  const data = arrivals.filter(({ tables }) => !tables.classification && !tables.table);
  const withSeries = arrivals.filter(({ tables }) => tables.series);
  const earlier = new Set(before.sources.map(({ id }) => id));

  for (const one of classifying) {
    each([one], (arrival) => withCodesRepaired(document, arrival, findDamage));
    each([one], (arrival) => withClassificationFrom(document, arrival, arrival.tables.classification!));
  }
  if (treeOf(document).size === 0) each(data.slice(0, 1), (arrival) => withCodesListed(document, arrival, data));
  each(data, (arrival) => withCodesRepaired(document, arrival, findDamage));
  each(withSeries, (arrival) => withSeriesFrom(document, arrival, earlier));
  if (withSeries.length > 0 && !withSeries.some(isHeldUp)) tellLeavesWithoutSeries(document, withSeries[0]);
  // A file of weights counts for more than a classification's own weight column.
  each(
    [...data, ...classifying].filter(({ tables }) => tables.weights.length > 0),
    (arrival, place) => withWeightsFrom(document, arrival, place > 0),
  );
  if (classifying.length > 0 && !arrivals.some(isHeldUp) && hasNoWeights(document))
    classifying[0].tell("kept", "No weights are given, so every leaf weighs 1");
  each(
    arrivals.filter(({ tables }) => tables.table),
    (arrival) => withTableFrom(document, arrival, arrivals),
  );

  const names =
    arrivals.length > MOST_NAMED ? countOf(arrivals.length, "file") : arrivals.map(({ name }) => name).join(", ");
  return { document, summary: `Import ${names}`, origin: "import" };
}

export function isHeldUp({ placement }: Arrival): boolean {
  return placement.problems.length > 0 || placement.decisions.some(({ chosen }) => chosen < 0);
}
