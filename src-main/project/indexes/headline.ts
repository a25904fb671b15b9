import type { Headline } from "../../contract/summary";
import type { Document } from "../document";
import { calculationOf, type Figures } from "./calculation";

/** The latest period in which a node has an index, or -1. */
export function latestPeriod({ periods, level }: Figures, at = 0): number {
  return periods.findLastIndex((_, t) => Number.isFinite(level(at, t)));
}

/** The first root's index in the latest period, on the project's reference. Null where there is none. It never throws a refusal. */
export function headlineOf(document: Document): Omit<Headline, "before"> | null {
  const calculation = calculationOf(document);
  const t = calculation ? latestPeriod(calculation) : -1;
  if (!calculation || t < 0) return null;
  const { tree, periods, level } = calculation;
  return { label: tree.labels[0] || tree.codes[0], period: periods[t], value: level(0, t) };
}
