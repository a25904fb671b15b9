import type { Content, FilePreview, ImportSettings, Question } from "../contract/import-settings";
import type { Problem } from "../contract/problem";
import type {
  ClassificationTable,
  DatedClassification,
  FlatTable,
  IndexTable,
  PriceTable,
  WeightTable,
} from "../engine/data";
import type { TableOrigin } from "./read/flat-table";

/** What a file yields. A part is null, or empty, where the file does not hold it or a problem prevents it. */
export interface Contents {
  /** The latest, where there are several versions. */
  classification: ClassificationTable | null;
  /** In time order. Empty unless the file says when its rows hold. */
  versions: DatedClassification[];
  /** Baskets in time order. Otherwise the main weights come first, and the rest are for comparison. */
  weights: WeightTable[];
  indexes: IndexTable | null;
  prices: PriceTable | null;
  table: FlatTable | null;
  origin: TableOrigin | null;
}

/** A file as read with some settings. It may be imported when it is whole and has no problems and no questions. */
export interface Reading extends Contents {
  settings: ImportSettings;
  /** The settings that were detected and not fixed. */
  guessed: (keyof ImportSettings)[];
  /** What the table seems to hold beyond what it was read for. */
  unread: Content[];
  questions: Question[];
  /** Questions whose first choice is this reading. The dialog asks them, and a script is warned. */
  confirmations: Question[];
  problems: Problem[];
  /** Assumptions, and what was skipped. */
  notes: Problem[];
  /** Why it is read this way and no other. */
  reasons: string[];
  preview: FilePreview;
  /**
   * The first is the same for any file with these columns, and is the one that a project keeps. The second also depends
   * on their order, and older projects have kept that.
   */
  signatures: string[];
  /** False where a quick reading stopped before the end. */
  whole: boolean;
}

/** The codes that a file gives figures for, or else those of its classification. */
export function codesIn({ weights, indexes, prices, classification }: Contents): string[] {
  return (weights[0] ?? indexes ?? prices ?? classification)?.codes ?? [];
}
