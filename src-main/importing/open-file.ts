import type { FixedSettings } from "../contract/import-settings";
import type { ReportProgress } from "../contract/problem";
import { readSource } from "../import/read-source";
import type { Reading } from "../import/reading";
import type { CellSource } from "../import/source";

const MOST_KEPT = 6;

/** A file that is being imported. Its latest readings are kept, so that a choice about another file does not read it again. */
export class OpenFile {
  readonly source: CellSource;
  readonly #given: FixedSettings;
  readonly #starts = new Map<string, Reading>();
  #whole: { key: string; reading: Reading } | null = null;

  /** `given` holds unless the user fixes otherwise. */
  constructor(source: CellSource, given: FixedSettings = {}) {
    this.source = source;
    this.#given = given;
  }

  /** The whole of a short file, and the start of a long one. */
  async readStart(fixed: FixedSettings): Promise<Reading> {
    const key = JSON.stringify(fixed);
    const reading =
      this.#starts.get(key) ?? (await readSource(this.source, { ...this.#given, ...fixed }, { quick: true }));
    this.#starts.delete(key);
    this.#starts.set(key, reading);
    if (this.#starts.size > MOST_KEPT) this.#starts.delete(this.#starts.keys().next().value!);
    return reading;
  }

  /** As much as is known without more reading. */
  async readKnown(fixed: FixedSettings): Promise<Reading> {
    return this.#whole?.key === JSON.stringify(fixed) ? this.#whole.reading : this.readStart(fixed);
  }

  async readWhole(fixed: FixedSettings, report?: ReportProgress): Promise<Reading> {
    const key = JSON.stringify(fixed);
    const known = this.#whole?.key === key ? this.#whole.reading : this.#starts.get(key);
    if (known?.whole) return known;
    this.#whole = null;
    const reading = await readSource(this.source, { ...this.#given, ...fixed }, { report });
    this.#whole = { key, reading };
    return reading;
  }
}
