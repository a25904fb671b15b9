// A code whose label changes wholly from one basket to the next may have been reused for something else.
import { someOf } from "../../contract/listed";
import { momentOf } from "../../engine/periods";
import { basketsOf } from "../../project/baskets";
import { markBreaks } from "../../project/classification/break";
import { fromBasketOn, nodesIn } from "../../project/classification/reach";
import type { Document } from "../../project/document";
import { findPosition, type Tree, treeOfVersion } from "../../project/tree";
import type { PendingFile } from "./pending-file";
import type { Stretch } from "./timeline";

const MOST_NAMED = 3;
const LINK_WORDS = new Set(["and", "the", "for", "with", "other", "und", "les", "des", "los", "las", "del"]);

function stemsOf(label: string): string[] {
  const words =
    label
      .toLowerCase()
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .match(/\p{L}{3,}/gu) ?? [];
  return words.filter((word) => !LINK_WORDS.has(word)).map((word) => word.replace(/s$/, "").slice(0, 5));
}

/** Whether two labels both have words of their own, and none in common. */
export function changesWholly(code: string, before: string, after: string): boolean {
  if (before === after || before === code || after === code) return false;
  const [old, now] = [stemsOf(before), stemsOf(after)];
  return old.length > 0 && now.length > 0 && !old.some((stem) => now.includes(stem));
}

/** Settles which of the changes of label are breaks. `known` gives the tree that held in a period before the import. */
export function settleBreaks(
  { classification: { versions } }: Document,
  pending: PendingFile,
  stretches: readonly Stretch[],
  known: (start: string) => Tree,
): void {
  const lastLabels: string[] = [];
  const found = stretches.flatMap(({ start, version }) => {
    const tree = treeOfVersion(versions[version]);
    return tree.codes.flatMap((code, at) => {
      const [node, after] = [tree.ids[at], tree.labels[at]];
      const before = lastLabels[node] ?? after;
      lastLabels[node] = after;
      if (!changesWholly(code, before, after)) return [];
      const old = known(start!);
      if (old.labels[findPosition(old, node)] === after) return [];
      return { node, start: start!, code, text: `${code} in ${start}: ${before} → ${after}` };
    });
  });
  if (found.length === 0) return;

  const label = "Labels that change wholly";
  const named = someOf(found, ({ text }) => text, MOST_NAMED);
  const cause = `A code whose label changes wholly may stand for something else: ${named}.`;
  const options = [
    { label: "The same things, whose series run on", choose: { breaks: false } },
    { label: "Start their series again, as breaks", choose: { breaks: true } },
  ];
  // A file that dates its rows has itself listed them under one code.
  const guessed = pending.tables.versions.length > 0 || pending.choices.breaks !== undefined;
  const choice = guessed ? pending.decide(label, "breaks", options, false) : pending.ask(label, cause, options);
  if (guessed) pending.propose(cause, 1);
  if (!choice?.breaks) return;
  const { breakCodes } = pending.choices;
  const marked = found.map((one) => ({ ...one, chosen: breakCodes?.includes(one.code) ?? true }));
  const broken = marked.filter(({ chosen }) => chosen);
  pending.placement.breaks = marked.map(({ code, text, chosen }) => ({ code, text, chosen }));
  pending.breaks = broken;
  pending.count("changed", broken, ["series starts again", "series start again"], ({ text }) => text);
}

/** The latest come first, as a break gives a node a new id from its basket on. */
export function withBreaksMarked(document: Document, { breaks }: PendingFile): Document {
  return basketsOf(document).reduceRight((changed, { id, start }) => {
    const nodes = breaks.filter((one) => momentOf(one.start) === momentOf(start)).map(({ node }) => node);
    if (nodes.length === 0) return changed;
    return fromBasketOn(changed, { weightSet: id }, (scope) => markBreaks(scope, nodesIn(scope, nodes))).document;
  }, document);
}
