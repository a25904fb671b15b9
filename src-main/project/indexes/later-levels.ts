// A corrected change, or a corrected value at a link, is chained into every later level of its leaf.
import type { LaterEffect } from "../../contract/indexes-answers";
import { Refusal } from "../../contract/problem";
import { basketAt } from "../../engine/indexes/plan";
import type { Document } from "../document";
import type { Change } from "../store";
import { findPosition, nameOf } from "../tree";
import { type Calculation, calculationOf } from "./calculation";
import { correctValues } from "./corrections";
import { titleOf } from "./node-title";

const ROUNDING = 1e-9;

interface Shift {
  now: Calculation;
  /** Without the latest corrections: those of one leaf in periods that follow one another. */
  without: Calculation;
  at: number;
  /** The first period after them. */
  next: number;
}

function latestShift(document: Document): Shift | null {
  const { corrections } = document.method;
  const [latest, now] = [corrections.at(-1), calculationOf(document)];
  if (!latest || !now || latest.kind !== now.feeds.kind || latest.kind === "fixed-base") return null;
  const own = corrections.filter(({ node, kind }) => node === latest.node && kind === latest.kind);
  const corrected = new Set(own.map(({ period }) => now.periods.indexOf(period)));
  const at = findPosition(now.tree, latest.node);
  let first = now.periods.indexOf(latest.period);
  let next = first;
  if (at < 0 || first < 0) return null;
  while (corrected.has(next)) next++;
  while (first > 0 && corrected.has(first - 1)) first--;
  const run = new Set(own.filter(({ period }) => now.periods.slice(first, next).includes(period)));
  const others = corrections.filter((correction) => !run.has(correction));
  const without =
    next < now.periods.length && calculationOf({ ...document, method: { ...document.method, corrections: others } });
  return without && Math.abs(now.level(at, next) / without.level(at, next) - 1) > ROUNDING
    ? { now, without, at, next }
    : null;
}

/** What the latest correction does to its leaf's later levels. Null where it leaves them alone. */
export function laterEffectOf(document: Document): LaterEffect | null {
  const shift = latestShift(document);
  if (!shift) return null;
  const { now, without, at, next } = shift;
  return {
    node: titleOf(now.tree, at),
    corrected: now.periods[next - 1],
    period: now.periods[next],
    count: now.periods.length - next,
    before: without.level(at, next),
    after: now.level(at, next),
  };
}

/** Corrects what follows the latest correction, so that the leaf's later levels are what they were. */
export function keepLaterLevels(document: Document): Change {
  const shift = latestShift(document);
  if (!shift) throw new Refusal("The latest correction moves no later level.");
  const { now, without, at, next } = shift;
  const end = now.kind === "period-on-period" ? next + 1 : now.baskets[basketAt(now.baskets, next)].end;
  const typed = Array.from({ length: end - next }, (_, i) => ({
    at,
    t: next + i,
    text: String(without.level(at, next + i)),
  }));
  const change = correctValues(
    document,
    "fixed-base",
    typed.filter(({ text }) => text !== "NaN"),
    ".",
  );
  return { ...change, summary: `Keep the levels of ${nameOf(now.tree, at)} from ${now.periods[next]}` };
}
