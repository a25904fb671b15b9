import type { FixedSettings, Question } from "../../contract/import-settings";
import { type Offer, type Problem, Refusal } from "../../contract/problem";
import { readContents } from "../read/contents";
import type { Contents } from "../reading";
import { type Head, sampleOf } from "../rows";
import { type Plan, planOf, type NamedRows } from "./plan";

/** A reading that has been carried out, on a sample or on the whole table. */
export interface Trial {
  plan: Plan;
  contents: Partial<Contents>;
  problems: Problem[];
}

/** How much a fault speaks against a reading. One clear fault outweighs two slight ones, and a fatal one all the rest. */
export const DOUBT = { none: 0, slight: 1, clear: 3, fatal: 10 };

/** What a check finds, for or against. */
export interface Verdict {
  doubt: number;
  words: string;
  /** Ways to settle it. A clear fault in the reading that was chosen is told even without them. */
  offers?: Offer[];
  /** Little speaks for the reading, though nothing speaks for another. The user is warned. */
  weak?: true;
  /** With this, the offers and the reading as it stands are the answers to a question. */
  asks?: {
    setting: Question["setting"];
    unchanged: Question["choices"][number];
    /** The reading as it stands is likely enough for a script to go on with. */
    likely?: true;
  };
}

/** A verdict that only warns the user, and does not bear on which reading is chosen. */
export const warning = (words: string, offers: Offer[] = []): Verdict[] => [
  { doubt: DOUBT.none, words, offers, weak: true },
];

export type Check = (trial: Trial) => Verdict[];

/** Another way to read a table. Its `fix` is laid over the settings, and the names of the columns supply the rest. */
export interface Proposal {
  /** As a button would say it. */
  label: string;
  fix: FixedSettings;
  /** What the user is told where it is chosen. */
  note: string;
  /** The note is a warning. */
  isDoubtful?: true;
  /** The reading that it would replace. With this, the user is asked where the checks cannot tell the two apart. */
  instead?: { label: string; fix: FixedSettings };
}

/** Looks at a plan's first rows, and offers nothing unless they show its layout. */
export type Proposer = (plan: Plan) => Proposal[];

/** Reads the first rows only, so its cost does not grow with the file. */
export function tryReading(table: NamedRows, head: Head, settings: FixedSettings): Trial {
  const plan = planOf({ ...table, rows: sampleOf(table.rows, head) }, settings, head);
  try {
    return { plan, contents: readContents(plan).contents, problems: plan.findings.problems() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { plan, contents: {}, problems: error.problems };
  }
}
