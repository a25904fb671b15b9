import { type PeriodCell, readPeriods } from "../cells/period-series";
import { clean, quoted } from "../cells/text";
import type { Plan } from "../detect/plan";

/** Gathers the column that says at whose prices the weights are valued. A set of weights has one such period. */
export class WeightReferences {
  private readonly at: number;
  /** By the key of a basket's period, or 0 for a table with no periods. */
  private readonly cells = new Map<number, PeriodCell>();

  constructor(private readonly plan: Plan) {
    this.at = plan.holds.includes("weights") ? (plan.columns("reference")[0]?.at ?? -1) : -1;
  }

  add(cells: string[], line: number, key = 0): void {
    const text = this.at < 0 ? "" : clean(cells[this.at]);
    if (text === "") return;
    const first = this.cells.get(key) ?? this.cells.set(key, { text, line }).get(key)!;
    if (first.text === text) return;
    this.plan.findings.problem(
      `The reference is ${quoted(text)} here, but ${quoted(first.text)} on line ${first.line}. A set of weights is valued at the prices of one period or year.`,
      { line },
    );
  }

  /** The reference of each key that has one, in the usual spelling. */
  finish(): Map<number, string> {
    const { periods, positions } = readPeriods(
      [...this.cells.values()],
      "baskets",
      this.plan.fixed,
      this.plan.findings,
    );
    return new Map([...this.cells.keys()].map((key, i) => [key, periods[positions[i]]]));
  }
}
