import type { Decision } from "../../contract/importing-plan";
import { Refusal } from "../../contract/problem";
import type { WeightTable } from "../../engine/data";
import { momentOf, startsBy } from "../../engine/periods";
import { basketsOf, weightSetOf } from "../../project/baskets";
import { type Document, nextId, type WeightSet } from "../../project/document";
import { makeBasket } from "../../project/review/manage-sets";
import { withWeightSet } from "../../project/weight-sets";
import { guessStart, yearIn } from "./basket-start";
import { hasNoWeights, spanName } from "./no-weights";
import { type PendingFile, type PlacedSet, stemOf } from "./pending-file";
import { repeatsImported, withWeightsReplaced } from "./replace-weights";
import { type CodeFacts, draftSet } from "./draft-set";
import type { Timeline } from "./timeline";
import { checkSomeCodeMatches, tellOfWeights } from "./weight-notes";

/** What the rest of an import means for one file's weights. */
export interface WeightContext {
  /** The periods of the project's data and of the files'. */
  periods: string[];
  timeline: Timeline;
  facts: CodeFacts;
  /** The files of the same rank that were placed before this one. */
  earlier: readonly PendingFile[];
  /** The file whose weights win over this one's, if there is one. */
  winner?: PendingFile;
}

/** Where a table goes: in place of a set, or else into a new one on the version that holds at its start. */
interface Target {
  table: WeightTable;
  basket: boolean;
  old?: WeightSet;
}

/** The document, and the set that each of a file's main tables has become in it. */
interface WithSets {
  document: Document;
  sets: PlacedSet[];
}

const isUnnamed = ({ name }: WeightTable): boolean => /^(weights?)?$/i.test(name);
const areDated = (tables: readonly WeightTable[]): boolean => tables.some(({ start }) => start !== null);

/** Baskets are all main sets. Of sets with no dates, those after the first are for comparison. */
const mainOf = (tables: readonly WeightTable[]): WeightTable[] => tables.slice(0, areDated(tables) ? undefined : 1);

function setsFor(
  before: Document,
  pending: PendingFile,
  targets: readonly Target[],
  { timeline, facts }: WeightContext,
): { document: Document; sets: WeightSet[] } {
  let document = before;
  const dated = areDated(targets.map(({ table }) => table));
  const sets = targets.map(({ table, basket, old }) => {
    const usual = table.start !== null || (dated && basket) ? timeline.versionAt(table.start) : timeline.latest;
    const made = draftSet(document, table, old?.version ?? usual, pending.choices.groupWeights ?? "control", facts);
    document = made.document;
    return { ...made.set, basket, start: basket ? table.start : null };
  });
  return { document, sets };
}

/** Each set replaces its counterpart in the project, or else is added under a name that is free. */
function withSets(
  before: Document,
  pending: PendingFile,
  targets: readonly Target[],
  context: WeightContext,
): WithSets {
  const { document, sets } = setsFor(before, pending, targets, context);
  const pairs = targets.flatMap(({ old }, i) => (old ? { old, incoming: sets[i] } : []));
  const replaced = withWeightsReplaced(document, pending, pairs);
  const weightSets = replaced.weightSets.slice();
  const placed = targets.map(({ old, table: { start } }, i) => {
    if (old) return { id: old.id, start };
    let { name } = sets[i];
    for (let count = 2; weightSets.some((other) => other.name === name); count++) name = `${sets[i].name} (${count})`;
    const id = Math.max(nextId(weightSets), document.review.firstUnusedSet);
    weightSets.push({ ...sets[i], name, id });
    return { id, start };
  });
  const added = weightSets.slice(document.weightSets.length);
  const names = (basket: boolean): string[] => added.filter((set) => set.basket === basket).map(({ name }) => name);
  pending.count("added", names(true), ["basket", "baskets"]);
  pending.count("added", names(false), ["scenario", "scenarios"]);
  return { document: { ...replaced, weightSets }, sets: placed };
}

/** Weights with no dates serve in every version of a classification that has several. */
function asFirstWeights(before: Document, pending: PendingFile, context: WeightContext): WithSets {
  const tables = pending.tables.weights;
  const starts = context.timeline.changes(before).map(({ start }) => start);
  const baskets =
    areDated(tables) || starts.length === 1
      ? mainOf(tables)
      : starts.map((start, i) => ({ ...tables[0], start, name: spanName(starts, i) }));
  const others = tables.slice(mainOf(tables).length);
  const targets = [...baskets, ...others].map((table, i) => ({ table, basket: i < baskets.length }));
  const { document, sets } = setsFor(before, pending, targets, context);
  if (areDated(baskets)) pending.count("added", baskets, ["basket", "baskets"], ({ name }) => name);
  else pending.tell("added", "The project’s weights");
  pending.count("added", others, ["set for comparison", "sets for comparison"], ({ name }) => name);
  const [{ id, name }] = before.weightSets;
  const unused = Math.max(nextId(before.weightSets), before.review.firstUnusedSet);
  const weightSets = sets.map((set, i) =>
    i === 0 ? { ...set, id, name: isUnnamed(baskets[0]) ? name : set.name } : { ...set, id: unused + i - 1 },
  );
  return { document: { ...document, weightSets }, sets: weightSets.slice(0, baskets.length) };
}

/** Files that come together may each weigh their own leaves, as one for food and one for energy do. Otherwise null. */
function completing(before: Document, pending: PendingFile, context: WeightContext): WithSets | null {
  const placed = context.earlier.flatMap((other) => other.sets);
  const targets = mainOf(pending.tables.weights).map((table) => {
    const id = placed.find(({ start }) => momentOf(start) === momentOf(table.start))?.id;
    return { table, basket: true, old: id === undefined ? undefined : weightSetOf(before, id) };
  });
  if (targets.some(({ old }) => !old)) return null;
  const { document, sets } = setsFor(before, pending, targets, context);
  const olds = targets.map(({ old }) => old!);
  if (sets.some(({ weights }, i) => weights.some((weight, id) => weight >= 0 && olds[i].weights[id] >= 0))) return null;
  const joined = (given: Float64Array, old: Float64Array | null): Float64Array =>
    given.map((weight, node) => (Number.isNaN(weight) ? (old?.[node] ?? NaN) : weight));
  const others = context.earlier.map(({ name }) => name).join(", ");
  pending.tell("added", `Weights for leaves that ${others} does not weigh`);
  return {
    document: sets.reduce(
      (changed, { version, weights, partWeights, imported }, i) =>
        withWeightSet(changed, {
          ...olds[i],
          version,
          weights: joined(weights, olds[i].weights),
          partWeights: joined(partWeights, olds[i].partWeights),
          imported: joined(imported!, olds[i].imported),
        }),
      document,
    ),
    sets: targets.map(({ old, table }) => ({ id: old!.id, start: table.start })),
  };
}

function optionsFor(document: Document, tables: readonly WeightTable[]): Decision["options"] {
  const several = areDated(tables) && tables.length > 1;
  const replaceable = [...basketsOf(document).toReversed(), ...document.weightSets.filter((set) => !set.basket)];
  return [
    { label: areDated(tables) ? "Baskets, by their periods" : "A new basket", choose: { weights: "basket" } },
    { label: several ? "Scenarios" : "A scenario", choose: { weights: "scenario" } },
    ...(several ? [] : replaceable)
      .filter((set) => !set.signOff)
      .map(({ id, name }) => ({
        label: `In place of ${name}`,
        choose: { weights: "replace" as const, weightSet: id },
      })),
  ];
}

function usualPlace(
  document: Document,
  pending: PendingFile,
  context: WeightContext,
): "basket" | "scenario" | "replace" {
  const { weights: tables, series } = pending.tables;
  if (context.winner) return "scenario";
  if (areDated(tables)) return "basket";
  // Of files that come together, the second must not overwrite the first.
  if (context.earlier.length > 0) return "scenario";
  const latest = basketsOf(document).at(-1)!;
  // Next month's file, with weights beside its indexes, is no new basket. Nor is the latest basket's file, given again.
  if (latest.start !== null && !series) {
    const again = setsFor(document, pending, [{ table: tables[0], basket: true, old: latest }], context);
    if (!repeatsImported(again.document, latest, again.sets[0])) return "basket";
  }
  return latest.signOff ? "scenario" : "replace";
}

const startOf = (document: Document, { choices, tables, name }: PendingFile, { periods }: WeightContext): string =>
  choices.start ?? guessStart(document, [tables.weights[0].name, name], periods);

/** The start of the first basket that a file would add after those of the project, or null. */
export function newBasketStart(document: Document, pending: PendingFile, context: WeightContext): string | null {
  const tables = pending.tables.weights;
  if (tables.length === 0 || (pending.choices.weights ?? usualPlace(document, pending, context)) !== "basket")
    return null;
  const starts = areDated(tables) ? tables.map(({ start }) => start) : [startOf(document, pending, context).trim()];
  return starts.find((start) => start && !startsBy(start, weightSetOf(document, null).start)) ?? null;
}

function placed(document: Document, pending: PendingFile, context: WeightContext): WithSets {
  const tables = pending.tables.weights;
  const chosen = pending.choices.weights;
  if (hasNoWeights(document) && chosen !== "scenario") return asFirstWeights(document, pending, context);
  const completed = chosen === undefined && completing(document, pending, context);
  if (completed) return completed;
  const dated = areDated(tables);
  const guess = usualPlace(document, pending, context);
  const choice = pending.decide("Take the weights as", "weights", optionsFor(document, tables), guess);
  if (dated && choice.weights === "basket") {
    const baskets = new Map(basketsOf(document).map((set) => [momentOf(set.start), set]));
    const [first] = basketsOf(document);
    // A first basket such as "Weight 2023" holds from the beginning, and is that year's all the same.
    const oldAt = (start: string | null): WeightSet | undefined =>
      baskets.get(momentOf(start)) ?? (first.start === null && yearIn(first.name) === start ? first : undefined);
    const targets = tables.map((table) => ({ table, basket: true, old: oldAt(table.start) }));
    return withSets(document, pending, targets, context);
  }

  const replaced = document.weightSets.find(({ id }) => id === choice.weightSet);
  const stem = stemOf(pending.name);
  const [main, ...others] = tables.map((table, i): Target => {
    const name = dated && context.winner ? `${stem} ${table.name}` : i === 0 && isUnnamed(table) ? stem : table.name;
    // What is kept only for comparison is brought up to date each time that its file comes again.
    const compared =
      context.winner || (!dated && i > 0)
        ? document.weightSets.find((old) => !old.basket && old !== replaced && old.name === name)
        : undefined;
    return { table: { ...table, name }, basket: false, old: (i === 0 && replaced) || compared };
  });
  if (choice.weights !== "basket") {
    const all = withSets(document, pending, [main, ...others], context);
    return { ...all, sets: all.sets.slice(0, mainOf(tables).length) };
  }

  const typed = startOf(document, pending, context);
  pending.placement.start = typed;
  const start = typed.trim() || null;
  const table = { ...tables[0], start, name: isUnnamed(tables[0]) ? typed.trim() : tables[0].name };
  const added = withSets(document, pending, [{ table, basket: true }], context);
  const [{ id }] = added.sets;
  const started = makeBasket(added.document, weightSetOf(added.document, id), typed, context.periods).document;
  return { document: withSets(started, pending, others, context).document, sets: [{ id, start: null }] };
}

/** The file that came first with other weights, where this one's became a scenario unasked. */
function differingEarlier(
  document: Document,
  { choices }: PendingFile,
  set: WeightSet,
  { earlier }: WeightContext,
): PendingFile | undefined {
  const first = choices.weights === undefined ? earlier.find(({ sets }) => sets.length > 0) : undefined;
  return first && !repeatsImported(document, weightSetOf(document, first.sets.at(-1)!.id), set) ? first : undefined;
}

export function withWeightsFrom(before: Document, pending: PendingFile, context: WeightContext): Document {
  checkSomeCodeMatches(before, pending);
  const { document, sets } = placed(before, pending, context);
  pending.sets = sets.map(({ id, start }) => ({ id, start }));
  const set = weightSetOf(document, sets[0].id);
  const winner = set.basket ? undefined : (context.winner ?? differingEarlier(document, pending, set, context));
  if (winner) {
    const message = `Its weights are not used, as those of ${winner.name} win over them.`;
    // Between files of one rank, only their order has decided.
    pending.notes.push({ file: pending.name, message, ...(!context.winner && { warning: true }) });
  }
  if (!winner || !context.winner) tellOfWeights(document, pending, mainOf(pending.tables.weights));
  return document;
}

/** A column of weights that is blank for every leaf overwrites nothing, and a file of nothing else is refused. */
export function withBlankWeightsFrom(document: Document, pending: PendingFile, context: WeightContext): Document {
  const { classification, series } = pending.tables;
  if (classification && hasNoWeights(document)) return withWeightsFrom(document, pending, context);
  if (classification || series) {
    pending.tell("kept", "Its column of weights gives none for any leaf, and is not used");
    return document;
  }
  checkSomeCodeMatches(document, pending);
  throw new Refusal({
    file: pending.name,
    message: "It gives no weight for any leaf. A group’s weight is the sum of its leaves’.",
    offers: [{ label: "Share each group’s weight equally among its leaves", choose: { groupWeights: "scale" } }],
  });
}
