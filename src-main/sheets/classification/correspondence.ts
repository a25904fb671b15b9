import type { UnmappedWeight } from "../../contract/classification-answers";
import type { CorrespondenceLink } from "../../project/classification/compare";
import type { Records } from "../records";

export function correspondenceRecords(links: readonly CorrespondenceLink[]): Records {
  const fields = ["from", "to", "share"] as const;
  return {
    title: "Correspondence",
    header: ["old code", "new code", "share"],
    rowCount: links.length,
    value: (row, column) => links[row][fields[column]],
  };
}

export function unmappedRecords(unmapped: readonly UnmappedWeight[]): Records {
  const fields = ["code", "weight", "cause"] as const;
  return {
    title: "Unmapped weight",
    header: [...fields],
    rowCount: unmapped.length,
    value: (row, column) => unmapped[row][fields[column]],
  };
}
