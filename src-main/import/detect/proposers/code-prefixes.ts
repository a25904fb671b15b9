import { indentOf } from "../../cells/text";
import { mostlyStandAlone, prefixParents } from "../../hierarchy/prefixes";
import { filledOf } from "../frame";
import { leavesTreeToCodes } from "../plan";
import type { Proposer } from "../trial";

/** Names that are indented by eye, beside codes that spell the tree out. The weights show which of the two is right. */
export const codePrefixes: Proposer = (plan) => {
  const [[code], [label]] = [plan.columns("code"), plan.columns("label")];
  if (!code || !label || !plan.holds.includes("classification") || !leavesTreeToCodes(plan)) return [];
  if (!plan.roles.includes("weight") || !plan.frame.sample.some(({ cells }) => indentOf(cells[label.at]) > 0))
    return [];
  const codes = [...new Set(filledOf(code))];
  const parents = codes.length > 0 ? prefixParents(codes) : [];
  if (parents.every((parent) => parent < 0) || mostlyStandAlone(parents)) return [];
  return [
    {
      label: "Put each code under the one that begins it",
      fix: { shape: "prefixes" },
      note: "The weights add up by the codes and not by the indents, so the hierarchy is read from the codes.",
      instead: { label: "Read the hierarchy from the indents", fix: { shape: "indent" } },
    },
  ];
};
