/** What a weight that is stated for a group means. */
export const GROUP_WEIGHTS = {
  control: "Totals to check the leaves against",
  scale: "They govern, and the leaves are scaled to them",
  remainder: "They stand, and a leaf is added for the rest",
};
export type GroupWeights = keyof typeof GROUP_WEIGHTS;

/** What the user has decided about where a file's contents go. The rest is guessed. */
export interface Choices {
  /** To replace is to update, and to remove the nodes that the file lacks. */
  classification?: "update" | "replace";
  /** The start of the first basket that a classification with no dates is for, or "all". */
  holdsFrom?: string;
  /** Whether codes whose labels have changed wholly stand for other things from then on. */
  breaks?: boolean;
  /** Those of them that do, where not all. */
  breakCodes?: string[];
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
  groupWeights?: GroupWeights;
  series?: "merge" | "replace" | "new";
  /** The source that is merged into or replaced. */
  source?: number;
  /** Whether codes that a spreadsheet damaged are repaired. */
  repair?: boolean;
  /** Where the code stands in a longer id, as in `CUUR0000*`. A star alone keeps the ids whole. */
  codePattern?: string;
  /** Whether series are kept although none of their codes is in the classification. */
  keepUnmatched?: boolean;
}
