/** What the user has decided about where a file's contents go. The rest is guessed. */
export interface Choices {
  /** To replace is to update, and to remove the nodes that the file lacks. */
  classification?: "update" | "replace";
  /** With no classification, whether the codes of the series are listed as one. */
  listCodes?: boolean;
  weights?: "basket" | "scenario" | "replace";
  /** The set that is replaced. */
  weightSet?: number;
  /** The first period of a new basket. */
  start?: string;
  /** Whether leaves that the file lacks keep their weight. */
  keepUnlisted?: boolean;
  /** Whether edits stay, where the file only repeats the weights that were imported before. */
  keepEdits?: boolean;
  series?: "merge" | "replace" | "new";
  /** The source that is merged into or replaced. */
  source?: number;
  /** Whether codes that a spreadsheet damaged are repaired. */
  repair?: boolean;
  /** Whether series are kept although none of their codes is in the classification. */
  keepUnmatched?: boolean;
}
