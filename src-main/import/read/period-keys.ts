import type { PeriodCell } from "../cells/period-series";
import { clean, folded } from "../cells/text";
import type { Column } from "../detect/frame";
import type { Plan } from "../detect/plan";

/** Numbers the distinct period labels as they are met. What they mean is settled afterwards, from all of them together. */
export class PeriodKeys {
  readonly cells: PeriodCell[] = [];
  private readonly keys = new Map<string, number>();
  private readonly periodAt: number;
  private readonly yearAt: number;
  /** Says that a bare 3 beside a year is a quarter or a month. */
  private readonly unit: string;
  private year = "";
  private lastCell: string | undefined;
  private lastKey = -1;

  constructor(plan: Plan) {
    const [period] = plan.columns("period");
    this.periodAt = period?.at ?? -1;
    this.yearAt = plan.columns("year")[0]?.at ?? -1;
    const name = folded(period?.header ?? "");
    this.unit = /^(?:q|trim|kw)/.test(name) ? "Q" : name.startsWith("m") ? "M" : "";
  }

  /** -1 for a row with no period. In a wide table the period heads the column, or its year does. */
  of(cells: string[], line: number, column?: Column): number {
    const own = this.periodAt < 0 ? "" : (cells[this.periodAt] ?? "");
    const heading = column?.period ?? column?.name;
    const cell = heading === undefined ? own : this.yearAt < 0 && own !== "" ? `${heading} ${own}` : heading;
    if (this.yearAt < 0) {
      if (cell !== this.lastCell) this.lastKey = this.keys.get(cell) ?? this.add(cell, clean(cell), line);
      this.lastCell = cell;
      return this.lastKey;
    }
    const part = clean(cell);
    const year = clean(cells[this.yearAt]);
    // Offices write the year once, beside its first month.
    if (year !== "") this.year = year;
    if (this.year === "" || year + part === "") return -1;
    const text = `${this.year} ${/^\d+$/.test(part) ? this.unit : ""}${part}`.trim();
    return this.keys.get(text) ?? this.add(text, text, line);
  }

  private add(cell: string, text: string, line: number): number {
    const key = text === "" ? -1 : (this.keys.get(text) ?? this.cells.push({ text, line }) - 1);
    this.keys.set(cell, key).set(text, key);
    return key;
  }
}
