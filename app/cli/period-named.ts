import { Refusal } from "../../src-main/contract/problem";
import type { Document } from "../../src-main/project/document";
import { calculate } from "../../src-main/project/indexes/calculation";
import { periodTyped } from "./method/apply";

/** The place among the index's periods of the one that `--at` names. */
export function periodNamed(document: Document, typed: string): number {
  const { periods } = calculate(document);
  const t = periods.indexOf(periodTyped(typed, document));
  if (t < 0)
    throw new Refusal(
      `--at names ${typed}, which is not a period of the data. They run from ${periods[0]} to ${periods.at(-1)}.`,
    );
  return t;
}
