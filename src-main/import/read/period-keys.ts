import { monthNumber } from "../cells/month-names";
import type { PeriodCell } from "../cells/period-series";
import { fiscalYearStart, parsePeriod } from "../cells/period-spelling";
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
  /** Where the months across a row run past December: those from January on. */
  private readonly nextYear: ReadonlySet<Column>;
  private year = "";
  private lastCell: string | undefined;
  private lastKey = -1;

  constructor(private readonly plan: Plan) {
    const [period] = plan.columns("period");
    this.periodAt = period?.at ?? -1;
    this.yearAt = plan.columns("year")[0]?.at ?? -1;
    const name = folded(period?.header ?? "");
    this.unit = /^(?:q|trim|kw)/.test(name) ? "Q" : name.startsWith("m") ? "M" : "";
    const across = plan.layout === "wide" && this.yearAt >= 0 ? plan.columns("value") : [];
    const months = across.map(({ header }) => monthNumber(folded(header).replace(/\.$/, "")));
    const turn = months.findIndex(
      (month, at) => month === 1 && months[at - 1] === 12 && at + 1 < months.length && months[at + 1] === 2,
    );
    this.nextYear = new Set(turn < 0 ? [] : across.slice(turn));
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
    const start = column && fiscalYearStart(this.year);
    if (column && (start !== null) !== this.nextYear.size > 0) this.refuseYear(line);
    const ownYear = start ? start + Number(this.nextYear.has(column)) : this.year;
    const text = `${ownYear} ${/^\d+$/.test(part) ? this.unit : ""}${part}`.trim();
    if (!this.keys.has(text) && this.plan.layout === "turned") this.checkOrder(text, line);
    return this.keys.get(text) ?? this.add(text, text, line);
  }

  /** A January straight after the December of its own year belongs to the next, as in a financial year. */
  private checkOrder(text: string, line: number): void {
    const [before, own] = [this.cells.at(-1)?.text ?? "", text].map(parsePeriod);
    if (
      before?.unit === "month" &&
      own?.unit === "month" &&
      own.year === before.year &&
      before.within - own.within === 11
    )
      this.plan.findings.problem(
        `This January follows December, but its year is still ${own.year}. Write its own year beside it.`,
        { line },
      );
  }

  private refuseYear(line: number): void {
    this.plan.findings.problem(
      this.nextYear.size > 0
        ? `The months run past December, so ${this.year} may be the year of the first or of the last. Write both, as in 2024-25.`
        : `The columns do not show in which month ${this.year} starts. Put them in the order of that year, by their names.`,
      { line },
    );
  }

  private add(cell: string, text: string, line: number): number {
    const key = text === "" ? -1 : (this.keys.get(text) ?? this.cells.push({ text, line }) - 1);
    this.keys.set(cell, key).set(text, key);
    return key;
  }
}
