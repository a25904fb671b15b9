import { formatCount } from "./listed";
import type { Choices } from "./import-choices";
import type { FixedSettings } from "./import-settings";
import type { MethodSettings } from "./indexes-methods";

/** One way to settle a problem. The window shows it as a button, and the command line as a flag. */
export interface Offer {
  label: string;
  /** How the file is then read. */
  fix?: FixedSettings;
  /** Where its contents then go. */
  choose?: Choices;
  /** How the index is then computed. */
  method?: Partial<MethodSettings>;
  /** How the first rows turn out with it. */
  outcome?: string;
}

/** Something wrong with the input or the project, or an assumption made about it. */
export interface Problem {
  /** The cause, and what to do about it. The place is kept apart, in the fields below. */
  message: string;
  file?: string;
  /** Counted from 1. */
  line?: number;
  code?: string;
  /** The id of the node to jump to. */
  node?: number;
  offers?: Offer[];
  /** Marks a note that casts doubt on the figures, where other notes only say what was done. */
  warning?: true;
  /** The handle of the chosen file that the offers are for, where a request names several. */
  handle?: string;
}

export function describeProblem({ file, line, code, message }: Problem): string {
  const place = [
    file,
    line === undefined ? undefined : `line ${line}`,
    code === undefined ? undefined : `code ${code}`,
  ];
  const named = place.filter((part) => part !== undefined).join(", ");
  return named ? `${named}: ${message}` : message;
}

/** Input or an action that is turned down, with every reason. Any other error is a fault of ours. */
export class Refusal extends Error {
  readonly problems: Problem[];

  constructor(cause: string | Problem | Problem[]) {
    const problems = typeof cause === "string" ? [{ message: cause }] : [cause].flat();
    super(problems.map(describeProblem).join("\n"));
    this.name = "Refusal";
    this.problems = problems;
  }
}

/** Thrown out of long work when the user cancels it. */
export class Cancelled extends Error {
  constructor() {
    super("Cancelled.");
    this.name = "Cancelled";
  }
}

/** Long work calls this often, with how far it is from 0 to 1. It throws `Cancelled` when the user has cancelled. */
export type ReportProgress = (fraction: number) => void;

/** The index figures that an action would revise: how many, and some nodes' largest. Null is a figure that goes. */
export interface Revisions {
  count: number;
  /** Whether they are published figures, which cannot be revised without a reason. */
  published: boolean;
  largest: { name: string; period: string; before: number; after: number | null }[];
}

/** An action that waits for the user to see what it would revise. `project.confirm` then carries it out. */
export class WouldRevise extends Refusal {
  readonly revisions: Revisions;

  constructor(summary: string, revisions: Revisions) {
    super(
      `${summary}: this would revise ${formatCount(revisions.count)} of the ${revisions.published ? "published" : "index's"} figures.`,
    );
    this.revisions = revisions;
  }
}
