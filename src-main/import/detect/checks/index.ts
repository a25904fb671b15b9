import type { Check, Trial, Verdict } from "../trial";
import { balancedSides } from "./balanced-sides";
import { evidence } from "./evidence";
import { header } from "./header";
import { keys } from "./keys";
import { mixedRows } from "./mixed-rows";
import { movingBase } from "./moving-base";
import { nothingLost } from "./nothing-lost";
import { readable } from "./readable";
import { rowsAfterWhole } from "./rows-after-whole";
import { runningBalance } from "./running-balance";
import { shape } from "./shape";
import { sizes } from "./sizes";
import { statedKind } from "./stated-kind";
import { sums } from "./sums";
import { units } from "./units";
import { unnamedTotals } from "./unnamed-totals";

const CHECKS: Check[] = [
  readable,
  header,
  nothingLost,
  keys,
  shape,
  sums,
  rowsAfterWhole,
  unnamedTotals,
  sizes,
  movingBase,
  statedKind,
  units,
  mixedRows,
  balancedSides,
  runningBalance,
  evidence,
];

export const verdictsOn = (trial: Trial): Verdict[] => CHECKS.flatMap((check) => check(trial));

export const doubtOf = (verdicts: Verdict[]): number => verdicts.reduce((sum, { doubt }) => sum + doubt, 0);
