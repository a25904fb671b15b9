import type { Choices } from "./import-choices";
import type { Content, FilePreview, FixedSettings, ImportSettings, Question } from "./import-settings";
import type { Problem, Revisions } from "./problem";
import type { Headline } from "./summary";

export interface Decision {
  label: string;
  /** Why it has to be made, where there is no safe guess or the data call for another option than the usual. */
  cause?: string;
  options: { label: string; choose: Choices }[];
  /** -1 while it is open. */
  chosen: number;
  /** The option that the data call for. */
  proposed?: number;
}

/** The place of the option that the user has chosen, or -1. */
export function chosenOption(options: Decision["options"], choices: Choices): number {
  return options.findIndex(({ choose }) =>
    Object.entries(choose).every(([name, value]) => choices[name as keyof Choices] === value),
  );
}

/** One thing that the import does to the project, or leaves undone. */
export interface ImportEffect {
  kind: "added" | "changed" | "removed" | "unmatched" | "kept";
  text: string;
  /** The first of the things that it counts, and how many more there are. */
  examples: string[];
  more: number;
}

/** The first rows of what a file becomes. */
export interface Excerpt {
  content: Content;
  caption: string;
  /** A column of text has no decimals. */
  columns: { name: string; decimals: number | null }[];
  rows: { depth: number; group: boolean; cells: (string | number | null)[] }[];
  moreRows: number;
}

export interface FileReading {
  settings: ImportSettings;
  questions: Question[];
  notes: Problem[];
  /** Why it is read this way and no other. */
  reasons: string[];
  preview: FilePreview;
  excerpts: Excerpt[];
}

export interface FilePlacement {
  decisions: Decision[];
  /** The first period of a new basket, where one has to be given. */
  start: string | null;
  /** The codes whose labels have changed wholly, where the user takes them for breaks and may except some. */
  breaks?: { code: string; text: string; chosen: boolean }[];
  effects: ImportEffect[];
  problems: Problem[];
}

export interface FilePlan extends FilePlacement {
  file: string;
  name: string;
  /** The name of the file itself, which the sheets of one workbook share. */
  workbook: string;
  fixed: FixedSettings;
  choices: Choices;
  /** Whether those two are what the project remembers from a file of this layout. */
  remembered: boolean;
  /** Null where the file cannot be opened at all. */
  reading: FileReading | null;
}

export interface ImportPlan {
  files: FilePlan[];
  /** False while a long file has been read only in part. No effect is known until then. */
  whole: boolean;
  /** Whether nothing that is known so far stands in the way. */
  ready: boolean;
  /** Why the project would refuse the files taken together. */
  problems: Problem[];
  /** Why no index could be computed afterwards. */
  warnings: Problem[];
  /** The rules that the data would then call for. */
  proposals: Problem[];
  /** The figures that new weights or a new classification would revise. */
  revisions: Revisions | null;
  headline: { before: Omit<Headline, "before"> | null; after: Omit<Headline, "before"> } | null;
}
