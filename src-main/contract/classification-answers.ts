/** The most digits that a generated number is padded to. */
export const WIDEST_NUMBER = 30;

const ATTRIBUTE = "column:";

/** The key in the grid of one of the classification's other columns. */
export const attributeKey = (name: string): string => ATTRIBUTE + name;

export function attributeOf(key: string): string | undefined {
  return key.startsWith(ATTRIBUTE) ? key.slice(ATTRIBUTE.length) : undefined;
}

/** A structure command is done, or nothing is done until the user says where some weight goes. */
export type StructureOutcome = { select: number[] } | { question: WeightQuestion };

export interface WeightQuestion {
  /** The rows that hold the weight. */
  rows: string;
  weights: { set: number; weight: number }[];
}

export interface ColumnTitle {
  name: string;
  numbers: boolean;
  /** Whether it adds up, so that a split can divide it. */
  summed: boolean;
}

export interface NodePreviewRow {
  depth: number;
  code: string;
  label: string;
  weight: number | null;
  /** `more` stands for rows that are not listed, and its label counts them. */
  kind: "present" | "new" | "more";
  /** A parent's position, as a rule names it. */
  position?: number;
}

export interface Preview {
  rows: NodePreviewRow[];
  summary: string;
  notes: string[];
  decimals: number;
}

/** Something that leaves can be grouped by: a level, or a column of text. */
export interface Dimension {
  key: string;
  name: string;
  examples: string[];
  /** Whether the tree is grouped by it now. Those that are come first, outermost first. */
  inUse: boolean;
}

export const CHANGE_KINDS = ["added", "removed", "moved", "relabelled", "recoded", "split", "merged"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface VersionChange {
  kind: ChangeKind;
  before: string;
  after: string;
  /** What a guess rests on. Empty where the change is plain from the codes. */
  guess: string;
  /** The node of the open project that it concerns. */
  node: number | null;
}

export interface VersionComparison {
  counts: Record<ChangeKind, number>;
  /** The first few hundred. */
  changes: VersionChange[];
  notes: string[];
}

export interface UnmappedWeight {
  code: string;
  weight: number;
  cause: string;
}

export interface CarryReport {
  /** The names of the weight sets in the file of old weights. */
  tables: string[];
  total: number;
  carried: number;
  unmappedWeight: number;
  unmappedCount: number;
  /** The largest few hundred. */
  unmapped: UnmappedWeight[];
  /** Leaves that receive nothing. */
  blankLeaves: number;
  notes: string[];
  decimals: number;
}

export const PROBLEM_KINDS = [
  "repeatedCode",
  "leafWithoutWeight",
  "groupWithoutWeight",
  "controlTotal",
  "lostAmount",
  "damagedCode",
  "leafWithoutData",
  "dataWithoutLeaf",
  "misfitCode",
  "index",
  "proposal",
] as const;
export type ProblemKind = (typeof PROBLEM_KINDS)[number];

export interface Fix {
  id: string;
  title: string;
}

export interface ListedProblem {
  key: string;
  place: string;
  message: string;
  /** The row to jump to. */
  node: number | null;
  weightSet: number | null;
  /** By id, where a fix has another title for this problem, or null as it does not apply. */
  fixTitles?: Record<string, string | null>;
}

export interface ProblemGroup {
  kind: ProblemKind;
  title: string;
  count: number;
  problems: ListedProblem[];
  /** Each can be applied to one problem or to them all. */
  fixes: Fix[];
}

export interface FoundProblems {
  count: number;
  groups: ProblemGroup[];
}

/** What the inspector says of a row. */
export interface NodeFacts {
  /** What happened to it from basket to basket. Empty where they all have one classification. */
  life: { basket: string; text: string }[];
  /** Whether it is in the classification of the set in view. */
  present: boolean;
  level: string;
  children: number;
  leaves: number;
  shareOfParent: number | null;
  /** In the set in view and its neighbours, the latest first. */
  weights: { set: number; name: string; weight: number | null; share: number | null }[];
  decimals: number;
}
