import type { Problem } from "../../contract/problem";
import { listed } from "../cells/text";
import type { Plan } from "../detect/plan";
import { offersForFunds, tableOffers } from "../detect/table-offers";
import { MOST_OFFERED } from "./flat-rows";

const MOST_ROWS = 10;
/** With fewer rows than this for each faulty one, the fault is more likely the reading's. */
const ROWS_PER_FAULT = 5;

/**
 * Where all the problems lie in a few rows of a longer table, the first of them offers to leave those rows out.
 * Where they are many, it may offer to read the file as a table.
 */
export function withOffers(plan: Plan, problems: Problem[]): Problem[] {
  const { frame, fixed, findings } = plan;
  if (problems.length === 0 || problems.some(({ offers }) => offers && !offers[0].fix?.zeroIsMissing)) return problems;
  const lines = [...new Set(problems.map(({ line }) => line ?? 0))];
  const isLong = lines.some((line) => line > 100 * lines.length);
  const most = isLong ? MOST_OFFERED : MOST_ROWS;
  const few = lines.length <= most && frame.sample.length >= Math.max(MOST_ROWS, lines.length * ROWS_PER_FAULT);
  const inRows = lines.every((line) => line >= frame.firstLine);
  const offers = problems[0].offers ?? tableOffers(plan);
  if (!few || !inRows) return offers.length > 0 ? problems.with(0, { ...problems[0], offers }) : problems;
  if (findings.cutShort || findings.questions.length > 0 || problems.some((problem) => problem.offers)) return problems;
  const label = `Leave out ${lines.length === 1 ? "line" : "lines"} ${listed(lines.map(String), MOST_ROWS)}`;
  const fix = { skipRows: [...(fixed.skipRows ?? []), ...lines].sort((a, b) => a - b) };
  const [ofFunds, skip] = [offersForFunds(plan), { label, fix }];
  return problems.with(0, { ...problems[0], offers: ofFunds.length > 0 ? [...ofFunds, skip] : [skip, ...offers] });
}
