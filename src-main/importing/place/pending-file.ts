import type { Choices } from "../../contract/import-choices";
import { chosenOption, type Decision, type ImportEffect, type FilePlacement } from "../../contract/importing-plan";
import type { Problem } from "../../contract/problem";
import type { ClassificationTable, DatedClassification, FlatTable, WeightTable } from "../../engine/data";
import { countOf } from "../../project/classification/nodes";
import type { Source } from "../../project/document";

const MOST_EXAMPLES = 100;

export interface Tables {
  classification: ClassificationTable | null;
  /** Empty unless the file says when its rows hold. */
  versions: DatedClassification[];
  /** Baskets in time order. Otherwise the main weights come first, and the rest are for comparison. */
  weights: WeightTable[];
  series: Source["data"] | null;
  table: FlatTable | null;
  /** By code, where a file of figures names them. */
  labels?: ReadonlyMap<string, string>;
}

/** A weight set that a file made or replaced, with the start that the file gives it, which a scenario does not keep. */
export interface PlacedSet {
  id: number;
  start: string | null;
}

export function stemOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.\w{2,4}$/, "");
}

/** A file on its way into a project. Each step of the import notes here what it decided and what it did. */
export class PendingFile {
  readonly placement: FilePlacement = { decisions: [], start: null, effects: [], problems: [] };
  readonly notes: Problem[] = [];
  /** The main weights or the baskets, without the sets that come beside them for comparison. */
  sets: PlacedSet[] = [];
  /** The nodes that start again as other things, and when. They are marked once the baskets are there. */
  breaks: { node: number; start: string }[] = [];
  readonly name: string;
  readonly choices: Choices;
  tables: Tables;

  constructor(name: string, tables: Tables, choices: Choices) {
    this.name = name;
    this.tables = tables;
    this.choices = choices;
  }

  /** The codes that its weights and series are given for. */
  get codes(): string[] {
    const { weights, series } = this.tables;
    if (series && weights.length === 0) return series.codes;
    // The baskets of one file mostly share their list.
    const lists = new Set([...weights, ...(series ? [series] : [])].map(({ codes }) => codes));
    return [...new Set([...lists].flat())];
  }

  /**
   * Gives the option that the user chose, or else the guess. `key` is the choice that tells the kinds of option apart.
   * Where the user chose a kind but no set or source, or one that is gone, the first of that kind is taken.
   */
  decide(label: string, key: keyof Choices, options: Decision["options"], guess: Choices[keyof Choices]): Choices {
    const ofKind = (kind: unknown): number => options.findIndex(({ choose }) => choose[key] === kind);
    const exact = chosenOption(options, this.choices);
    const chosen = [exact, ofKind(this.choices[key]), ofKind(guess), 0].find((option) => option >= 0)!;
    if (options.length > 1) this.placement.decisions.push({ label, options, chosen });
    return options[chosen].choose;
  }

  /** As `decide`, where there is no safe guess. Gives null until the user has chosen. */
  ask(label: string, cause: string, options: Decision["options"]): Choices | null {
    const chosen = chosenOption(options, this.choices);
    this.placement.decisions.push({ label, cause, options, chosen });
    return options[chosen]?.choose ?? null;
  }

  /** Says of the decision that was last made why the data call for another option. */
  propose(cause: string, option: number): void {
    Object.assign(this.placement.decisions.at(-1)!, { cause, proposed: option });
  }

  tell(kind: ImportEffect["kind"], text: string): void {
    this.placement.effects.push({ kind, text, examples: [], more: 0 });
  }

  /** Tells of some things, if there are any. The words for one and for many follow their number. */
  count<Item>(
    kind: ImportEffect["kind"],
    items: readonly Item[],
    [one, many]: [string, string],
    describe: (item: Item) => string = String,
    total = items.length,
  ): void {
    if (total === 0) return;
    const examples = items.slice(0, MOST_EXAMPLES).map((item) => describe(item));
    this.placement.effects.push({ kind, text: countOf(total, one, many), examples, more: total - examples.length });
  }
}

export function isBlocked({ placement }: PendingFile): boolean {
  return placement.problems.length > 0 || placement.decisions.some(({ chosen }) => chosen < 0);
}
