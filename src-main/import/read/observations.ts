import { checkLimit } from "../../contract/limits";
import type { PeriodSeries } from "../cells/period-series";
import type { Plan } from "../detect/plan";
import { Growing } from "./growing";
import { MOST_REPEATS, type Repeat, reportRepeats } from "./repeats";

/** Figures at `entry * periods.length + t`. */
export interface Grid {
  series: PeriodSeries;
  values: Float64Array;
  lineOf: (entry: number, t: number) => number;
}

/** The line of each of many figures. Most follow on from the one before, so only the jumps are kept. */
export class Lines {
  private readonly jumps: number[] = [];
  private readonly lines: number[] = [];
  private count = 0;
  private next = -1;

  push(line: number): void {
    if (line !== this.next) {
      this.jumps.push(this.count);
      this.lines.push(line);
    }
    this.next = line + 1;
    this.count++;
  }

  at(place: number): number {
    let [low, high] = [0, this.jumps.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.jumps[middle] <= place) low = middle;
      else high = middle - 1;
    }
    return this.lines[low] + place - this.jumps[low];
  }
}

/** Figures that come one at a time, each with its node and its period's key. */
export class Observations {
  private readonly entries = new Growing(Int32Array);
  private readonly keys = new Growing(Int32Array);
  private readonly values = new Growing(Float64Array);
  private readonly lines = new Lines();

  add(entry: number, key: number, value: number, line: number): void {
    this.entries.push(entry);
    this.keys.push(key);
    this.values.push(value);
    this.lines.push(line);
  }

  /** `places` holds one more than the place of each cell's figure, or 0 where the file has none. */
  toGrid(
    plan: Plan,
    series: PeriodSeries,
    count: number,
    nameOf: (entry: number) => string,
    noun: string,
  ): Grid & { places: Int32Array } {
    const width = series.periods.length;
    checkLimit("values", count * width, plan.findings.file);
    const [entries, keys, figures] = [this.entries.finish(), this.keys.finish(), this.values.finish()];
    const values = new Float64Array(count * width).fill(NaN);
    const places = new Int32Array(count * width);
    const repeats: Repeat[] = [];
    for (let i = 0; i < entries.length; i++) {
      const t = series.positions[keys[i]];
      if (t < 0) continue;
      const cell = entries[i] * width + t;
      if (places[cell] === 0) {
        places[cell] = i + 1;
        values[cell] = figures[i];
      } else if (repeats.length < MOST_REPEATS) {
        const what = `The ${noun} for ${series.periods[t]}`;
        repeats.push({
          first: this.lines.at(places[cell] - 1),
          line: this.lines.at(i),
          code: nameOf(entries[i]),
          what,
        });
      }
    }
    reportRepeats(plan, repeats, entries.length);
    return { series, values, places, lineOf: (entry, t) => this.lines.at(places[entry * width + t] - 1) };
  }
}
