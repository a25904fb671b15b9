import type { Decision } from "../../contract/importing-plan";
import { Refusal } from "../../contract/problem";
import { leavesOf } from "../../engine/hierarchy";
import { weightSetFrom } from "../assemble";
import { type Document, nextId, type WeightSet } from "../document";
import { makeBasket, momentOf } from "../review/manage-sets";
import { nameOf, treeOf } from "../tree";
import { basketsOf } from "../weight-sets";
import { type Arrival, stemOf } from "./arrival";
import { guessStart, periodsOfSources } from "./basket-start";
import { matchCodes } from "./matches";
import { withWeightsReplaced } from "./replace-weights";

/** Whether the project has only the weights that a classification gets when none are given. */
export function hasNoWeights({ weightSets }: Document): boolean {
  const [{ imported, weights, signOff }] = weightSets;
  const given = (weight: number): boolean => weight !== 1 && !Number.isNaN(weight);
  return weightSets.length === 1 && !signOff && !imported && !weights.some(given);
}

function withNewSets(document: Document, arrival: Arrival, sets: readonly WeightSet[]): Document {
  const weightSets = document.weightSets.slice();
  for (const set of sets) {
    let { name } = set;
    for (let count = 2; weightSets.some((other) => other.name === name); count++) name = `${set.name} (${count})`;
    weightSets.push({ ...set, name, id: Math.max(nextId(weightSets), document.review.firstUnusedSet) });
  }
  const added = weightSets.slice(document.weightSets.length);
  const names = (basket: boolean): string[] => added.filter((set) => set.basket === basket).map(({ name }) => name);
  arrival.count("added", names(true), ["basket", "baskets"]);
  arrival.count("added", names(false), ["scenario", "scenarios"]);
  return { ...document, weightSets };
}

/** Each set replaces its counterpart in the project, or else is added. */
function withSets(
  document: Document,
  arrival: Arrival,
  sets: readonly WeightSet[],
  counterpart: (set: WeightSet) => WeightSet | undefined,
): Document {
  const pairs = sets.flatMap((incoming) => {
    const old = counterpart(incoming);
    return old ? { old, incoming } : [];
  });
  const added = sets.filter((set) => !counterpart(set));
  return withNewSets(withWeightsReplaced(document, arrival, pairs), arrival, added);
}

const asScenario = (set: WeightSet): WeightSet => ({ ...set, basket: false, start: null });

function asFirstWeights(document: Document, arrival: Arrival, [first, ...rest]: WeightSet[]): Document {
  const dated = first.start !== null;
  const [{ id, name }] = document.weightSets;
  const main = { ...first, id, name: isUnnamed(first) ? name : first.name };
  if (!dated) arrival.tell("added", "The project’s weights");
  else arrival.count("added", [first, ...rest], ["basket", "baskets"], (set) => set.name);
  const others = rest.map((set, i) => ({
    ...(dated ? set : asScenario(set)),
    id: Math.max(id + 1, document.review.firstUnusedSet) + i,
  }));
  if (!dated) arrival.count("added", others, ["set for comparison", "sets for comparison"], (set) => set.name);
  return { ...document, weightSets: [main, ...others] };
}

const isUnnamed = ({ name }: WeightSet): boolean => /^(weights?)?$/i.test(name);

function optionsFor(document: Document, sets: readonly WeightSet[]): Decision["options"] {
  const several = sets[0].start !== null && sets.length > 1;
  const replaceable = [...basketsOf(document).toReversed(), ...document.weightSets.filter((set) => !set.basket)];
  return [
    {
      label: sets[0].start === null ? "A new basket" : "Baskets, by their periods",
      choose: { weights: "basket" },
    },
    { label: several ? "Scenarios" : "A scenario", choose: { weights: "scenario" } },
    ...(several ? [] : replaceable)
      .filter((set) => !set.signOff)
      .map(({ id, name }) => ({
        label: `In place of ${name}`,
        choose: { weights: "replace" as const, weightSet: id },
      })),
  ];
}

function placed(document: Document, arrival: Arrival, sets: WeightSet[], followsOthers: boolean): Document {
  if (hasNoWeights(document)) return asFirstWeights(document, arrival, sets);
  const [first, ...rest] = sets;
  const dated = first.start !== null;
  const latest = basketsOf(document).at(-1)!;
  // Next month's file, with weights beside its indexes, is no new basket.
  const chained = latest.start !== null && !arrival.tables.series;
  const usual = chained ? "basket" : latest.signOff ? "scenario" : "replace";
  // Of files that come together, the second must not overwrite the first.
  const guess = dated ? "basket" : followsOthers ? "scenario" : usual;
  const choice = arrival.decide("Take the weights as", "weights", optionsFor(document, sets), guess);
  const replaced = document.weightSets.find(({ id }) => id === choice.weightSet);
  if (dated && choice.weights === "basket") {
    const baskets = new Map(basketsOf(document).map((set) => [momentOf(set.start), set]));
    return withSets(document, arrival, sets, (set) => baskets.get(momentOf(set.start)));
  }

  const main = asScenario({ ...first, name: isUnnamed(first) ? stemOf(arrival.name) : first.name });
  const compared = (set: WeightSet): WeightSet | undefined =>
    document.weightSets.find((old) => !dated && !old.basket && old !== replaced && old.name === set.name);
  if (choice.weights !== "basket")
    return withSets(document, arrival, [main, ...rest.map(asScenario)], (set) =>
      set === main ? replaced : compared(set),
    );

  const start = arrival.choices.start ?? guessStart(document, [first.name, arrival.name]);
  arrival.placement.start = start;
  const name = isUnnamed(first) ? start.trim() : first.name;
  const added = withNewSets(document, arrival, [{ ...main, name, basket: true }]);
  const started = makeBasket(added, added.weightSets.at(-1)!, start, periodsOfSources(document)).document;
  return withSets(started, arrival, rest.map(asScenario), compared);
}

/** `followsOthers` is true where another file of this import has given weights. */
export function withWeightsFrom(document: Document, arrival: Arrival, followsOthers: boolean): Document {
  const tables = arrival.tables.weights;
  const tree = treeOf(document);
  const sets = tables.map((table) => weightSetFrom(document, table, -1).set);
  const codes = [...new Set(tables.flatMap((table) => table.codes))];
  const { unknown } = matchCodes(arrival.name, tree, codes);
  if (!sets.some(({ weights }) => weights.some((weight) => weight >= 0)))
    throw new Refusal({
      file: arrival.name,
      message: "It gives no weight for any leaf. A group’s weight is the sum of its leaves’.",
    });
  const changed = placed(document, arrival, sets, followsOthers);
  arrival.count("unmatched", unknown, [
    "code is not in the classification, so its weight is left out",
    "codes are not in the classification, so their weights are left out",
  ]);
  const main = sets[0].start === null ? sets.slice(0, 1) : sets;
  arrival.count(
    "unmatched",
    leavesOf(tree, -1).filter((at) => main.every(({ weights }) => Number.isNaN(weights[tree.ids[at]]))),
    ["leaf has no weight in the file", "leaves have no weight in the file"],
    (at) => nameOf(tree, at),
  );
  return changed;
}
